import type { MultiplyMethod } from '../method';
import { fold } from './fold';

export const MULTIPLY_METHODS: readonly MultiplyMethod[] = [fold];
