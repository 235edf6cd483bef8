import type { Word } from '../../graph/word';
import { floorDiv } from '../../math/integers';
import { encloses, intersection, size, width, type Interval } from '../../math/interval';
import type { Claim } from '../claims/claim';
import { need, NoProof, obstacleTo } from '../no-proof';
import { meet } from '../sums/facts';
import { Interpreter } from './interpreter';
import type { Atom } from './linear';
import { Symbols, type Value } from './symbols';

/** Some of a claim's inputs. `order` says how its first variable compares with its second. */
interface Case {
  readonly ranges: readonly Interval[];
  readonly order?: '<' | '=' | '>';
}

const CASES_PER_BIT = 12;
const MOST_EFFORT = 1_500_000;

/**
 * Shows that the words compute the claim's results, as forms in its variables. Where the forms do not settle it, the
 * range of a variable is halved until they do, as happens around a threshold.
 */
export function proveMethod(claim: Claim, words: readonly Word[]): void {
  const ranges = claim.variables.map(({ range }) => range);
  const free = ranges.filter(({ low, high }) => low < high);
  const index = variableToHalve(claim);
  const pending: Case[] = claim.isComparison && free.length === 2 ? orderedCases(ranges) : [{ ranges }];
  let [cases, effort] = [
    pending.length + CASES_PER_BIT * (8 + (index === undefined ? 0 : width(ranges[index]))),
    MOST_EFFORT,
  ];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [symbols, inputs] = [new Symbols(), next];
    const obstacle = obstacleTo(() => proveCase(symbols, claim, words, inputs));
    effort -= symbols.effort;
    if (obstacle === undefined) continue;
    const canHalve = index !== undefined && size(next.ranges[index]) > 1n;
    if (!canHalve || (cases -= 2) < 0 || effort < 0) throw new NoProof(obstacle);
    pending.push(...halves(next.ranges[index]).map((half) => ({ ranges: inputs.ranges.with(index, half) })));
  }
}

/** The only variable, or the only one that is in residues. */
function variableToHalve({ variables, operands }: Claim): number | undefined {
  const free = variables.flatMap(({ range }, i) => (range.low < range.high ? i : []));
  const inResidues = free.filter((i) =>
    operands.some(({ variable, modulus }) => variable === i && modulus !== undefined),
  );
  return [free, inResidues].find(({ length }) => length === 1)?.[0];
}

/** Every order of two variables, with each sign of each. */
function orderedCases([first, second]: readonly Interval[]): Case[] {
  const bySign = (range: Interval): Interval[] => (range.low < 0n && range.high >= 0n ? halves(range) : [range]);
  return bySign(first).flatMap((a) =>
    bySign(second).flatMap((b): Case[] => {
      const common = intersection(a, b);
      return [
        ...(a.low < b.high ? [{ ranges: [a, b], order: '<' } as const] : []),
        ...(a.high > b.low ? [{ ranges: [a, b], order: '>' } as const] : []),
        ...(common ? [{ ranges: [common, common], order: '=' } as const] : []),
      ];
    }),
  );
}

function halves(range: Interval): Interval[] {
  const { low, high } = range;
  const middle = low < 0n && high >= 0n ? 0n : low + floorDiv(size(range), 2n);
  return [
    { low, high: middle - 1n },
    { low: middle, high },
  ];
}

function proveCase(symbols: Symbols, claim: Claim, words: readonly Word[], { ranges, order }: Case): void {
  const variables = ranges.map((range) => symbols.variable(range));
  if (order === '=') variables[1] = variables[0];
  const [a, b] = variables.map(({ form }) => form.onlyAtom as Atom | undefined);
  if (a && b && (order === '<' || order === '>')) symbols.order = order === '<' ? [a, b] : [b, a];

  const given = new Map<Word, Value | undefined>();
  for (const { word, variable, modulus, isChecked } of claim.operands) {
    const value = modulus === undefined ? variables[variable] : symbols.remainder(variables[variable], modulus);
    if (isChecked && !intersection(value.range, word.interval)) return;
    const known = isChecked || encloses(word.interval, value.range);
    if (!given.has(word)) given.set(word, known ? { ...value, range: meet(value.range, word.interval) } : undefined);
  }
  const interpreter = new Interpreter(symbols, words, given);
  for (const { word, name, formula, legal } of claim.results) {
    need(formula.on, 'its function has no form that can be reasoned about');
    const { form, range } = formula.on(symbols, variables);
    const expected = legal ? intersection(range, legal) : range;
    need(!expected || interpreter.holds(word, { form, range: expected }), `the steps are not shown to give ${name}`);
  }
}
