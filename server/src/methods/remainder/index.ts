import type { RemainderMethod } from '../method';
import { fractional } from './fractional';
import { mrcParallel } from './mrc-parallel';
import { rank } from './rank';

export const REMAINDER_METHODS: readonly RemainderMethod[] = [rank, mrcParallel, fractional];
