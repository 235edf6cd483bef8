/** X/P for moduli 2^n and 2^n ± 1, where ξ/p in binary is the bits of ξ over and over, and takes no multiplier. */
import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import type { Base, Channel } from '../../math/base';
import { ceilLog2, exactLog2, max, mod, pow2, sum } from '../../math/integers';
import { upTo } from '../steps';
import type { CircularKey } from './fraction';

/** Each odd channel's fraction is cut short by less than one unit, so one step of X must be that many units. */
export function periodicKey(base: Base, extraBits = 0): CircularKey {
  const oddChannels = BigInt(base.moduli.filter((modulus) => modulus % 2n === 1n).length);
  const bits = ceilLog2(max(1n, oddChannels) * base.range) + extraBits;
  return {
    bits,
    of: (value) =>
      mod(sum(base.channels.map((c) => (mod(c.weight * value, c.modulus) << BigInt(bits)) / c.modulus)), pow2(bits)),
    build(graph, residues, prefix, offset) {
      graph.note('N', BigInt(bits));
      graph.note(
        'wᵢ',
        base.channels.map((channel) => channel.weight),
      );
      if (offset !== 0n) graph.note('offset', offset);
      const rows = base.channels.map((channel, i) =>
        term(1n, graph.sum(`${prefix}t${i}`, fractionBits(graph, `${prefix}xi${i}`, channel, residues[i], bits))),
      );
      return graph.sumMod(`${prefix}key`, [...rows, term(-offset)], pow2(bits));
    },
  };
}

/** The floor of 2^bits·ξ/p, as terms that do not overlap. */
function fractionBits(graph: WordGraph, name: string, channel: Channel, residue: Word, bits: number): Term[] {
  const { modulus, weight, width } = channel;
  const scaledResidue = term(weight, residue);
  if (exactLog2(modulus) !== undefined) return [term(pow2(bits - width), graph.sumMod(name, [scaledResidue], modulus))];
  if (exactLog2(modulus + 1n) !== undefined)
    return repeat(graph, [graph.sumMod(name, [scaledResidue], modulus)], width, bits);
  // Modulo 2^n + 1 the blocks are ξ - 1 and its complement in turn. For ξ = 0, bit n is set, and both are 0.
  const n = width - 1;
  const lessOne = graph.sumMod(`${name}_less_1`, [scaledResidue, term(-1n)], modulus);
  const block = graph.field('', lessOne, 0, n);
  const inverted = graph.sum('', [term(pow2(n) - 1n), term(-1n, block)]);
  return repeat(
    graph,
    [block, graph.select('', graph.field('', lessOne, n, 1), [inverted, graph.constant(0n)])],
    n,
    bits,
  );
}

/** Blocks of n bits in turn from the top, the last one cut short. */
function repeat(graph: WordGraph, blocks: readonly Word[], n: number, bits: number): Term[] {
  return upTo(bits, n).map((start, j) => {
    const [block, place] = [blocks[j % blocks.length], bits - start - n];
    return place >= 0 ? term(pow2(place), block) : term(1n, graph.shiftRight('', block, -place));
  });
}
