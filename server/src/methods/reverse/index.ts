import type { ReverseMethod } from '../method';
import { crt } from './crt';
import { mrc } from './mrc';
import { special } from './special';

export const REVERSE_METHODS: readonly ReverseMethod[] = [special, crt, mrc];
