import type { CorrectMethod } from '../method';
import { projection } from './projection';
import { projectionFractional } from './projection-fractional';
import { projectionShared } from './projection-shared';
import { serial } from './serial';
import { syndrome } from './syndrome';

export const CORRECT_METHODS: readonly CorrectMethod[] = [
  projectionFractional,
  projectionShared,
  projection,
  syndrome,
  serial,
];
