import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { bitLength, exactLog2, inverse, product } from '../../math/integers';
import { below } from '../../math/interval';
import type { ReverseMethod } from '../method';
import { isNearPowerOfTwo } from '../needs';
import { scaled, valueInRange } from '../steps';
import { channelParts, labelOf, mergedPart, wordOf, type Part } from './merging';
import { findSpecialSet, specialValue } from './special';

export const newCrt2: ReverseMethod = {
  name: 'new_crt2',
  summary: "Wang's New CRT II: a balanced tree that merges two parts at a time.",
  formula: '(a mod A, c mod C) → c + |(a − c)·C⁻¹|_A·C; among more moduli, {2^n − 1, 2^k, 2^n + 1} is one leaf',
  needs: 'any moduli',
  goodFor: 'many channels, and special sets with further moduli',
  build: (graph, base, residues, range) =>
    valueInRange(graph, mergeTree(graph, leaves(graph, base, residues)).terms, base, range),
};

function leaves(graph: WordGraph, base: Base, residues: readonly Word[]): Part[] {
  const parts = channelParts(base, residues);
  const set = parts.length > 3 ? findSpecialSet(base.moduli) : undefined;
  if (!set) return parts;
  const modulus = product(set.channels.map((i) => base.moduli[i]));
  const value = specialValue(graph, `X${labelOf(...set.channels.map((i) => parts[i]))}`, set, residues, below(modulus));
  const others = parts.filter((_, i) => !set.channels.includes(i));
  return [{ channels: set.channels, modulus, terms: [term(1n, value)] }, ...others];
}

function mergeTree(graph: WordGraph, parts: readonly Part[]): Part {
  if (parts.length === 1) return parts[0];
  const middle = Math.ceil(parts.length / 2);
  const [first, second] = [parts.slice(0, middle), parts.slice(middle)].map((half) => mergeTree(graph, half));
  return effort(first, second) <= effort(second, first) ? merge(graph, first, second) : merge(graph, second, first);
}

/** A rough count of adder bits, to choose the side that a merge reduces by. A power of two for C needs no adder. */
function effort(a: Part, c: Part): number {
  const reduction = bitLength(a.modulus) * (isNearPowerOfTwo(a.modulus) ? 1 : 3);
  return reduction + (exactLog2(c.modulus) === undefined ? bitLength(a.modulus * c.modulus) : 0);
}

function merge(graph: WordGraph, a: Part, c: Part): Part {
  const factor = inverse(c.modulus, a.modulus);
  graph.note(`inverse of ${c.modulus} modulo ${a.modulus}`, factor);
  const [aWord, cWord] = [wordOf(graph, a), wordOf(graph, c)];
  const steps = graph.sumMod(`t${labelOf(a, c)}`, scaled(factor, [term(1n, aWord), term(-1n, cWord)]), a.modulus);
  return mergedPart(c, cWord, steps, a);
}
