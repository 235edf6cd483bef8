import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { inverse, mod } from '../../math/integers';
import type { Interval } from '../../math/interval';
import { scaled, valueInRange, weighted } from '../steps';

/** The digits of a constant in 0..P-1, lowest first. */
export function mixedRadixOf(value: bigint, moduli: readonly bigint[]): bigint[] {
  return moduli.map((modulus) => {
    const digit = value % modulus;
    value /= modulus;
    return digit;
  });
}

/** Row i holds the inverse of modulus i in each later channel. */
export function mixedRadixInverses(moduli: readonly bigint[]): bigint[][] {
  return moduli.slice(0, -1).map((p, i) => moduli.slice(i + 1).map((later) => inverse(p, later)));
}

/** Szabo and Tanaka's triangle: take the lowest digit off every later channel, and divide by its modulus. */
export function sequentialDigits(graph: WordGraph, { moduli }: Base, residues: readonly Word[], prefix = ''): Word[] {
  const rest = [graph.within(`${prefix}d0`, residues[0], residues[0].interval), ...residues.slice(1)];
  mixedRadixInverses(moduli).forEach((inverses, i) => {
    graph.note(`inverses of ${moduli[i]}`, inverses);
    inverses.forEach((factor, offset) => {
      const j = i + 1 + offset;
      const difference = [term(1n, rest[j]), term(-1n, rest[i])];
      const name = offset === 0 ? `${prefix}d${j}` : `${prefix}x${j}_${i + 1}`;
      rest[j] = graph.sumMod(name, scaled(factor, difference), moduli[j]);
    });
  });
  return rest;
}

/** The digits of X - origin, from the bases written in mixed radix: all columns are summed side by side. */
export function parallelDigits(graph: WordGraph, base: Base, residues: readonly Word[], origin = 0n): Word[] {
  const rows = base.channels.map(({ basis }) => mixedRadixOf(basis, base.moduli));
  rows.forEach((row, j) => graph.note(`B${j} in mixed radix`, row));
  const offsets = mixedRadixOf(mod(-origin, base.range), base.moduli);
  const columns = offsets.map((offset, i) => [
    ...weighted(
      rows.map((row) => row[i]),
      residues,
    ),
    term(offset),
  ]);
  return carryDigits(graph, base, columns);
}

/** Turns column sums into digits: each column carries into the next, and the last carry is dropped. */
export function carryDigits(graph: WordGraph, { moduli }: Base, columns: readonly (readonly Term[])[]): Word[] {
  const sums = columns.map((column, i) => graph.sum(`U${i}`, column));
  let carry: Term[] = [];
  return moduli.map((modulus, i) => {
    const total = [term(1n, sums[i]), ...carry];
    const digit = graph.sumMod(`d${i}`, total, modulus);
    const carries = i + 1 < moduli.length && (carry.length > 0 || sums[i].interval.high >= modulus);
    carry = carries ? [term(1n, graph.quotient(`c${i}`, graph.sum('', total), modulus))] : [];
    return digit;
  });
}

export function valueOfDigits(graph: WordGraph, base: Base, digits: readonly Word[], range: Interval): Word {
  const places = base.channels.map((channel) => channel.radix);
  graph.note('Wᵢ', places);
  return valueInRange(graph, weighted(places, digits), base, range);
}
