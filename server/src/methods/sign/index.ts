import type { SignMethod } from '../method';
import { core } from './core';
import { crt } from './crt';
import { fractional } from './fractional';
import { fractionalPeriodic } from './fractional-periodic';
import { fractionalTight } from './fractional-tight';
import { intervalIndex } from './interval-index';
import { mrc } from './mrc';

export const SIGN_METHODS: readonly SignMethod[] = [
  fractionalTight,
  fractional,
  fractionalPeriodic,
  mrc,
  crt,
  core,
  intervalIndex,
];
