import type { ForwardMethod } from '../method';
import { periodic } from './periodic';
import { table } from './table';

export const FORWARD_METHODS: readonly ForwardMethod[] = [periodic, table];
