import { mod, product } from '../math/integers';
import { includes, isSigned, size } from '../math/interval';
import { LANES } from '../simulation/gate-circuit';
import type { Claim, ClaimOperand } from './claims/claim';
import { coneOf, type Cone } from './gates/cone';
import type { GateGraph, Literal } from './gates/gate-graph';
import type { Word } from '../graph/word';

const MOST_CLOCKS = 2 ** 16;

/** Inputs of a claim on which the gates are wrong. */
export interface Counterexample {
  readonly values: readonly bigint[];
  readonly results: readonly { readonly name: string; readonly expected: bigint; readonly actual: bigint }[];
}

export interface Run {
  /** The inputs that were legal, and so compared. */
  readonly count: number;
  readonly counterexample?: Counterexample;
}

/** A register that steps until `done`, within one sample. */
export interface LoopVariable {
  readonly state: readonly Literal[];
  readonly next: readonly Literal[];
  readonly done: Literal;
  readonly initial: bigint;
}

/** Runs the gates of a claim on numbers, 32 inputs at a time. */
export class ClaimRunner {
  private constructor(
    private readonly claim: Claim,
    private readonly operands: readonly ClaimOperand[],
    private readonly loops: readonly LoopVariable[],
    private readonly cone: Cone,
  ) {}

  /** Undefined if the results depend on anything but the claim's operands. */
  static of(
    claim: Claim,
    graph: GateGraph,
    literalsOf: (word: Word) => readonly Literal[],
    loops: readonly LoopVariable[] = [],
  ): ClaimRunner | undefined {
    const operands = claim.operands.filter(({ isChecked }) => isChecked);
    const [inputs, outputs] = [operands, claim.results].map((list) => list.map(({ word }) => literalsOf(word)));
    const cone = coneOf(
      graph,
      [...inputs, ...loops.map(({ state }) => state)],
      [...outputs, ...loops.map(({ done, next }) => [done, ...next])],
    );
    return cone && new ClaimRunner(claim, operands, loops, cone);
  }

  /** And-gates in the cone. */
  get size(): number {
    return this.cone.size;
  }

  /** `next` gives the variables' values, until it gives undefined. `onProgress` is called now and then. */
  run(next: () => readonly bigint[] | undefined, onProgress?: (done: number) => void): Run {
    let count = 0;
    for (let batches = 1; ; batches++) {
      const batch: (readonly bigint[])[] = [];
      for (let values; batch.length < LANES && (values = next());) batch.push(values);
      if (batch.length === 0) return { count };
      const { compared, wrong } = this.runBatch(batch);
      for (let lanes = compared; lanes !== 0; lanes &= lanes - 1) count++;
      if (wrong !== 0) return { count, counterexample: this.counterexample(batch, 31 - Math.clz32(wrong & -wrong)) };
      if (batches % 256 === 0) onProgress?.(batches * LANES);
    }
  }

  /** An input that an operand's word cannot hold does not arise: the block that drives the word is checked too. */
  private runBatch(batch: readonly (readonly bigint[])[]): { compared: number; wrong: number } {
    const { circuit, inputs, seen, outputs } = this.cone;
    let legal = -1 >>> (LANES - batch.length);
    const driven = this.operands.map(({ word, variable, modulus }, i) => {
      const values = batch.map((all) => (modulus === undefined ? all[variable] : mod(all[variable], modulus)));
      for (let lane = 0; lane < values.length; lane++)
        if (!includes(word.interval, values[lane])) legal &= ~(1 << lane);
      circuit.drive(inputs[i], values);
      return values;
    });
    const stuck = this.settle(batch);
    driven.forEach((values, i) => {
      if (seen[i].some((literal, bit) => literal !== inputs[i][bit])) legal &= ~circuit.differences(seen[i], values);
    });

    let [compared, wrong] = [0, 0];
    this.claim.results.forEach(({ word, formula, legal: range }, i) => {
      let [lanes, tooWide] = [legal, 0];
      const expected = batch.map((values, lane) => {
        const value = (legal >>> lane) & 1 ? formula.at(values) : undefined;
        if (value === undefined || (range && !includes(range, value))) lanes &= ~(1 << lane);
        else if (!includes(word.interval, value)) tooWide |= 1 << lane;
        return value ?? 0n;
      });
      compared |= lanes;
      wrong |= lanes & (stuck | tooWide | circuit.differences(outputs[i], expected));
    });
    return { compared, wrong };
  }

  /** Steps the loops in turn until they are done. Gives the lanes in which one never is. */
  private settle(batch: readonly unknown[]): number {
    const { circuit, inputs, outputs } = this.cone;
    const [states, steps] = [inputs.slice(this.operands.length), outputs.slice(this.claim.results.length)];
    this.loops.forEach(({ initial }, i) =>
      circuit.drive(
        states[i],
        batch.map(() => initial),
      ),
    );
    for (let clocks = 0; ; clocks++) {
      circuit.settle();
      const active = steps.map(([done]) => ~circuit.get(done));
      const first = active.findIndex((lanes) => lanes !== 0);
      if (first < 0) return 0;
      if (clocks === MOST_CLOCKS) return active.reduce((a, b) => a | b);
      const values = steps.map(([, ...next]) => next.map((bit) => circuit.get(bit)));
      states.forEach((bits, i) => {
        const lanes = steps[i][0] === steps[first][0] ? active[i] : 0;
        bits.forEach((bit, place) => circuit.set(bit, (lanes & values[i][place]) | (~lanes & circuit.get(bit))));
      });
    }
  }

  private counterexample(batch: readonly (readonly bigint[])[], lane: number): Counterexample {
    const { circuit, outputs } = this.cone;
    const results = this.claim.results.map(({ name, word, formula }, i) => ({
      name,
      expected: formula.at(batch[lane]),
      actual: circuit.read(outputs[i], lane, { signed: isSigned(word.interval) }),
    }));
    return { values: batch[lane], results };
  }
}

export function countInputs({ variables }: Claim): bigint {
  return product(variables.map(({ range }) => size(range)));
}

/** Gives every combination of the variables' values, once. */
export function everyInput({ variables }: Claim): () => readonly bigint[] | undefined {
  let coming: bigint[] | undefined = variables.map(({ range }) => range.low);
  return () => {
    const current = coming;
    if (!current) return undefined;
    coming = current.slice();
    let place = 0;
    for (; place < variables.length && current[place] === variables[place].range.high; place++) {
      coming[place] = variables[place].range.low;
    }
    if (place < variables.length) coming[place]++;
    else coming = undefined;
    return current;
  };
}
