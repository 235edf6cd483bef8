import type { Decoding } from '../../design/signal';
import type { Redundancy, System } from '../../design/system';
import type { Word } from '../../graph/word';
import { ascending, max, min, pow2, product, sum } from '../../math/integers';
import { BOOL, intersection, size } from '../../math/interval';
import { wordsOf, type Claim } from '../claims/claim';
import { formulaOf } from '../claims/integers';
import { need, obstacleTo } from '../no-proof';
import { Interpreter } from './interpreter';
import { proveMethod } from './prove-method';
import { Symbols, type Value } from './symbols';

/** Channels, by their indices. */
type Channels = readonly number[];

interface Case {
  readonly mask: bigint;
  /** How many faults are corrected beside the erasures; -1 if the erasures alone are too many. */
  readonly mostFaults: number;
  /** Where the word differs from the one legal value within reach. Absent if there is no such value. */
  readonly wrong?: Channels;
  /** A channel whose bits are no residue. */
  readonly invalid?: number;
}

const MOST_CASES = 20_000;

/**
 * Shows that a decoder meets the definition on every word of any bits. First it finds the steps that tell whether some
 * channels hold a legal value, and proves each. Then it goes through every pattern of erasures and faults, in each of
 * which the Chinese remainder theorem says what those steps give.
 */
export function proveDecoder(claim: Claim, words: readonly Word[], system: System): void {
  const { redundancy } = system;
  const distinct = new Set(claim.operands.map(({ word }) => word));
  need(redundancy && distinct.size === claim.variables.length, 'the channels of the word are not independent');
  const decoder = new DecoderProof(claim, system, redundancy, words);
  let cases = 0;
  for (const next of decoder.cases()) {
    need(++cases <= MOST_CASES, 'there are too many patterns of faults');
    decoder.prove(next);
  }
}

class DecoderProof {
  private readonly channels: Channels;
  /** Each is true exactly when its channels hold a legal value, provided that they hold residues. */
  private readonly tests = new Map<Word, Channels>();
  /** The words between the tests and the results. */
  private readonly words: readonly Word[];

  constructor(
    private readonly claim: Claim,
    private readonly system: System,
    private readonly redundancy: Redundancy,
    words: readonly Word[],
  ) {
    this.channels = system.moduli.map((_, channel) => channel);
    const reads = new Map<Word, Channels>(claim.operands.map(({ word, variable }) => [word, [variable]]));
    for (const word of words) {
      const read = [...new Set(word.operands.flatMap((operand) => reads.get(operand) ?? []))];
      reads.set(word, read);
      const kept = word.operation.kind === 'less' ? this.keptBy(word, read) : [];
      if (kept.length > 0 && this.isTest(word, kept)) this.tests.set(word, kept);
    }
    const cuts = [...this.tests.keys()].map((word) => ({ word }));
    this.words = wordsOf({ operands: [...claim.operands, ...cuts], results: claim.results });
  }

  *cases(): Generator<Case> {
    const { distance, corrects, trusted } = this.redundancy;
    const { low, high } = this.claim.variables.at(this.channels.length)?.range ?? { low: 0n, high: 0n };
    for (let mask = low; mask <= high; mask++) {
      const erased = this.erasedBy(mask);
      const isHopeless = erased.length >= distance || erased.some((channel) => trusted.includes(channel));
      const mostFaults = isHopeless ? -1 : Math.min(corrects, Math.floor((distance - 1 - erased.length) / 2));
      const suspects = without(this.channels, [...erased, ...trusted]);
      const smallest = suspects.toSorted((a, b) => ascending(this.system.moduli[a], this.system.moduli[b]));
      // Where these channels have no more words than there are legal values, any residues in them are within reach.
      const fewest = [...trusted, ...smallest.slice(0, Math.max(0, suspects.length - mostFaults))];
      if (isHopeless || this.productOf(fewest) > size(this.system.legal)) yield { mask, mostFaults };
      else for (const invalid of fewest) yield { mask, mostFaults, invalid };
      if (isHopeless) continue;
      const common = [...trusted, ...smallest.slice(0, Math.max(0, suspects.length - 2 * mostFaults))];
      need(mostFaults === 0 || this.fixesValue(common), 'two legal values may be within reach of one word');
      need(this.fixesValue(without(this.channels, erased)), 'two legal values may share a word');
      for (const faulty of subsets(suspects, mostFaults)) {
        for (const lost of subsets(erased, erased.length)) yield { mask, mostFaults, wrong: [...faulty, ...lost] };
      }
    }
  }

  prove(pattern: Case): void {
    const { claim, system } = this;
    const { mask, wrong, invalid } = pattern;
    if (invalid !== undefined && claim.variables[invalid].range.high < system.moduli[invalid]) return;
    const symbols = new Symbols();
    const value = symbols.variable(system.legal);
    const received = this.channels.map((channel) => {
      const right = symbols.remainder(value, system.moduli[channel]);
      if (wrong && !wrong.includes(channel)) return right;
      const { low, high } = claim.variables[channel].range;
      const bits = symbols.variable({ low: channel === invalid ? max(low, system.moduli[channel]) : low, high });
      if (wrong) symbols.assumeDifferent(right, bits);
      return bits;
    });

    const given = new Map<Word, Value>();
    for (const { word, variable } of claim.operands) {
      const { form, range } = received.at(variable) ?? symbols.constant(mask);
      const possible = intersection(range, word.interval);
      if (!possible) return;
      given.set(word, { form, range: possible });
    }
    for (const [word, kept] of this.tests) {
      const areResidues = kept.map((channel) =>
        symbols.less(received[channel], symbols.constant(system.moduli[channel])),
      );
      const verdict = this.verdictOf(kept, pattern);
      const unknown = verdict === undefined ? [] : [symbols.not(symbols.all(areResidues))];
      given.set(word, verdict ? symbols.constant(1n) : symbols.all([...unknown, symbols.unknownFlag()]));
    }

    const interpreter = new Interpreter(symbols, this.words, given);
    const expected = this.resultsOf(pattern, symbols, value);
    for (const { word, name, decoding } of claim.results) {
      need(decoding && interpreter.holds(word, expected[decoding]), `the steps are not shown to give ${name}`);
    }
  }

  /** Whether the channels hold a legal value, if the pattern settles that. */
  private verdictOf(kept: Channels, { mask, mostFaults, wrong }: Case): boolean | undefined {
    if (wrong) {
      const sound = without(kept, wrong);
      return sound.length === kept.length ? true : this.fixesValue(sound) ? false : undefined;
    }
    const omitted = without(this.channels, [...kept, ...this.erasedBy(mask)]);
    const wouldBeInReach = omitted.length <= mostFaults && !omitted.some((i) => this.redundancy.trusted.includes(i));
    return wouldBeInReach ? false : undefined;
  }

  private resultsOf({ mask, wrong }: Case, symbols: Symbols, value: Value): Record<Decoding, Value> {
    const { low, high } = this.system.legal;
    const flag = (condition: boolean): Value => symbols.constant(BigInt(condition));
    return {
      correct: wrong ? value : symbols.constant(min(max(0n, low), high)),
      faulty: flag(!wrong || without(wrong, this.erasedBy(mask)).length > 0),
      fault_mask: symbols.constant(sum((wrong ?? []).map(pow2))),
      uncorrectable: flag(!wrong),
    };
  }

  /** A guess. A sum over all channels loses those whose modulus does not divide the one that it is reduced by. */
  private keptBy({ operands }: Word, read: Channels): Channels {
    const [modulus = 0n] = operands.flatMap(({ operation }) =>
      operation.kind === 'sum' ? (operation.modulus ?? []) : [],
    );
    const dividing = read.filter((channel) => modulus % (this.system.moduli[channel] ?? 1n) === 0n);
    return this.fixesValue(without(dividing, [this.channels.length])) ? dividing : read;
  }

  /** The channels that it does not keep may hold any bits. */
  private isTest(word: Word, kept: Channels): boolean {
    if (kept.includes(this.channels.length) || !this.fixesValue(kept)) return false;
    const { moduli, legal } = this.system;
    const range = { low: legal.low, high: legal.low + this.productOf(kept) - 1n };
    const operands = this.claim.operands.map(({ variable, ...operand }) =>
      kept.includes(variable)
        ? { ...operand, variable: 0, modulus: moduli[variable] }
        : { ...operand, variable: variable + 1 },
    );
    const formula = formulaOf((integers, [value]) => integers.less(value, integers.constant(legal.high + 1n)));
    const claim = {
      variables: [{ name: '', range }, ...this.claim.variables],
      operands,
      results: [{ word, name: '', formula, legal: BOOL }],
    };
    return obstacleTo(() => proveMethod(claim, wordsOf(claim))) === undefined;
  }

  /** No two legal values agree in all these channels. */
  private fixesValue(channels: Channels): boolean {
    return this.productOf(channels) >= size(this.system.legal);
  }

  private productOf(channels: Channels): bigint {
    return product(channels.map((channel) => this.system.moduli[channel]));
  }

  private erasedBy(mask: bigint): Channels {
    return this.channels.filter((channel) => (mask & pow2(channel)) !== 0n);
  }
}

function without(channels: Channels, others: Channels): Channels {
  return channels.filter((channel) => !others.includes(channel));
}

function* subsets(items: Channels, most: number): Generator<Channels> {
  yield [];
  for (let i = 0; most > 0 && i < items.length; i++) {
    for (const rest of subsets(items.slice(i + 1), most - 1)) yield [items[i], ...rest];
  }
}
