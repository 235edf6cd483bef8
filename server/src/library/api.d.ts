/** Settings that take the place of the file's own. */
export interface Options {
  /** A method for each kind, such as `{ reverse: 'mrc' }`. */
  readonly use?: Readonly<Record<string, string>>;
  readonly optimize?: 'speed' | 'area';
  readonly target?: 'asic' | 'fpga';
}

/** Lines and columns count from 1. */
export interface Diagnostic {
  readonly code: string;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly help: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Outcome {
  /** No diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface CheckResult extends Outcome {
  /** The names of the designs that can be built. */
  readonly designs: readonly string[];
  readonly tests: readonly { readonly design: string; readonly name: string; readonly passed: boolean }[];
}

export type Value = bigint | boolean | readonly Value[];

export interface EvaluateResult extends Outcome {
  readonly value?: Value;
  /** Of an integer, in each channel of the system, if there is one. */
  readonly residues?: readonly bigint[];
}

export interface BuiltDesign {
  readonly name: string;
  readonly verilog: string;
  /** A self-checking testbench. */
  readonly testbench: string;
  /** In clocks; the least latency of a stream. */
  readonly latency: number;
  /** The data ports of the Verilog module, in order. */
  readonly ports: readonly {
    readonly name: string;
    readonly direction: 'input' | 'output';
    readonly width: number;
    readonly signed: boolean;
  }[];
  /** The working moduli, then the redundant ones. */
  readonly moduli: readonly bigint[];
  readonly methods: Readonly<Record<string, string | undefined>>;
}

export interface BuildResult extends Outcome {
  /** Empty unless `ok`. */
  readonly designs: readonly BuiltDesign[];
}

/** Checks the text of a `.rns` file, and runs its asserts and tests in the model. */
export function check(source: string, options?: Options): CheckResult;

/** Evaluates a constant expression among a file's names. `over` names the system, if the file has several. */
export function evaluate(source: string, expression: string, options?: { readonly over?: string }): EvaluateResult;

/** Generates every design of a file, or the one named. It writes nothing. */
export function build(source: string, options?: Options & { readonly design?: string }): BuildResult;
