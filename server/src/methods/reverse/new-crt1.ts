import type { Base } from '../../math/base';
import { mod, sum } from '../../math/integers';
import { mixedRadixOf } from '../characteristics/mixed-radix';
import type { ReverseMethod } from '../method';
import { weighted } from '../steps';
import { newCrtFactors } from './new-crt';

export const newCrt1: ReverseMethod = {
  name: 'new_crt1',
  summary: 'New CRT I in matrix form: small sums first, then one weighted sum modulo P.',
  formula: 'column i of A is aᵢ = |kᵢ − kᵢ₊₁·pᵢ| in mixed radix over pᵢ and the later moduli; X = |Σ (Ax)ᵢ·Wᵢ|_P',
  needs: 'any moduli',
  goodFor: 'moduli that each exceed the sum of those before, where the last sum is below 2P',
  build(graph, base, residues, range) {
    const columns = matrixColumns(base);
    const places = base.channels.map((channel) => channel.radix);
    graph.note('kᵢ', newCrtFactors(base));
    columns.forEach((column, i) => graph.note(`column ${i} of A`, column));
    graph.note('Wᵢ', places);
    const entries = base.moduli.map((_, i) =>
      graph.sum(
        `Ax${i}`,
        weighted(
          columns.map((column) => column[i]),
          residues,
        ),
      ),
    );
    const last = entries.length - 1;
    if (base.moduli.every((modulus, i) => modulus > sum(base.moduli.slice(0, i)))) {
      entries[last] = graph.sumMod('top', weighted([1n], [entries[last]]), base.moduli[last]);
    }
    return graph.sumMod('X', weighted(places, entries), base.range, range);
  },
};

function matrixColumns(base: Base): bigint[][] {
  const k = [1n, ...newCrtFactors(base), 0n];
  return base.channels.map(({ modulus, radix }, i) => [
    ...Array<bigint>(i).fill(0n),
    ...mixedRadixOf(mod(k[i] - k[i + 1] * modulus, base.range / radix), base.moduli.slice(i)),
  ]);
}
