import type { InverseMethod } from '../method';
import { euler } from './euler';
import { fermat } from './fermat';
import { table } from './table';
import { wilson } from './wilson';

export const INVERSE_METHODS: readonly InverseMethod[] = [table, fermat, euler, wilson];
