import type { Interval } from '../math/interval';
import type { Span } from '../source/span';
import type { Domain, Signal } from './signal';
import type { System } from './system';

export const METHOD_KINDS = [
  'forward',
  'multiply',
  'reverse',
  'compare',
  'sign',
  'remainder',
  'inverse',
  'correct',
] as const;
export type MethodKind = (typeof METHOD_KINDS)[number];
/** A kind that is left out is `auto`. */
export type MethodChoices = Readonly<Partial<Record<MethodKind, string>>>;

export type Goal = 'speed' | 'area';
export type Target = 'asic' | 'fpga';

/** One integer at the design's edge. An array is one port for each element, named `x_0`, `x_1`, ... */
export interface Port {
  readonly name: string;
  readonly domain: Domain;
  readonly interval: Interval;
  readonly isBool: boolean;
  readonly span: Span;
}

export interface OutputPort extends Port {
  /** In the port's domain. */
  readonly signal: Signal;
}

/** A `reg`, or one step of a `delay`. It advances once for each accepted sample. */
export interface Register {
  readonly state: Signal;
  readonly next: Signal;
  readonly initial: bigint;
}

/** An integer, or for a residue port a raw word with one entry for every channel. */
export type PortValue = bigint | readonly bigint[];

export interface Sample {
  readonly span: Span;
  /** One for each input port. */
  readonly inputs: readonly PortValue[];
  /** One for each output port; undefined where the row does not check it. */
  readonly expected: readonly (PortValue | undefined)[];
}

/** Samples that run in order from reset. */
export interface Test {
  readonly name: string;
  readonly span: Span;
  readonly samples: readonly Sample[];
}

/** A design that has passed every check: all that the model and the hardware are built from. */
export interface Design {
  readonly name: string;
  readonly span: Span;
  readonly doc?: string;
  readonly system: System;
  readonly inputs: readonly Port[];
  readonly outputs: readonly OutputPort[];
  /** Operands come before their users. Equal computations are one signal. */
  readonly signals: readonly Signal[];
  readonly registers: readonly Register[];
  /** The source has a `reg` or a `delay`. It keeps its clock even if no output needs them and `registers` is empty. */
  readonly hasState?: boolean;
  /** Clocks of latency; the least latency of a stream. */
  readonly pipeline: number;
  readonly stream: boolean;
  readonly methods: MethodChoices;
  readonly goal: Goal;
  readonly target: Target;
  readonly tests: readonly Test[];
}

export function isClocked(design: Design): boolean {
  return design.hasState || design.registers.length > 0 || design.pipeline > 0 || design.stream;
}
