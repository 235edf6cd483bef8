import type { Signal } from '../design/signal';
import type { System } from '../design/system';
import type { Diagnostic } from '../source/diagnostic';
import type { Span } from '../source/span';
import type { Expression, SystemStatement } from '../syntax/tree';
import { Budget } from './budget';
import { FactTable } from './facts';
import type { Binding } from './names/binding';
import type { Names } from './names/resolver';
import { reject, Rejection, type Reporter } from './reporter';
import { SignalBuilder } from './signal-builder';
import type { Choice } from './systems/auto';
import type { Blueprint } from './systems/blueprint';
import type { Value } from './values';

/** A place where a value in residues has to fit the system. */
export interface Read {
  readonly signal: Signal;
  readonly span: Span;
  /** The output that is read, if it is one. */
  readonly name?: string;
  /** The call that it is inlined into. */
  readonly call?: Span;
}

/** The file, a system or a design, while it is checked. */
export interface Block {
  readonly kind: 'file' | 'system' | 'design';
  /** Whose moduli apply. It gives undefined if that system has errors. */
  readonly system?: Lazy<System>;
  readonly signals: SignalBuilder;
  readonly reads: Read[];
  hasState: boolean;
  /** Holds an expression that is no part of the file, and so cannot read the signals of its designs. */
  readonly isLoneExpression?: boolean;
}

/** Where evaluation stands. */
export interface Place {
  readonly block: Block;
  /** Inside `binary(...)`. */
  readonly inBinary?: boolean;
  /** In code that never runs, such as the branch that a constant condition rules out. Its errors are not reported. */
  readonly isIdle?: boolean;
  /** The outermost call whose function is being inlined. */
  readonly call?: Span;
}

/** The meaning of a file's names. */
export interface Declarations {
  readonly values: Map<Binding, Lazy<Value>>;
  readonly systems: Map<Binding, Lazy<System>>;
  readonly blueprints: Map<System, Blueprint>;
  /** The moduli of the systems with `moduli auto`. */
  readonly choices: ReadonlyMap<SystemStatement, Choice>;
  /** This is the first of the two checks that `moduli auto` takes, and nothing of it is shown. */
  readonly isProbe: boolean;
}

/** The state that checking one text carries along. */
export class Context {
  readonly budget: Budget;
  readonly facts = new FactTable<Expression>();
  readonly nameFacts = new FactTable<Binding>();
  /** The parameters and loop variables now in force. */
  readonly locals = new Map<Binding, Value | undefined>();
  place: Place;
  depth = 0;
  /** For a trace: work on residues becomes signals, even where its operands are constants. */
  unfolds = false;

  constructor(
    readonly names: Names,
    readonly reporter: Reporter,
    readonly declarations: Declarations,
  ) {
    this.budget = new Budget(reporter);
    this.place = { block: this.createBlock('file') };
  }

  get signals(): SignalBuilder {
    return this.place.block.signals;
  }

  createBlock(kind: Block['kind'], system?: Lazy<System>): Block {
    return { kind, system, signals: new SignalBuilder(this.budget), reads: [], hasState: false };
  }

  at<T>(place: Place, work: () => T): T {
    const outer = this.place;
    this.place = place;
    try {
      return work();
    } finally {
      this.place = outer;
    }
  }

  with<T>(change: Partial<Place>, work: () => T): T {
    return this.at({ ...this.place, ...change }, work);
  }

  /** Undefined if the work is rejected. */
  attempt<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      return this.recover(thrown);
    }
  }

  recover(thrown: unknown): undefined {
    if (!(thrown instanceof Rejection)) throw thrown;
    if (thrown.diagnostic) this.report(thrown.diagnostic);
    return undefined;
  }

  report(diagnostic: Diagnostic): void {
    const { isIdle, call } = this.place;
    if (isIdle) return;
    if (!call) return this.reporter.report(diagnostic);
    const related = [...(diagnostic.related ?? []), { span: call, message: IN_THIS_CALL }];
    this.reporter.report({ ...diagnostic, related });
  }

  /** Works out a declaration when it is first needed, so that the order of declarations does not matter. */
  lazy<T>(name: string, block: Block, compute: () => T | undefined): Lazy<T> {
    return new Lazy(name, () => this.at({ block }, () => this.attempt(compute)));
  }
}

export const IN_THIS_CALL = 'in this call';

export class Lazy<T> {
  private state: 'waiting' | 'running' | 'done' = 'waiting';
  private result?: T;

  constructor(
    readonly name: string,
    private readonly compute: () => T | undefined,
  ) {}

  /** `span` is the place that needs it. */
  get(span: Span): T | undefined {
    if (this.state === 'running') {
      const help = 'break the cycle; feedback goes through a `reg`, which holds the value of the sample before';
      reject('circular-definition', span, `\`${this.name}\` depends on itself`, help);
    }
    if (this.state === 'waiting') {
      this.state = 'running';
      this.result = this.compute();
      this.state = 'done';
    }
    return this.result;
  }
}
