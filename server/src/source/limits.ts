/** The limits of the compiler, far above real designs. Past one, a file gets a `limit-exceeded` error. */
export const LIMITS = {
  /** Characters in a file. */
  fileLength: 1_000_000,
  /** Expressions, inlined calls and names used before their declaration, one inside another. */
  depth: 600,
  /** Bits in a constant, or in an end of an interval. */
  valueBits: 65_536,
  /** Bits in the argument of `is_prime` and `next_prime`. */
  primeBits: 2048,
  channels: 256,
  /** Bits in the product of all the moduli of a system. */
  systemBits: 16_384,
  /** Values in a list or an array, and rounds of a loop. */
  listLength: 65_536,
  /** Lists inside lists. */
  listDepth: 32,
  /** Operations in a file once loops and calls are unrolled. Long numbers count for more. */
  operations: 1_000_000,
  delay: 16_384,
  pipeline: 1024,
  /** The sets of channels that `correct` has to consider leaving out. */
  projections: 10_000,
} as const;
