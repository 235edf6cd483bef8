import type { Word } from '../../graph/word';
import { floorDiv } from '../../math/integers';
import { encloses, intersection, size, width, type Interval } from '../../math/interval';
import { wordsOf, type Claim } from '../claims/claim';
import { need, NoProof, obstacleTo } from '../no-proof';
import { Interpreter } from './interpreter';
import { Symbols, type Value } from './symbols';

/** Some of a claim's inputs. `order` says how its first variable compares with its second. */
interface Case {
  readonly ranges: readonly Interval[];
  readonly order?: '<' | '=' | '>';
  readonly assumed?: { readonly guard: Word; readonly truth: boolean };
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
    const proof = new CaseProof(claim, next);
    const obstacle = obstacleTo(() => proof.run(words));
    effort -= proof.symbols.effort;
    if (obstacle === undefined) continue;
    const parts = splitCase(next, proof.guard, index);
    if (parts.length === 0 || (cases -= parts.length) < 0 || effort < 0) throw new NoProof(obstacle);
    pending.push(...parts);
  }
}

function splitCase(whole: Case, guard: Word | undefined, index: number | undefined): Case[] {
  if (guard && !whole.assumed) return [true, false].map((truth) => ({ ...whole, assumed: { guard, truth } }));
  if (index === undefined || size(whole.ranges[index]) === 1n) return [];
  return halves(whole.ranges[index]).map((half) => ({ ...whole, ranges: whole.ranges.with(index, half) }));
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

class CaseProof {
  readonly symbols = new Symbols();
  guard?: Word;
  private readonly variables: Value[];
  private readonly given = new Map<Word, Value | undefined>();

  constructor(
    private readonly claim: Claim,
    private readonly inputs: Case,
  ) {
    const { symbols } = this;
    const { ranges, order } = inputs;
    this.variables = ranges.map((range) => symbols.variable(range));
    if (order === '=') this.variables[1] = this.variables[0];
    const [a, b] = this.variables.map(({ form }) => form.onlyAtom);
    if (a && b && (order === '<' || order === '>')) symbols.order = order === '<' ? [a, b] : [b, a];
  }

  run(words: readonly Word[]): void {
    const { symbols, variables } = this;
    if (!this.giveOperands() || !this.assumeGuard()) return;
    const interpreter = new Interpreter(symbols, words, this.given);
    this.guard = interpreter.guard;
    for (const { word, name, formula, legal } of this.claim.results) {
      need(formula.on, 'its function has no form that can be reasoned about');
      const { form, range } = formula.on(symbols, variables);
      const expected = legal ? intersection(range, legal) : range;
      need(!expected || interpreter.holds(word, { form, range: expected }), `the steps are not shown to give ${name}`);
    }
  }

  /** False if the case cannot arise. */
  private giveOperands(): boolean {
    const { symbols, variables, given } = this;
    for (const { word, variable, modulus, isChecked } of this.claim.operands) {
      const value = modulus === undefined ? variables[variable] : symbols.remainder(variables[variable], modulus);
      const range = intersection(value.range, word.interval);
      if (isChecked && !range) return false;
      const isKnown = range && (isChecked || encloses(word.interval, value.range));
      if (!given.has(word)) given.set(word, isKnown ? { ...value, range } : undefined);
    }
    return true;
  }

  /** False if the case cannot arise. */
  private assumeGuard(): boolean {
    if (!this.inputs.assumed) return true;
    const { guard, truth } = this.inputs.assumed;
    const interpreter = new Interpreter(
      this.symbols,
      wordsOf({ ...this.claim, results: [{ word: guard }] }),
      this.given,
    );
    const [a, b] = guard.operands.map((operand) => interpreter.valueOf(operand));
    need(a && b, 'a comparison has no known value');
    return this.symbols.assumeLess(a, b, truth);
  }
}
