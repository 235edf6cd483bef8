import { Random } from '../simulation/random';
import type { Word } from '../graph/word';
import { proveDecoder } from './algebra/prove-decoder';
import { proveMethod } from './algebra/prove-method';
import { wordsOf, type Claim } from './claims/claim';
import type { Built } from './claims/inputs';
import type { Finding } from './findings';
import { need, obstacleTo } from './no-proof';
import { WordProver } from './prove-words';
import { ClaimRunner, countInputs, everyInput, type Counterexample, type LoopVariable, type Run } from './run-claim';
import { someInputs } from './samples';
import type { LinkedText } from './text/link';

export interface Effort {
  /** For a block that has no proof. */
  readonly vectors: number;
  readonly seed: number;
  /** A block with more than 2^this inputs is not run on all of them. */
  readonly exhaustiveBits: number;
}

export const DEFAULT_EFFORT: Effort = { vectors: 100_000, seed: 1, exhaustiveBits: 26 };

/** Up to here, running every input is as quick as reasoning, and rests on less. */
const FEW_INPUTS = 2n ** 16n;
/** Run before any reasoning, which cannot give a counterexample. */
const FIRST_VECTORS = 512;
/** Gates times inputs, in the largest block that is run on the most inputs allowed. */
const GATES_AT_THE_LIMIT = 10_000n;

export interface Checked extends Finding {
  readonly counterexample?: Counterexample;
}

/** Gives each claim the strongest check that it allows. */
export class ClaimChecker {
  private readonly words: WordProver;

  constructor(
    private readonly built: Built,
    private readonly text: LinkedText,
    private readonly effort: Effort,
  ) {
    this.words = new WordProver(built.cells, text);
  }

  check(claim: Claim, onProgress: (text: string) => void): Checked {
    const { effort, text, built } = this;
    const literalsOf = (word: Word): number[] => (built.cells.sharedBits(word) ?? []).map(text.literalOf);
    const loops = this.loopsOf(claim);
    const runner = ClaimRunner.of(claim, text.graph, literalsOf, loops);
    if (!runner) return { outcome: 'unchecked', inputs: 0, reason: 'it reads more than its operands' };
    const [all, most] = [countInputs(claim), 2n ** BigInt(effort.exhaustiveBits)];
    const exhaust = (): Checked => {
      const run = runner.run(everyInput(claim), (done) => onProgress(`${done} of ${all} inputs`));
      return outcomeOf(run, 'exhaustive');
    };
    if (all <= FEW_INPUTS && all <= most) return exhaust();

    const random = new Random(effort.seed);
    const test = (count: number): Run =>
      runner.run(someInputs(claim, built.design.system, random, count), (done) => onProgress(`${done} vectors`));
    const first = test(Math.min(FIRST_VECTORS, effort.vectors));
    const reason = first.counterexample ? undefined : obstacleTo(() => this.decompose(claim, onProgress));
    if (reason === undefined) return outcomeOf(first, 'decomposed');
    if (all <= most && all * BigInt(runner.size) <= most * GATES_AT_THE_LIMIT) return exhaust();
    const tested = outcomeOf(test(effort.vectors), 'tested');
    return tested.counterexample ? tested : { ...tested, reason };
  }

  private loopsOf(claim: Claim): LoopVariable[] {
    const { netlist } = this.built;
    const read = new Set(wordsOf(claim).map((word) => netlist.wires.get(word)));
    return netlist.registers.flatMap(({ state, next, done, initial }) => {
      if (done === undefined || !read.has(state)) return [];
      const { literalOf } = this.text;
      return { state: state.bits.map(literalOf), next: next.map(literalOf), done: literalOf(done), initial };
    });
  }

  private decompose(claim: Claim, onProgress: (text: string) => void): void {
    const words = wordsOf(claim);
    need(this.loopsOf(claim).length === 0, 'it takes several clocks for a sample');
    if (claim.isDecoder) proveDecoder(claim, words, this.built.design.system);
    else proveMethod(claim, words);
    words.forEach((word, i) => {
      onProgress(`step ${i + 1} of ${words.length}`);
      this.words.require(word);
    });
  }
}

function outcomeOf({ count, counterexample }: Run, outcome: Finding['outcome']): Checked {
  return { outcome: counterexample ? 'failed' : outcome, inputs: count, counterexample };
}
