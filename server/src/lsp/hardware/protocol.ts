import type { Range } from 'vscode-languageserver';
import type { Exploration } from '../../explore/exploration';
import type { Datapath, Flow, FlowQuery } from './datapath/diagram';
import type { FoundModuli } from './moduli';

/** Why a request could not be met, in the user's terms. */
export interface Problem {
  readonly message: string;
  readonly range?: Range;
}

export type Outcome<Value> = { readonly value: Value } | { readonly problems: readonly Problem[] };

export interface TestOutline {
  readonly name: string;
  readonly range: Range;
}

export interface DesignOutline extends TestOutline {
  readonly tests: readonly TestOutline[];
}

/** A stretch of source and the Verilog lines that it became, counted from 0, both ends included. */
export interface SourceLink {
  readonly source: Range;
  readonly firstLine: number;
  readonly lastLine: number;
}

export interface Preview {
  readonly verilog: string;
  readonly links: readonly SourceLink[];
}

/** Paths. Nothing is written while `foreign` names a file. */
export interface Generated {
  readonly written: readonly string[];
  readonly foreign: readonly string[];
}

/** One way to write a value: in decimal, in hex, as residues. */
export interface Reading {
  readonly text: string;
  readonly description: string;
}

export interface Evaluation {
  /** The plain value comes first. */
  readonly readings: readonly Reading[];
  readonly warnings: readonly string[];
}

export interface TestFailure extends Problem {
  readonly expected?: string;
  readonly actual?: string;
}

/** A test with no failures has passed. */
export interface TestVerdict {
  readonly name: string;
  readonly failures: readonly TestFailure[];
}

export interface TestReport {
  /** The model, or the simulator's name. */
  readonly ranOn: string;
  readonly verdicts: readonly TestVerdict[];
}

export interface Simulator {
  readonly name: string;
  /** By program name. */
  readonly paths: Readonly<Record<string, string>>;
}

/**
 * The requests `rns/NAME`. Each carries the file's text, so it serves a closed file as well as an open one,
 * and its ranges always belong to that text.
 */
export interface Requests {
  outline(params: { text: string }): DesignOutline[];
  preview(params: { text: string; design: string }): Outcome<Preview>;
  /** Without `design`, every design. `replace` lists the foreign files that the user has agreed to lose. */
  generate(params: { text: string; design?: string; folder: string; replace: readonly string[] }): Outcome<Generated>;
  /** `offset` is where in the file names are looked up. */
  evaluate(params: { text: string; offset: number; expression: string }): Outcome<Evaluation>;
  /** Without `expression`, the one at `offset`. */
  trace(params: { text: string; offset: number; expression?: string }): Outcome<string>;
  /** Without `simulator`, in the model. */
  test(params: { text: string; design: string; tests: readonly string[]; simulator?: Simulator }): Outcome<TestReport>;
  datapath(params: { text: string; design: string }): Outcome<Datapath>;
  /** The values on the wires of the datapath of that text. */
  flow(params: { text: string; design: string } & FlowQuery): Outcome<Flow>;
  explore(params: { text: string; design: string }): Outcome<Exploration>;
  /** For the server itself, so it is not among `REQUEST_NAMES`. */
  moduli(params: { text: string }): FoundModuli;
}

export type RequestName = keyof Requests;
export type ParamsOf<Name extends RequestName> = Parameters<Requests[Name]>[0];
export type ResultOf<Name extends RequestName> = ReturnType<Requests[Name]>;

export const REQUEST_NAMES: readonly RequestName[] = [
  'outline',
  'preview',
  'generate',
  'evaluate',
  'trace',
  'test',
  'datapath',
  'flow',
  'explore',
];
