/** The part of Verilog that Residua writes. */

/** In one vector. */
export const MOST_BITS = 2 ** 20;

export type BinaryOperator = '|' | '^' | '&' | '+' | '-' | '*' | '||' | '&&';

export type Expression =
  | { readonly kind: 'literal'; readonly width: number; readonly value: bigint }
  | { readonly kind: 'name'; readonly name: string; readonly range?: Range }
  /** Highest part first. */
  | { readonly kind: 'join'; readonly parts: readonly Expression[]; readonly copies: number }
  | { readonly kind: 'unary'; readonly operator: '~' | '!' | '|'; readonly operand: Expression }
  | {
      readonly kind: 'binary';
      readonly operator: BinaryOperator;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: 'choice';
      readonly select: Expression;
      readonly whenOne: Expression;
      readonly whenZero: Expression;
    };

export interface Range {
  readonly high: number;
  readonly low: number;
}

/** One `<=`, on the rising edge of `clk`, and the conditions that it stands under. */
export interface Transfer {
  readonly value: Expression;
  readonly conditions: readonly Expression[];
}

export interface Instance {
  readonly module: string;
  readonly connections: ReadonlyMap<string, Expression>;
  readonly offset: number;
}

/** The one thing that drives a whole vector. */
export type Driver =
  | { readonly kind: 'port' }
  | { readonly kind: 'value'; readonly value: Expression }
  | { readonly kind: 'case'; readonly address: Expression; readonly rows: readonly CaseRow[] }
  | { readonly kind: 'clocked'; readonly transfers: Transfer[] }
  | { readonly kind: 'instance'; readonly instance: Instance };

export interface CaseRow {
  /** Absent for `default`. */
  readonly label?: Expression;
  readonly value: Expression;
}

export interface Vector {
  readonly name: string;
  readonly range: Range;
  readonly type: 'wire' | 'reg';
  readonly direction?: 'input' | 'output';
  readonly signed: boolean;
  driver?: Driver;
  /** Of its driver, or else its declaration. */
  offset: number;
}

export interface Module {
  readonly name: string;
  /** In the order of their declarations, so the ports come first. */
  readonly vectors: ReadonlyMap<string, Vector>;
  readonly instances: readonly Instance[];
}

/** The text is not Verilog as Residua writes it. */
export class UnreadableVerilog extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function widthOf({ high, low }: Range): number {
  return high - low + 1;
}
