import type { Interval } from '../math/interval';
import type { Span } from '../source/span';

/** How a signal is carried: as one binary word, or as one residue for each channel. */
export type Domain = 'binary' | 'residue';

export type Characteristic = 'rank' | 'normalized_rank' | 'core' | 'diagonal' | 'pirlo' | 'interval_index';
export type Decoding = 'correct' | 'faulty' | 'fault_mask' | 'uncorrectable';

/** What a signal computes. Operands are in the signal's own domain unless a comment says otherwise. */
export type Operation =
  | { readonly kind: 'constant'; readonly value: bigint }
  /** `port` indexes the design's inputs. */
  | { readonly kind: 'input'; readonly port: number }
  /** The value of the design's register of that index, before this sample's update. */
  | { readonly kind: 'state'; readonly register: number }
  /** Binary to residues. */
  | { readonly kind: 'forward' }
  /** Residues to binary. */
  | { readonly kind: 'reverse' }
  /** `add` takes any number of operands, `multiply` two. */
  | { readonly kind: 'add' | 'negate' | 'multiply' }
  /** The exponent is at least 2. */
  | { readonly kind: 'power'; readonly exponent: bigint }
  /**
   * Floor division by a positive divisor. A constant divisor is a binary constant in either domain.
   * With a dividend in residues the result is in residues, and a divisor that is a signal is too.
   */
  | { readonly kind: 'quotient' | 'remainder' }
  /** Residues modulo the product of these working channels, reading no others. The result is in residues. */
  | { readonly kind: 'channel_remainder'; readonly channels: readonly number[] }
  /** Two operands of one domain; the result is a binary bool. */
  | { readonly kind: 'less' | 'equal' }
  /** On binary bools. */
  | { readonly kind: 'and' | 'or' | 'not' }
  /** A binary index counted from 0, then the options. `c ? a : b` is select(c, b, a). */
  | { readonly kind: 'select' }
  /** Residues, reduced modulo P into the system's capacity. */
  | { readonly kind: 'wrap' }
  /** The operand, on the designer's word that it lies in this signal's interval. */
  | { readonly kind: 'assume' }
  /** Binary operands as residues: one for each working channel, or one for every channel as a raw word. */
  | { readonly kind: 'from_residues' }
  /** One channel of residues as it stands, in binary. */
  | { readonly kind: 'residue'; readonly channel: number }
  /** Residues in, binary out. */
  | { readonly kind: 'digit'; readonly position: number }
  /** Residues in, binary out. */
  | { readonly kind: 'characteristic'; readonly name: Characteristic }
  /** The inverse in each channel. */
  | { readonly kind: 'inverse' }
  /** Residues, then an optional binary mask of erased channels. Every result is binary. */
  | { readonly kind: 'decode'; readonly result: Decoding }
  /** Residues in, a binary bool out. */
  | { readonly kind: 'overflows' };

/**
 * One integer in a design. In a redundant system, residues from a port or a raw word may be any bits:
 * `select`, `assume` and registers pass those on unchanged, and arithmetic and output ports reduce them.
 */
export interface Signal {
  /** Its index in the design's `signals`. */
  readonly id: number;
  readonly operation: Operation;
  readonly operands: readonly Signal[];
  readonly domain: Domain;
  /** Holds the integer on every sample. It may be tighter than the operands suggest, as for `abs`. */
  readonly interval: Interval;
  readonly span: Span;
  /** The user's name for it, as a Verilog identifier would spell it: `acc`, `taps_3`. */
  readonly name?: string;
}
