import { term } from '../../graph/word';
import { ceilDiv, ceilLog2, mod, pow2 } from '../../math/integers';
import type { CompareMethod } from '../method';
import { tableTooLarge } from '../needs';
import { compareByMovableKey } from './keys';

export const fractionalTable: CompareMethod = {
  name: 'fractional_table',
  summary: 'The fraction X/P from one table for each channel.',
  formula: 'tᵢ = ⌈2^N·ξᵢ/pᵢ⌉ from a table, ξᵢ = |wᵢ·xᵢ|_pᵢ, N = lg(nP); key = |Σ tᵢ| mod 2^N',
  needs: 'moduli of up to 12 bits',
  goodFor: 'small moduli, on FPGAs above all',
  whyNot: ({ system }) => tableTooLarge(system.base.moduli),
  build: compareByMovableKey((origin) => (graph, base, residues, prefix) => {
    const bits = ceilLog2(BigInt(residues.length) * base.range);
    graph.note('N', BigInt(bits));
    graph.note(
      'wᵢ',
      base.channels.map((channel) => channel.weight),
    );
    if (origin !== 0n) graph.note('origin', origin);
    const entries = base.channels.map(({ weight, modulus }, i) =>
      graph.table(`${prefix}t${i}`, [residues[i]], (x) =>
        ceilDiv(pow2(bits) * mod(weight * (x - origin), modulus), modulus),
      ),
    );
    return graph.sumMod(
      `${prefix}key`,
      entries.map((entry) => term(1n, entry)),
      pow2(bits),
    );
  }),
};
