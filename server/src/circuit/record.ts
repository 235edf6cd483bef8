import type { Operand } from './bits';
import type { Bit, Leaf } from './netlist';
import type { Reduction, Sum } from './sums/sum';

/** What the lowering says it did to a sum. `rns verify` checks every note against the cells, and believes none. */
export type SumNote =
  /** The sum is the product of the factors. */
  | { readonly kind: 'product'; readonly factors: readonly [Operand, Operand]; readonly sum: Sum }
  /** The bits are those from `from` up of the sum modulo 2^count. */
  | {
      readonly kind: 'total';
      readonly sum: Sum;
      readonly count: number;
      readonly from: number;
      readonly bits: readonly Bit[];
    }
  /** A reduction starts from this sum, goes through congruent forms, and ends in these bits. */
  | { readonly kind: 'start'; readonly sum: Sum; readonly reduction: Reduction }
  | { readonly kind: 'form'; readonly sum: Sum }
  | { readonly kind: 'end'; readonly bits: readonly Bit[] };

/** How one word was built. */
export interface WordRecord {
  /** As its own block has them. Absent for a word that joins its user's heap. */
  readonly bits?: readonly Bit[];
  readonly leaves: readonly Leaf[];
  readonly notes: readonly SumNote[];
}
