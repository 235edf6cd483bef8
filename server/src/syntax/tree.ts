import type { Diagnostic } from '../source/diagnostic';
import type { Span } from '../source/span';

/** Parsing never fails: what could not be read becomes an `error` expression or an empty name, with one diagnostic. */
export interface ParsedFile {
  readonly text: string;
  readonly statements: readonly Statement[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

/** `text` is empty where the name is missing. */
export interface Name {
  readonly text: string;
  readonly span: Span;
}

export type UnaryOperator = '-' | '+' | '!';
export type Comparison = '==' | '!=' | '<' | '<=' | '>' | '>=';
export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | '**' | '^' | '<<' | '>>' | '&&' | '||' | Comparison;

export type Expression =
  | Node<'error'>
  | (Node<'integer'> & { readonly value: bigint })
  | (Node<'boolean'> & { readonly value: boolean })
  | (Node<'name'> & { readonly name: Name })
  | (Node<'parentheses'> & { readonly inner: Expression })
  | (Node<'unary'> & { readonly operator: UnaryOperator; readonly operand: Expression })
  | BinaryExpression
  | RangeExpression
  | ConditionalExpression
  | (Node<'list'> & { readonly elements: readonly Expression[] })
  | Comprehension
  | (Node<'index'> & { readonly list: Expression; readonly index: Expression })
  | CallExpression;

export interface BinaryExpression extends Node<'binary'> {
  readonly operator: BinaryOperator;
  readonly operatorSpan: Span;
  readonly left: Expression;
  readonly right: Expression;
}

export interface RangeExpression extends Node<'range'> {
  readonly low: Expression;
  readonly high: Expression;
}

export interface ConditionalExpression extends Node<'conditional'> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}

/** `[e for i in 0..3 for j in list]`, or the same without brackets as a call's only argument. */
export interface Comprehension extends Node<'comprehension'> {
  readonly element: Expression;
  readonly loops: readonly { readonly variable: Name; readonly over: Expression }[];
}

/** The type in `assume(e, TYPE)` arrives as an argument: a name such as `u8`, or a range. */
export interface CallExpression extends Node<'call'> {
  readonly callee: Name;
  readonly args: readonly Expression[];
}

/** `u8`, `0..99`, `rns`, `rns u8`, each with any number of `[k]`. */
export interface TypeNode {
  readonly span: Span;
  readonly residue: boolean;
  /** A name (`u8`, `s12`, `bool`) or a range; absent in a bare `rns`. */
  readonly bounds?: Expression;
  /** In `0..n[4]` the brackets are the array's, not an index of `n`. */
  readonly lengths: readonly Expression[];
}

interface Declaration<Kind extends string> extends Node<Kind> {
  readonly name: Name;
  /** The `///` lines above it. */
  readonly doc?: string;
}

export interface ValueStatement extends Declaration<'const' | 'let' | 'next'> {
  readonly value: Expression;
}

export interface FunctionStatement extends Declaration<'fn'> {
  readonly parameters: readonly Name[];
  readonly body: Expression;
}

export interface SystemStatement extends Declaration<'system'> {
  readonly body: readonly Statement[];
}

export interface DesignStatement extends Declaration<'design'> {
  readonly system: Name;
  readonly body: readonly Statement[];
}

/** `values` is empty with `auto`. `{7, 8, 9}` arrives as one list. */
export interface ModuliStatement extends Node<'moduli' | 'redundant'> {
  readonly auto: boolean;
  readonly trusted: boolean;
  readonly values: readonly Expression[];
}

export interface InputStatement extends Node<'in'> {
  readonly names: readonly Name[];
  readonly type: TypeNode;
  readonly doc?: string;
}

export interface OutputStatement extends Declaration<'out'> {
  readonly type?: TypeNode;
  readonly value: Expression;
}

export interface RegisterStatement extends Declaration<'reg'> {
  readonly type: TypeNode;
  readonly initial: Expression;
}

export interface Assignment {
  readonly name: Name;
  readonly value: Expression;
}

export interface TestRow {
  readonly span: Span;
  readonly inputs: readonly Assignment[];
  readonly outputs: readonly Assignment[];
}

/** `name.text` is the title without its quotes. */
export interface TestStatement extends Declaration<'test'> {
  readonly rows: readonly TestRow[];
}

/** The parser takes any statement in any block; the checker says where each belongs. */
export type Statement =
  | ValueStatement
  | FunctionStatement
  | SystemStatement
  | DesignStatement
  | ModuliStatement
  | InputStatement
  | OutputStatement
  | RegisterStatement
  | TestStatement
  | (Node<'eval' | 'assert' | 'pipeline' | 'detects' | 'corrects'> & { readonly value: Expression })
  | (Node<'interface' | 'optimize' | 'target'> & { readonly choice: Name })
  | (Node<'use'> & { readonly methodKind: Name; readonly method: Name })
  | (Node<'range'> & { readonly type: TypeNode })
  | Node<'signed' | 'import' | 'error'>;
