import type { SignMethod } from '../method';
import { fractional } from './fractional';

export const SIGN_METHODS: readonly SignMethod[] = [fractional];
