import type { CompareMethod } from '../method';
import { core } from './core';
import { crt } from './crt';
import { crtEven } from './crt-even';
import { diagonal } from './diagonal';
import { difference } from './difference';
import { fractional } from './fractional';
import { fractionalEven } from './fractional-even';
import { fractionalPeriodic } from './fractional-periodic';
import { fractionalTable } from './fractional-table';
import { fractionalTight } from './fractional-tight';
import { intervalIndex } from './interval-index';
import { mrc } from './mrc';
import { pirlo } from './pirlo';

export const COMPARE_METHODS: readonly CompareMethod[] = [
  fractionalTight,
  fractional,
  fractionalTable,
  fractionalEven,
  fractionalPeriodic,
  crt,
  crtEven,
  mrc,
  intervalIndex,
  diagonal,
  pirlo,
  core,
  difference,
];
