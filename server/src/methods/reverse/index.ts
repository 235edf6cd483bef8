import type { ReverseMethod } from '../method';
import { addition } from './addition';
import { core } from './core';
import { crt } from './crt';
import { crtEven } from './crt-even';
import { crtReduced } from './crt-reduced';
import { diagonal } from './diagonal';
import { fractional } from './fractional';
import { garner } from './garner';
import { intervalIndex } from './interval-index';
import { mrc } from './mrc';
import { mrcParallel } from './mrc-parallel';
import { mrcTable } from './mrc-table';
import { newCrt } from './new-crt';
import { newCrt1 } from './new-crt1';
import { newCrt2 } from './new-crt2';
import { powerOfTwo } from './pow2';
import { rank } from './rank';
import { referencePoints } from './reference-points';
import { special } from './special';

export const REVERSE_METHODS: readonly ReverseMethod[] = [
  special,
  crtEven,
  crt,
  crtReduced,
  rank,
  fractional,
  mrc,
  garner,
  mrcParallel,
  mrcTable,
  core,
  diagonal,
  newCrt,
  newCrt1,
  newCrt2,
  powerOfTwo,
  referencePoints,
  intervalIndex,
  addition,
];
