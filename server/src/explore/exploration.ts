/** The result of exploring, as plain data that can cross to another thread or a webview. */
import type { Goal, MethodChoices, Target } from '../design/design';
import type { Edit } from '../source/diagnostic';

/** What synthesis measured: area and delay in a cell library, or the cells of an FPGA. */
export type Synthesis =
  | { readonly area: number; readonly delayPs: number; readonly tool: string }
  | { readonly luts: number; readonly flipFlops: number; readonly tool: string };

/** One way to build the design. */
export interface Point {
  readonly optimize: Goal;
  readonly pipeline: number;
  /** Estimated, in square micrometres of a 180 nm library, with the flip-flops. */
  readonly area: number;
  /** Estimated; for a clocked design, the period. */
  readonly delayPs: number;
  readonly synthesis?: Synthesis;
}

/** How well a set of moduli suits a range. */
export interface SetFacts {
  /** In decimal. */
  readonly moduli: readonly string[];
  readonly redundant: readonly string[];
  /** In the working residues together. */
  readonly residueBits: number;
  /** The narrowest working channel's bits over the widest's. */
  readonly balance: number;
  /** The share of the moduli's values that the range leaves unused. */
  readonly unused: number;
  /** The bits of the check channels over those of the working ones. */
  readonly redundancy: number;
}

export interface Candidate extends Point, SetFacts {
  /** From 1, by rising area. */
  readonly id: number;
  /** Its `use` statements. */
  readonly use: MethodChoices;
  /** What its circuit is built with, as in a design's report. */
  readonly methods: MethodChoices;
  /** No other candidate is both smaller and faster, by the estimates. */
  readonly onFront: boolean;
  readonly isCurrent: boolean;
  /** They turn `source` into this candidate, and do not overlap. */
  readonly edits: readonly Edit[];
}

export interface Exploration {
  readonly title: string;
  readonly design: string;
  /** There when moduli were asked for by their range alone. `source` then holds a multiplier of that width. */
  readonly bits?: number;
  readonly source: string;
  readonly target: Target;
  readonly candidates: readonly Candidate[];
  /** Ids, by rising area. */
  readonly front: readonly number[];
  /** The id of the design as it stands. */
  readonly current?: number;
  /** The same design without residues. */
  readonly binary: readonly Point[];
  /** Sentences on what was left out or held fixed. */
  readonly notes: readonly string[];
}

export class CannotExplore extends Error {}

export function isCandidate(point: Point): point is Candidate {
  return 'moduli' in point;
}
