export interface BuiltinDoc {
  readonly name: string;
  /** A name that ends in `?` may be left out, and one that starts with `...` repeats. */
  readonly parameters: readonly string[];
  readonly summary: string;
  readonly formula: string;
  readonly whenToUse: string;
  /** What it asks of its place: constant arguments, a design, a system, or a system with or without `redundant`. */
  readonly needs?: 'constants' | 'design' | 'system' | 'plain system' | 'redundant system';
}

const DOCS = [
  {
    name: 'len',
    parameters: ['list'],
    summary: 'The number of elements in a list. It is a constant, also for a list of signals.',
    formula: 'len([a, b, c]) = 3',
    whenToUse: 'To loop over a list of any length: `for i in 0..len(h) - 1`.',
  },
  {
    name: 'sum',
    parameters: ['...values'],
    summary: 'The sum of a list, or of several values. An empty sum is 0.',
    formula: 'sum([a, b, c]) = a + b + c',
    whenToUse: 'For dot products and filters. The whole sum is reduced once in each channel.',
  },
  {
    name: 'min',
    parameters: ['...values'],
    summary: 'The least of a list, or of several values.',
    formula: 'min(a, b) = a < b ? a : b',
    whenToUse: 'For an upper limit. Values in residues cost a comparison each, and must fit the system.',
  },
  {
    name: 'max',
    parameters: ['...values'],
    summary: 'The greatest of a list, or of several values.',
    formula: 'max(a, b) = a < b ? b : a',
    whenToUse: 'For pooling, and for ReLU as `max(e, 0)`. Values in residues must fit the system.',
  },
  {
    name: 'abs',
    parameters: ['e'],
    summary: 'The magnitude of a value.',
    formula: 'abs(e) = e < 0 ? -e : e',
    whenToUse: 'For distances and edge strength. In residues it costs one sign detection.',
  },
  {
    name: 'sign',
    parameters: ['e'],
    summary: '-1, 0 or 1, as the value is negative, zero or positive.',
    formula: 'sign(e) = (e > 0) - (e < 0)',
    whenToUse: 'When zero must be told apart too; otherwise `e < 0` is smaller.',
  },
  {
    name: 'clamp',
    parameters: ['e', 'lo', 'hi'],
    summary: 'The value, limited to lo..hi.',
    formula: 'clamp(e, lo, hi) = min(max(e, lo), hi)',
    whenToUse: 'To saturate a pixel or an accumulator, which also narrows its interval.',
  },
  {
    name: 'binary',
    parameters: ['e'],
    summary: 'Computes the expression in ordinary logic, at any width and with no protection from faults.',
    formula: 'binary(e) = e',
    whenToUse: 'To pack words, to round after `correct`, or where a conversion would cost more than it saves.',
  },
  {
    name: 'delay',
    parameters: ['e', 'k'],
    summary: 'The value k samples ago, and 0 before the first. It takes lists too.',
    formula: 'delay(e, k)[n] = e[n - k]',
    whenToUse: 'For the taps of a filter and for line buffers. Delays of one value share one chain of registers.',
    needs: 'design',
  },
  {
    name: 'assume',
    parameters: ['e', 'TYPE'],
    summary: 'Narrows an interval on your word. A sample that breaks it fails, and generated samples avoid it.',
    formula: 'assume(e, lo..hi) = e, given lo <= e <= hi',
    whenToUse: 'Where you know more than the intervals do, as in an accumulator that is cleared in time.',
  },
  {
    name: 'wrap',
    parameters: ['e'],
    summary: "Reduces the value modulo P into the system's range. It costs no logic in residues.",
    formula: 'wrap(e) = (e - low) % P + low, where low is the least value of the system',
    whenToUse: 'When the result is meant modulo P.',
    needs: 'plain system',
  },
  {
    name: 'inverse',
    parameters: ['e', 'm?'],
    summary: 'The inverse in each channel, 0 in a channel that has none. With m, the inverse of a constant modulo m.',
    formula: 'inverse(e) * e = 1 (mod pᵢ)',
    whenToUse: 'For exact division: `wrap(a * inverse(b))` is a / b when b divides a and is coprime to P.',
  },
  {
    name: 'residues',
    parameters: ['e'],
    summary: 'The list of residues, in binary: working channels first, then redundant ones. Faults show as they are.',
    formula: 'xᵢ = e % pᵢ',
    whenToUse: 'To send each channel to its own port or store. `S(...)` is the reverse.',
    needs: 'system',
  },
  {
    name: 'digits',
    parameters: ['e'],
    summary: 'The mixed-radix digits, lowest first, in the declared order of the moduli.',
    formula: 'X = d₁ + d₂p₁ + d₃p₁p₂ + …',
    whenToUse: 'For a positional form without wide arithmetic.',
    needs: 'system',
  },
  {
    name: 'rank',
    parameters: ['e'],
    summary: 'How many times the sum of the Chinese remainder theorem passes P.',
    formula: '⌊ΣBᵢxᵢ / P⌋',
    whenToUse: 'To study or build conversions on the orthogonal bases.',
    needs: 'system',
  },
  {
    name: 'normalized_rank',
    parameters: ['e'],
    summary: 'The rank when each term is first reduced in its channel. It is less than the number of moduli.',
    formula: '⌊ΣPᵢ·|wᵢxᵢ|ₚᵢ / P⌋',
    whenToUse: 'For base extension, where a small rank keeps the correction small.',
    needs: 'system',
  },
  {
    name: 'core',
    parameters: ['e'],
    summary: "Akushsky's core function, with weights that leave no critical cores.",
    formula: 'Σvᵢ⌊X/pᵢ⌋',
    whenToUse: 'For a magnitude that never falls as X rises, computed modulo a power of two.',
    needs: 'system',
  },
  {
    name: 'diagonal',
    parameters: ['e'],
    summary: 'The diagonal function: the sum of the quotients by every modulus.',
    formula: 'Σ⌊X/pᵢ⌋',
    whenToUse: 'For a magnitude that never falls as X rises, computed modulo ΣPᵢ.',
    needs: 'system',
  },
  {
    name: 'pirlo',
    parameters: ['e'],
    summary: "Pirlo's function: the quotient by the last modulus.",
    formula: '⌊X/pₙ⌋',
    whenToUse: 'For a coarse magnitude, narrower than X by one channel.',
    needs: 'system',
  },
  {
    name: 'interval_index',
    parameters: ['e'],
    summary: "Kolyada's interval index, which may be negative.",
    formula: '(X − Σᵢ<ₙ Mᵢ·|xᵢ/Mᵢ|ₚᵢ) / Wₙ, with Wₙ = P/pₙ and Mᵢ = Wₙ/pᵢ',
    whenToUse: 'For magnitude from arithmetic that is no wider than a channel.',
    needs: 'system',
  },
  {
    name: 'correct',
    parameters: ['e', 'erased?'],
    summary: 'The one legal value within t faulty channels of the word, or else the legal value nearest 0.',
    formula: '2t + erasures < distance',
    whenToUse: 'Wherever a protected value leaves the channels. `erased` is a mask of channels known to be lost.',
    needs: 'redundant system',
  },
  {
    name: 'faulty',
    parameters: ['e', 'erased?'],
    summary: 'True when the channels that are not erased hold no legal word.',
    formula: 'finds up to distance − 1 − erasures faulty channels',
    whenToUse: 'For an alarm or a retry. It is much smaller than `correct`.',
    needs: 'redundant system',
  },
  {
    name: 'fault_mask',
    parameters: ['e', 'erased?'],
    summary: 'The channels that `correct` changed, bit i for channel i. It is 0 when the word is uncorrectable.',
    formula: 'Σ2ⁱ·(xᵢ ≠ correct(e) % pᵢ)',
    whenToUse: 'To log faults, or to retire a channel that keeps failing.',
    needs: 'redundant system',
  },
  {
    name: 'uncorrectable',
    parameters: ['e', 'erased?'],
    summary: 'True when no legal value lies within t faulty channels of the word.',
    formula: 'no legal X differs from the word in t channels or fewer',
    whenToUse: 'Beside `correct`, to tell a repaired value from the fallback.',
    needs: 'redundant system',
  },
  {
    name: 'overflows',
    parameters: ['e'],
    summary: 'True when the value has left the legal range. It need only fit the product of all the moduli.',
    formula: 'e < low || e > high',
    whenToUse: 'To catch at run time an overflow that the intervals cannot rule out. It assumes no fault.',
    needs: 'redundant system',
  },
  {
    name: 'gcd',
    parameters: ['...values'],
    summary: 'The greatest common divisor.',
    formula: 'gcd(63, 51) = 3',
    whenToUse: 'To assert that two numbers are coprime.',
    needs: 'constants',
  },
  {
    name: 'lcm',
    parameters: ['...values'],
    summary: 'The least common multiple.',
    formula: 'lcm(4, 6) = 12',
    whenToUse: 'For the range of a list of moduli: for coprime ones it is their product.',
    needs: 'constants',
  },
  {
    name: 'is_prime',
    parameters: ['n'],
    summary: 'Whether n is prime, by the Baillie-PSW test.',
    formula: 'is_prime(251) = true',
    whenToUse: 'To assert what the `index` multiplier or the `fermat` inverse needs.',
    needs: 'constants',
  },
  {
    name: 'next_prime',
    parameters: ['n'],
    summary: 'The least prime above n.',
    formula: 'next_prime(251) = 257',
    whenToUse: 'To derive moduli from a width.',
    needs: 'constants',
  },
  {
    name: 'bits',
    parameters: ['n'],
    summary: "The width of a wire that holds n: at least 1, and in two's complement if n is negative.",
    formula: 'bits(255) = 8, bits(256) = 9, bits(-128) = 8',
    whenToUse: 'To derive a shift or a width from a constant.',
    needs: 'constants',
  },
  {
    name: 'crt',
    parameters: ['residues', 'moduli'],
    summary: 'The least non-negative value with these residues. The moduli may share factors.',
    formula: 'crt([11, 41], [30, 85]) = 41',
    whenToUse: 'To solve congruences without declaring a system.',
    needs: 'constants',
  },
] as const satisfies readonly BuiltinDoc[];

export type BuiltinName = (typeof DOCS)[number]['name'];

export const BUILTIN_DOCS: readonly BuiltinDoc[] = DOCS;

const BY_NAME = new Map(BUILTIN_DOCS.map((doc) => [doc.name, doc]));

export function builtinDoc(name: string): BuiltinDoc | undefined {
  return BY_NAME.get(name);
}
