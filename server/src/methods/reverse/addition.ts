import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { ascending, product } from '../../math/integers';
import { width } from '../../math/interval';
import type { ReverseMethod } from '../method';
import { upTo, valueInRange } from '../steps';
import { channelParts, labelOf, mergedPart, wordOf, type Part } from './merging';

/** A merge tries as many candidates as its smaller modulus. */
const MAX_CANDIDATES = 4096n;
/** Moduli are merged with each other first only while that leaves the next merge this few. */
const FEW_CANDIDATES = 128n;

export const addition: ReverseMethod = {
  name: 'addition',
  summary: 'Uses no inverses: steps by one modulus until the other remainder fits, trying all steps at once.',
  formula: '(a mod A, c mod C) → a + j·A for the one j below C with |j·A|_C = gap, where gap = |c − a|_C',
  needs: `moduli of at most ${MAX_CANDIDATES}, but for the largest`,
  goodFor: 'small moduli, and teaching',
  whyNot({ system }) {
    const second = system.base.moduli.toSorted(ascending).at(-2) ?? 0n;
    if (second <= MAX_CANDIDATES) return undefined;
    return `merging the modulus ${second} would try ${second} candidates, and the limit is ${MAX_CANDIDATES}`;
  },
  build(graph, base, residues, range) {
    const parts = channelParts(base, residues).sort((a, b) => ascending(a.modulus, b.modulus));
    return valueInRange(graph, mergeTree(graph, parts).terms, base, range);
  },
};

/** For parts in ascending order. */
function mergeTree(graph: WordGraph, parts: readonly Part[]): Part {
  if (parts.length === 1) return parts[0];
  let count = Math.floor(parts.length / 2);
  while (count > 1 && product(parts.slice(0, count).map((part) => part.modulus)) > FEW_CANDIDATES) count--;
  const [small, large] = [parts.slice(0, count), parts.slice(count)].map((side) => mergeTree(graph, side));
  return merge(graph, large, small);
}

function merge(graph: WordGraph, a: Part, c: Part): Part {
  const label = labelOf(a, c);
  const [aWord, cWord] = [wordOf(graph, a), wordOf(graph, c)];
  const advances = upTo(Number(c.modulus)).map((j) => (BigInt(j) * a.modulus) % c.modulus);
  graph.note(`|j·${a.modulus}|_${c.modulus}`, advances);
  const gap = graph.sumMod(`gap${label}`, [term(1n, cWord), term(-1n, aWord)], c.modulus);
  const isGap = matcher(graph, gap);
  const candidates = advances.map((advance, j) => ({ when: isGap(advance), value: graph.constant(BigInt(j)) }));
  return mergedPart(a, aWord, graph.oneHot(`j${label}`, candidates.slice(1)), c);
}

/** Tests a word against many constants, which share the tests of its two halves. */
function matcher(graph: WordGraph, word: Word): (value: bigint) => Word {
  const bits = Math.ceil(width(word.interval) / 2);
  const [low, high] = [graph.field('', word, 0, bits), graph.shiftRight('', word, bits)].map((half) =>
    upTo(Number(half.interval.high) + 1).map((value) => graph.equal('', half, graph.constant(BigInt(value)))),
  );
  return (value) => graph.all('', [low[Number(value) % 2 ** bits], high[Number(value) >> bits]]);
}
