import type { Design, MethodKind } from '../design/design';
import type { System } from '../design/system';
import type { WordGraph } from '../graph/graph';
import type { Term, Word } from '../graph/word';
import type { Base } from '../math/base';
import type { Interval } from '../math/interval';

/** What decides whether a method applies. */
export interface MethodContext {
  readonly system: System;
  /** Absent while a design is still being typed, and for a bare system. */
  readonly design?: Design;
}

export interface Method {
  /** As `use` spells it. */
  readonly name: string;
  readonly summary: string;
  readonly formula: string;
  readonly needs: string;
  readonly goodFor: string;
  /** Why it does not apply, as a clause in the user's numbers; undefined if it does. */
  whyNot?(context: MethodContext): string | undefined;
}

export interface ForwardMethod extends Method {
  /** The channels that share logic, each group one call of `build`. The default is every channel alone. */
  groups?(moduli: readonly bigint[], inputWidth: number): number[][];
  /** The residues of a word of any interval, negative too. */
  build(graph: WordGraph, moduli: readonly bigint[], value: Word): Word[];
}

export interface MultiplyMethod extends Method {
  /** A sum of products and addends, fully reduced. The factors are residues, or any bits of a residue's width. */
  build(graph: WordGraph, modulus: bigint, terms: readonly Term[]): Word;
}

export interface ReverseMethod extends Method {
  /** The value in `range` that has these residues. The range has at most P values, and may be negative. */
  build(graph: WordGraph, base: Base, residues: readonly Word[], range: Interval): Word;
  /** The mixed-radix digits, lowest first, if the method finds them on its way. */
  digits?(graph: WordGraph, base: Base, residues: readonly Word[]): Word[];
}

/** A value in the working channels, with the interval that it lies in. */
export interface ResidueValue {
  readonly residues: readonly Word[];
  readonly interval: Interval;
}

export interface CompareMethod extends Method {
  /** a < b, for values in the system's capacity. */
  build(graph: WordGraph, system: System, a: ResidueValue, b: ResidueValue, methods: MethodSource): Word;
}

export interface SignMethod extends Method {
  /** value < 0, for a value in the capacity of a signed system over this base. */
  build(graph: WordGraph, base: Base, value: ResidueValue): Word;
}

export interface RemainderMethod extends Method {
  /** value % m in binary for each of the constants, sharing the work on the value. This is also base extension. */
  build(graph: WordGraph, base: Base, value: ResidueValue, divisors: readonly bigint[]): Word[];
  /** value % divisor for a positive binary word, if the method can do that. */
  bySignal?(graph: WordGraph, base: Base, value: ResidueValue, divisor: Word): Word;
}

export interface InverseMethod extends Method {
  /** 0 where there is no inverse. */
  build(graph: WordGraph, modulus: bigint, residue: Word): Word;
}

/** All binary. */
export interface Decoded {
  readonly correct: Word;
  readonly faulty: Word;
  readonly fault_mask: Word;
  readonly uncorrectable: Word;
}

export interface CorrectMethod extends Method {
  /** Decodes one word of every channel, which may hold any bits. `erased` is a mask of channels. */
  build(graph: WordGraph, system: System, word: readonly Word[], erased?: Word): Decoded;
}

export interface MethodOfKind {
  forward: ForwardMethod;
  multiply: MultiplyMethod;
  reverse: ReverseMethod;
  compare: CompareMethod;
  sign: SignMethod;
  remainder: RemainderMethod;
  inverse: InverseMethod;
  correct: CorrectMethod;
}

/** Hands the design's methods to a construction that is built on them. */
export interface MethodSource {
  /** The user's choice, or else the automatic one. */
  pick<Kind extends MethodKind>(kind: Kind): MethodOfKind[Kind];
  /** The user's choice, if there is one. Asking does not count as using it. */
  requested<Kind extends MethodKind>(kind: Kind): MethodOfKind[Kind] | undefined;
}
