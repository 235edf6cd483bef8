import type { Base } from '../math/base';
import type { Interval } from '../math/interval';
import type { Span } from '../source/span';

/** The check channels of a system, and what they guarantee. */
export interface Redundancy {
  readonly moduli: readonly bigint[];
  /** Those of them that `redundant auto` stands for. */
  readonly added?: readonly bigint[];
  /** Channels that never fail, as indices into the system's `moduli`. */
  readonly trusted: readonly number[];
  /** The fewest untrusted channels in which two legal words differ. */
  readonly distance: number;
  /** The t of `correct`: the claim, or else the most that the distance allows. */
  readonly corrects: number;
  /** The claim, or else distance - 1. */
  readonly detects: number;
}

export interface System {
  readonly name: string;
  readonly span: Span;
  /** The working moduli, in declared order. */
  readonly base: Base;
  /** Every channel: the working moduli, then the redundant ones. */
  readonly moduli: readonly bigint[];
  /** The compiler chose the working moduli. */
  readonly isAuto?: boolean;
  readonly signed: boolean;
  /** All P values of the working moduli. */
  readonly capacity: Interval;
  /** The capacity, narrowed by `range`. */
  readonly legal: Interval;
  readonly redundancy?: Redundancy;
}
