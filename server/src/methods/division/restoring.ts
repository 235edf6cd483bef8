import type { WordGraph } from '../../graph/graph';
import { constantOf, term, type Term, type Word } from '../../graph/word';
import { bitLength, floorDiv, min, pow2 } from '../../math/integers';
import { below, interval, isSigned, width } from '../../math/interval';

export interface Division {
  readonly quotient: Word;
  readonly remainder: Word;
}

/** Floor division by a positive word, one quotient bit a step: bring down a bit, and subtract the divisor if it fits. */
export function restoringDivision(graph: WordGraph, dividend: Word, divisor: Word, prefix = ''): Division {
  const { steps, quotientTerms, start } = leadingPart(graph, dividend, divisor, prefix);
  let remainder = start;
  for (let j = steps - 1; j >= 0; j--) {
    const partial = graph.sum('', [term(2n, remainder), term(1n, graph.field('', dividend, j, 1))]);
    const step = subtractIfFits(graph, partial, divisor, `${prefix}q${j}`, `${prefix}r${j}`);
    quotientTerms.push(term(pow2(j), step.quotient));
    remainder = step.remainder;
  }
  const { low, high } = dividend.interval;
  const range = interval(
    floorDiv(low, low < 0n ? divisor.interval.low : divisor.interval.high),
    floorDiv(high, high < 0n ? divisor.interval.high : divisor.interval.low),
  );
  return { quotient: graph.sum(`${prefix}quotient`, quotientTerms, range), remainder };
}

/** What the top bits leave without a subtraction. A sign bit is -1, which is divisor - 1 with a quotient of -1. */
function leadingPart(
  graph: WordGraph,
  dividend: Word,
  divisor: Word,
  prefix: string,
): { steps: number; quotientTerms: Term[]; start: Word } {
  const bits = width(dividend.interval);
  if (!isSigned(dividend.interval)) {
    const steps = Math.max(0, bits - bitLength(divisor.interval.low) + 1);
    return { steps, quotientTerms: [], start: graph.shiftRight(`${prefix}r${steps}`, dividend, steps) };
  }
  const steps = bits - 1;
  const negative = graph.field(`${prefix}negative`, dividend, steps, 1);
  const options = [graph.constant(0n), graph.sum('', [term(1n, divisor), term(-1n)])];
  const start = graph.select(`${prefix}r${steps}`, negative, options);
  return { steps, quotientTerms: [term(-pow2(steps), negative)], start };
}

/** For a partial remainder below twice the divisor. */
function subtractIfFits(graph: WordGraph, partial: Word, divisor: Word, bitName: string, name: string): Division {
  const quotient = graph.not(bitName, graph.less('', partial, divisor));
  const constant = constantOf(divisor);
  if (constant !== undefined) return { quotient, remainder: graph.sumMod(name, [term(1n, partial)], constant) };
  const range = below(min(divisor.interval.high, partial.interval.high + 1n));
  const reduced = graph.sum('', [term(1n, partial), term(-1n, divisor)], range);
  return { quotient, remainder: graph.select(name, quotient, [partial, reduced], range) };
}
