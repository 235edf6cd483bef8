import type { InverseMethod } from '../method';

export const INVERSE_METHODS: readonly InverseMethod[] = [];
