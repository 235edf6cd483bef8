import type { ForwardMethod } from '../method';
import { barrett } from './barrett';
import { periodic } from './periodic';
import { restoring } from './restoring';
import { ring } from './ring';
import { shared } from './shared';
import { table } from './table';

export const FORWARD_METHODS: readonly ForwardMethod[] = [periodic, table, shared, ring, barrett, restoring];
