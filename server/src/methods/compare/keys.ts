/** Comparison and sign from a key: a word that rises strictly with X. */
import { evaluateGraph } from '../../graph/evaluate';
import { WordGraph } from '../../graph/graph';
import { constantOf, term, type Word } from '../../graph/word';
import { residuesOf, type Base } from '../../math/base';
import { min, pow2 } from '../../math/integers';
import { union } from '../../math/interval';
import type { CircularKey } from '../characteristics/fraction';
import type { CompareMethod, ResidueValue, SignMethod } from '../method';
import { isPlain } from '../steps';

/** A key over X in 0..P-1. Its steps' names start with the prefix. */
export type Key = (graph: WordGraph, base: Base, residues: readonly Word[], prefix: string) => Word;

/** A key over the P values from any origin up. */
export type KeyFrom = (origin: bigint) => Key;

export function movable(keyFor: (base: Base) => CircularKey): KeyFrom {
  return (origin) => (graph, base, residues, prefix) => {
    const key = keyFor(base);
    return key.build(graph, residues, prefix, key.of(origin));
  };
}

/** For a key that can start at the most negative value at no cost. */
export function compareByMovableKey(keyFrom: KeyFrom): CompareMethod['build'] {
  return (graph, { base, capacity }, a, b) => {
    const key = keyFrom(isPlain(base, union(a.interval, b.interval)) ? 0n : capacity.low);
    return graph.less('less', keyOf(graph, key, base, a, 'a_'), keyOf(graph, key, base, b, 'b_'));
  };
}

/** Negative values have the highest keys, so the order of the keys is wrong exactly where the signs differ. */
export function compareByKey(key: Key): CompareMethod['build'] {
  return (graph, { base }, a, b) => {
    const operands = [a, b].map((value, i) => {
      const prefix = i === 0 ? 'a_' : 'b_';
      return { value, prefix, word: keyOf(graph, key, base, value, prefix) };
    });
    const signs = operands
      .filter(({ value }) => value.interval.low < 0n)
      .map(({ prefix, word }) => isNegativeKey(graph, `${prefix}negative`, key, base, word));
    const keyLess = graph.less(signs.length > 0 ? 'key_less' : 'less', operands[0].word, operands[1].word);
    return signs.length > 0 ? graph.parity('less', [keyLess, ...signs]) : keyLess;
  };
}

export function signByKey(key: Key): SignMethod['build'] {
  return (graph, base, value) => isNegativeKey(graph, 'negative', key, base, keyOf(graph, key, base, value, ''));
}

export function largestPositive(base: Base): bigint {
  return (base.range - 1n) / 2n;
}

/** Joins the parts of a key, highest first. Each of the lower parts has the given number of bits. */
export function joinKey(graph: WordGraph, prefix: string, top: Word, lower: readonly [Word, number][]): Word {
  let place = lower.reduce((bits, [, count]) => bits + count, 0);
  const topTerm = term(pow2(place), top);
  return graph.sum(`${prefix}key`, [topTerm, ...lower.map(([part, bits]) => term(pow2((place -= bits)), part))]);
}

export function digitKey(digitsOf: (...operands: Parameters<Key>) => readonly Word[]): Key {
  return (graph, base, residues, prefix) => {
    const parts = digitsOf(graph, base, residues, prefix).map((digit, i): [Word, number] => [
      digit,
      base.channels[i].width,
    ]);
    const [[top], ...lower] = parts.reverse();
    return joinKey(graph, prefix, top, lower);
  };
}

/** A function that never falls as X rises, followed by a residue that rises wherever the function stays level. */
export function tieBrokenKey(characteristic: Key, tieChannel: (base: Base) => number): Key {
  return (graph, base, residues, prefix) => {
    const channel = tieChannel(base);
    const top = characteristic(graph, base, residues, prefix);
    return joinKey(graph, prefix, top, [[residues[channel], base.channels[channel].width]]);
  };
}

export function narrowestChannel({ moduli }: Base, isEligible: (channel: number) => boolean): number {
  return moduli.indexOf(moduli.filter((_, channel) => isEligible(channel)).reduce(min));
}

function isNegativeKey(graph: WordGraph, name: string, key: Key, base: Base, word: Word): Word {
  const limit = constantKey(key, base, residuesOf(largestPositive(base), base.moduli));
  graph.note(`key of ${largestPositive(base)}, the largest positive value`, limit);
  const known = constantOf(word);
  return known === undefined ? graph.less(name, graph.constant(limit), word) : graph.constant(BigInt(limit < known));
}

function keyOf(graph: WordGraph, key: Key, base: Base, { residues }: ResidueValue, prefix: string): Word {
  const known = residues.map(constantOf).filter((residue) => residue !== undefined);
  if (known.length < residues.length) return key(graph, base, residues, prefix);
  return graph.constant(constantKey(key, base, known));
}

function constantKey(key: Key, base: Base, residues: readonly bigint[]): bigint {
  const graph = new WordGraph();
  const word = key(
    graph,
    base,
    residues.map((residue) => graph.constant(residue)),
    '',
  );
  const value = evaluateGraph(graph, new Map())[word.id];
  if (value === undefined) throw new RangeError(`(${residues.join(', ')}) has no key`);
  return value;
}
