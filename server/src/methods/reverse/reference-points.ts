import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { inverse, product, sum } from '../../math/integers';
import type { ReverseMethod } from '../method';
import { tableTooLarge } from '../needs';
import { upTo, valueInRange } from '../steps';

/** Channels share one table up to this many address bits. */
const JOINT_TABLE_BITS = 8;

export const referencePoints: ReverseMethod = {
  name: 'reference_points',
  summary: 'Subtracts the last residue, and looks up the multiple of the last modulus that is left.',
  formula:
    'yᵢ = |xᵢ − xₙ|_pᵢ; point = X − xₙ from a table on the yᵢ; where that is too large, a point clears some channels and the rest repeat',
  needs: 'moduli of up to 12 bits, but for the last',
  goodFor: 'a few small moduli',
  whyNot: ({ system }) => tableTooLarge(system.base.moduli.slice(0, -1)),
  build(graph, base, residues, range) {
    const rest = [...residues];
    let open = rest.length - 1;
    let point = rest[open];
    const terms = [term(1n, point)];
    for (let level = 0; open > 0; level++) {
      const suffix = level === 0 ? '' : `_${level}`;
      for (const i of upTo(open)) {
        rest[i] = graph.sumMod(`y${i}${suffix}`, [term(1n, rest[i]), term(-1n, point)], base.moduli[i]);
      }
      const from = firstOfTable(base, open);
      point = lookUpPoint(graph, `point${suffix}`, base, from, rest.slice(from, open));
      terms.push(term(1n, point));
      open = from;
    }
    return valueInRange(graph, terms, base, range);
  },
};

function firstOfTable({ channels }: Base, end: number): number {
  let from = end - 1;
  let bits = channels[from].width;
  while (from > 0 && bits + channels[from - 1].width <= JOINT_TABLE_BITS) bits += channels[--from].width;
  return from;
}

/** The least value with these residues from channel `from` on, and 0 in all later channels. */
function lookUpPoint(graph: WordGraph, name: string, base: Base, from: number, residues: readonly Word[]): Word {
  const period = product(base.moduli.slice(from));
  const moduli = base.moduli.slice(from, from + residues.length);
  const bases = moduli.map((modulus) => (period / modulus) * inverse(period / modulus, modulus));
  graph.note(`spacing of ${name}`, period / product(moduli));
  return graph.table(name, residues, (...values) => sum(values.map((value, i) => value * bases[i])) % period);
}
