import type { Span } from '../source/span';

/**
 * What is known of a block, from best to worst. Only `exhaustive` and `decomposed` are proofs. `unchecked` is a block
 * that could not be run alone.
 */
export const OUTCOMES = ['exhaustive', 'decomposed', 'tested', 'unchecked', 'failed'] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface Failure {
  readonly message: string;
  /** The block's own inputs, and its results there. */
  readonly inputs?: readonly { readonly name: string; readonly value: bigint }[];
  readonly results?: readonly { readonly name: string; readonly expected: bigint; readonly actual: bigint }[];
  /** Rows of a `test` that fails on this Verilog. Absent if no input of the design was found to show the fault. */
  readonly rows?: readonly string[];
  /** In the Verilog, counted from 1. */
  readonly verilogLine?: number;
}

export interface Finding {
  readonly outcome: Outcome;
  /** The legal inputs that were run: all of them for `exhaustive`. */
  readonly inputs: number;
  /** Why there is no proof. */
  readonly reason?: string;
  readonly failure?: Failure;
}

export interface BlockFinding extends Finding {
  readonly name: string;
  /** What it does, and by which method. */
  readonly description: string;
  readonly span?: Span;
}

export interface Verification {
  readonly design: string;
  /** The blocks in the order of the Verilog, and last the wiring between them. */
  readonly blocks: readonly BlockFinding[];
}

export function isProof(outcome: Outcome): boolean {
  return outcome === 'exhaustive' || outcome === 'decomposed';
}

/** The worst outcome, with the inputs of all. */
export function worstOf(findings: readonly Finding[]): Finding {
  const worst = findings.reduce((a, b) => (OUTCOMES.indexOf(b.outcome) > OUTCOMES.indexOf(a.outcome) ? b : a));
  const alike = findings.filter(({ outcome }) => outcome === worst.outcome);
  return { ...worst, inputs: alike.reduce((total, { inputs }) => total + inputs, 0) };
}
