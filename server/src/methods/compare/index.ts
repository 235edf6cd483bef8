import type { CompareMethod } from '../method';
import { fractionalTight } from './fractional-tight';

export const COMPARE_METHODS: readonly CompareMethod[] = [fractionalTight];
