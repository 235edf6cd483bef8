import type { MultiplyMethod } from '../method';
import { barrett } from './barrett';
import { booth } from './booth';
import { fold } from './fold';
import { indexCalculus } from './index-calculus';
import { interleaved } from './interleaved';
import { karatsuba } from './karatsuba';
import { montgomery } from './montgomery';
import { quarterSquare } from './quarter-square';
import { ring } from './ring';

export const MULTIPLY_METHODS: readonly MultiplyMethod[] = [
  fold,
  ring,
  barrett,
  booth,
  karatsuba,
  montgomery,
  interleaved,
  indexCalculus,
  quarterSquare,
];
