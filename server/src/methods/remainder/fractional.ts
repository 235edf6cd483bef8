import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { createBase, type Base } from '../../math/base';
import { ceilDiv, ceilLog2, min, pow2 } from '../../math/integers';
import { below, interval } from '../../math/interval';
import { noteFraction, tightFraction } from '../characteristics/fraction';
import type { RemainderMethod } from '../method';
import { crtValue } from '../reverse/crt';
import { originOf, reduce, upTo, weighted } from '../steps';

export const fractional: RemainderMethod = {
  name: 'fractional',
  summary: 'Estimates the quotient from fractions, subtracts in residues, and corrects once.',
  formula: 'rank = ⌊Σ ⌊2^N·wᵢ/pᵢ⌋·xᵢ / 2^N⌋; K = ⌊(Σ ⌊2^N·wᵢ/(pᵢ·m)⌋·xᵢ − ⌈2^N/m⌉·rank)·P / 2^N⌋; X − K·m is below 2m',
  needs: 'any moduli; above P/2 a divisor needs no estimate',
  goodFor: 'a small m, whose remainder is read from few channels',
  build(graph, base, value, divisors) {
    const origin = originOf(base, value.interval);
    const residues = value.residues.map((residue, i) =>
      origin === 0n ? residue : graph.sumMod(`y${i}`, [term(1n, residue), term(-origin)], base.moduli[i]),
    );
    // One bit more than the reverse method takes, since the errors of the sum and of the rank add up.
    const fraction = tightFraction(base, ceilLog2(base.range * base.maxResidueSum) + 1);
    noteFraction(graph, fraction);
    const rank = graph.shiftRight('rank', graph.sum('S', weighted(fraction.coefficients, residues)), fraction.bits);
    return divisors.map((m) => {
      const fits = 2n * m <= base.range;
      const quotient = fits ? estimateQuotient(graph, base, [...residues, rank], fraction.bits, m) : graph.constant(0n);
      const rest = readRest(graph, base, residues, quotient, m);
      return reduce(graph, `mod_${m}`, [term(1n, rest), term(origin)], m);
    });
  },
};

/** ⌊X/m⌋ or one less, from the residues followed by the rank. */
function estimateQuotient(graph: WordGraph, base: Base, words: readonly Word[], bits: number, m: bigint): Word {
  const coefficients = base.channels.map(({ weight, modulus }) => (weight << BigInt(bits)) / (modulus * m));
  const reciprocal = ceilDiv(pow2(bits), m);
  graph.note(`⌊2^N·wᵢ/(pᵢ·${m})⌋`, coefficients);
  graph.note(`⌈2^N/${m}⌉`, reciprocal);
  const fraction = graph.sum(
    'F',
    weighted([...coefficients, -reciprocal], words),
    interval(-2n * base.maxResidueSum, reciprocal),
  );
  const scaledUp = graph.sum('', [term(base.range, fraction)], interval(-pow2(bits), (base.range << BigInt(bits)) / m));
  return graph.shiftRight('K', scaledUp, bits);
}

/** X - K·m, worked out in no more channels than it takes to hold a value below 2m. */
function readRest(graph: WordGraph, base: Base, residues: readonly Word[], quotient: Word, m: bigint): Word {
  const channels: number[] = [];
  let capacity = 1n;
  for (const channel of upTo(residues.length).sort((i, j) => Number(base.moduli[j] - base.moduli[i]))) {
    if (capacity >= 2n * m) break;
    channels.push(channel);
    capacity *= base.moduli[channel];
  }
  const rest = channels.map((i) =>
    graph.sumMod(`rest${i}`, [term(1n, residues[i]), term(-m, quotient)], base.moduli[i]),
  );
  const range = below(min(2n * m, capacity));
  if (rest.length === 1) return graph.within('', rest[0], range);
  return crtValue(graph, createBase(channels.map((i) => base.moduli[i])), rest, range, 'rest_');
}
