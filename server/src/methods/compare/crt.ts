import { interval } from '../../math/interval';
import type { CompareMethod } from '../method';
import { crtValue } from '../reverse/crt';
import { compareByMovableKey, type KeyFrom } from './keys';

export const crtKey: KeyFrom = (origin) => (graph, base, residues, prefix) =>
  crtValue(graph, base, residues, interval(origin, origin + base.range - 1n), prefix);

export const crt: CompareMethod = {
  name: 'crt',
  summary: 'Converts both operands to binary.',
  formula: 'key = X = |Σ Bᵢ·xᵢ|_P',
  needs: 'any moduli',
  goodFor: 'a baseline for the others',
  build: compareByMovableKey(crtKey),
};
