import type { RemainderMethod } from '../method';

export const REMAINDER_METHODS: readonly RemainderMethod[] = [];
