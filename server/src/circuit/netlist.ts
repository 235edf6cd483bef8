import type { Block, Word } from '../graph/word';
import type { Interval } from '../math/interval';
import type { Span } from '../source/span';
import type { WordRecord } from './record';

/** A net or its complement: twice the net's number, plus one if inverted. Net 0 is the constant 0. */
export type Bit = number;

export const ZERO: Bit = 0;
export const ONE: Bit = 1;

export function not(bit: Bit): Bit {
  return bit ^ 1;
}

export function netOf(bit: Bit): number {
  return bit >> 1;
}

export function isInverted(bit: Bit): boolean {
  return (bit & 1) === 1;
}

export function isConstant(bit: Bit): boolean {
  return bit <= ONE;
}

/** Named bits, lowest first. Names are wishes: the printer makes them legal and unique. */
export interface Bus {
  readonly name: string;
  readonly bits: readonly Bit[];
}

/** A bus that holds an integer, in two's complement if its interval has negative values. */
export interface Wire extends Bus {
  readonly interval: Interval;
}

/**
 * `mux` is [select, when 0, when 1]; `and_or` is [a, b, c] for a & b | c. The adders give [sum, carry].
 * A `buffer` is free: it gives a port a net of its own.
 */
export type GateKind = 'buffer' | 'and' | 'or' | 'xor' | 'mux' | 'and_or' | 'half_adder' | 'full_adder';

/** A summand of a word operator: the product of one or two operands, shifted left, and negated if `negative`. */
export interface Summand {
  readonly negative: boolean;
  readonly shift: number;
  /** Each takes `width` bits of the cell's inputs, starting at `from`. */
  readonly factors: readonly { readonly from: number; readonly width: number; readonly signed: boolean }[];
}

interface Connected {
  readonly inputs: readonly Bit[];
  /** Never inverted and never constant. */
  readonly outputs: readonly Bit[];
}

export type Cell =
  | (Connected & { readonly kind: GateKind })
  /** One row for every address. */
  | (Connected & { readonly kind: 'table'; readonly rows: readonly bigint[] })
  /** A sum that is printed with `+` and `*`, for an FPGA's carry chains and multipliers. It wraps at its width. */
  | (Connected & { readonly kind: 'operator'; readonly summands: readonly Summand[] });

/** A heap, an adder, a table or the like: one leaf module. Its cells read only its inputs and each other. */
export interface Leaf {
  readonly name: string;
  /** The stem of the module's name. */
  readonly kind: string;
  /** What the outputs are, in terms of the ports' names. */
  readonly contract: string;
  /** Any bits of the block: inverted, constant, repeated or unused ones too. */
  readonly inputs: readonly Bus[];
  /** Each bit is a constant or the output of a buffer among `cells`. */
  readonly outputs: readonly Bus[];
  /** Each comes after those that it reads. */
  readonly cells: readonly Cell[];
}

/** One instance in the top module. */
export interface NetBlock {
  readonly origin: Block;
  /** Each is a design input, a register's state or an earlier block's output. */
  readonly inputs: readonly Wire[];
  readonly leaves: readonly Leaf[];
  /** The method's named steps, as bits of the inputs and of the leaves' outputs. */
  readonly steps: readonly Wire[];
  /** One for each bit of the outputs. */
  readonly buffers: readonly Cell[];
  readonly outputs: readonly Wire[];
}

/** State that advances once for each accepted sample. */
export interface StateRegister {
  readonly state: Wire;
  /** Any bits of the top module. */
  readonly next: readonly Bit[];
  readonly initial: bigint;
  /** Set for a loop variable, which steps on each clock until this bit is 1. */
  readonly done?: Bit;
  readonly channel?: number;
  readonly span?: Span;
}

/** The logic of one sample, before pipelining. Nets are numbered across the whole design. */
export interface Netlist {
  readonly netCount: number;
  readonly inputs: readonly Wire[];
  readonly registers: readonly StateRegister[];
  /** Each comes after those that it reads. */
  readonly blocks: readonly NetBlock[];
  /** Any bits of the top module. */
  readonly outputs: readonly Wire[];
  /** Every word that a block computes. */
  readonly records: ReadonlyMap<Word, WordRecord>;
  /** The words that have a wire in the top module. */
  readonly wires: ReadonlyMap<Word, Wire>;
}

/** Every cell, each after those that it reads. */
export function cellsOf(block: NetBlock): Cell[] {
  return [...block.leaves.flatMap((leaf) => leaf.cells), ...block.buffers];
}
