import type { Design, Goal, MethodChoices, PortValue, Target } from '../design/design';
import type { Domain } from '../design/signal';
import type { System } from '../design/system';
import type { Interval } from '../math/interval';
import type { Diagnostic } from '../source/diagnostic';
import type { Span } from '../source/span';
import type { Expression, ParsedFile } from '../syntax/tree';

/** Settings that take the place of the file's own. */
export interface Overrides {
  readonly methods?: MethodChoices;
  readonly goal?: Goal;
  readonly target?: Target;
}

/** What the checker knows of an expression or a name. */
export type Fact =
  | {
      readonly kind: 'constant';
      readonly value: bigint;
      readonly isBool: boolean;
      /** There when the constant was written as residues. */
      readonly word?: readonly bigint[];
      /** The system of the residue tuple that it was written as, or computed from. */
      readonly system?: System;
      /** `word` is no legal word. It has no defined value; `value` is what the working channels alone would mean. */
      readonly faulty?: boolean;
    }
  | { readonly kind: 'signal'; readonly domain: Domain; readonly interval: Interval; readonly isBool: boolean }
  | { readonly kind: 'list'; readonly elements: readonly Fact[] }
  /** A constant that differs between the rounds of a loop or the calls of a function. */
  | { readonly kind: 'varying'; readonly interval: Interval };

export type DefinitionKind = 'const' | 'fn' | 'parameter' | 'loop' | 'system' | 'design' | 'in' | 'out' | 'let' | 'reg';

export interface Definition {
  readonly name: string;
  readonly kind: DefinitionKind;
  /** The name where it is declared. */
  readonly span: Span;
  /** Where the name can be used. */
  readonly scope: Span;
  readonly references: readonly Span[];
  readonly doc?: string;
  readonly fact?: Fact;
}

export interface Mismatch {
  readonly row: Span;
  readonly port: string;
  readonly expected: PortValue;
  readonly actual: PortValue;
}

export interface TestResult {
  readonly design: string;
  readonly name: string;
  readonly span: Span;
  readonly passed: boolean;
  readonly mismatches: readonly Mismatch[];
}

/** All that is known of a file, whatever errors it has. */
export interface Analysis {
  readonly file: ParsedFile;
  /** Syntax errors included, in source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** Those without errors. */
  readonly systems: readonly System[];
  /** Those that can be built. A failing test does not keep a design out. */
  readonly designs: readonly Design[];
  readonly evals: readonly { readonly span: Span; readonly fact: Fact; readonly system?: System }[];
  readonly tests: readonly TestResult[];
  readonly definitions: readonly Definition[];
  readonly facts: ReadonlyMap<Expression, Fact>;
  /** The system whose moduli apply at an offset: inside it, or inside a design over it. */
  systemAt(offset: number): System | undefined;
}

export interface ExpressionOptions {
  /** The name of the system to use. The default is the one at `offset`, or else the file's only system. */
  readonly over?: string;
  /** Where in the file to look names up. The default is the top level. */
  readonly offset?: number;
  readonly overrides?: Overrides;
}

/** A constant expression that is not part of the file. Spans are offsets into the expression's own text. */
export interface ExpressionResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly fact?: Fact;
  readonly system?: System;
  /**
   * The expression as a design without inputs, for a trace. Operations on residue tuples, and the built-ins that
   * read residues, stay signals, and a result in residues is converted to a binary output.
   */
  readonly unfolded?: Design;
}
