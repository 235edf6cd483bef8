import { bitLength, gcd, inverse, lcm, mod, tryInverse } from '../../math/integers';
import { point, width } from '../../math/interval';
import { isPrime, nextPrime } from '../../math/primes';
import { LIMITS } from '../../source/limits';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { expectInteger, expectList, spreadScalars } from '../expect';
import { reject } from '../reporter';
import { constant, truth, type Operand, type Value } from '../values';
import { count, showNumber } from '../wording';
import type { Builtin, Call } from './builtin';

export const NUMBER_THEORY = {
  gcd: { apply: (cx, call) => combine(cx, call, gcd, 0n) },
  lcm: { apply: (cx, call) => combine(cx, call, lcm, 1n) },
  is_prime: { apply: (cx, call) => truth(isPrime(primeArgument(cx, call, () => 1))) },
  // About one odd number in every bits / 3 is prime, and trial division spares most of the rest a test.
  next_prime: { apply: (cx, call) => constant(nextPrime(primeArgument(cx, call, (bits) => 1 + bits / 32))) },
  bits: { apply: (_, { args }) => constant(BigInt(width(point(expectInteger(args[0], 'the argument of `bits`'))))) },
  crt: { apply: crt },
} satisfies Record<string, Builtin>;

/** The two-argument form of `inverse`. */
export function constantInverse(cx: Context, { args, span }: Call): Value {
  const value = expectInteger(args[0], 'the first argument of `inverse(a, m)`');
  const modulus = expectModulus(args[1]);
  spendOnEuclid(cx, modulus, span);
  const result = tryInverse(value, modulus);
  if (result !== undefined) return constant(result);
  const [a, m, factor] = [value, modulus, gcd(value, modulus)].map(showNumber);
  return reject(
    'invalid-argument',
    span,
    `${a} has no inverse modulo ${m}: they share the factor ${factor}`,
    'use a number coprime to the modulus',
  );
}

/** Euclid's algorithm takes about a step for each bit, and each step is as long as the number. */
export function spendOnEuclid(cx: Context, value: bigint, span: Span): void {
  const bits = bitLength(value);
  cx.budget.spend(Math.ceil((bits / 8) * (1 + bits / 1024)), span);
}

function combine(cx: Context, { name, args, span }: Call, operation: typeof gcd, neutral: bigint): Value {
  let result = neutral;
  for (const operand of spreadScalars(args)) {
    const value = expectInteger(operand, `an argument of \`${name}\``);
    spendOnEuclid(cx, value, span);
    result = operation(result, value);
    cx.budget.weigh(result, span);
  }
  return constant(result);
}

function primeArgument(cx: Context, { name, args, span }: Call, testsFor: (bits: number) => number): bigint {
  const value = expectInteger(args[0], `the argument of \`${name}\``);
  const bits = bitLength(value);
  if (bits > LIMITS.primeBits) {
    const message = `\`${name}\` takes up to ${LIMITS.primeBits} bits, and this number has ${bits}`;
    reject('limit-exceeded', args[0].span, message, 'use a smaller number');
  }
  cx.budget.spend(Math.ceil(testsFor(bits) * bits * (1 + (bits / 512) ** 2)), span);
  return value;
}

function expectModulus(operand: Operand): bigint {
  const modulus = expectInteger(operand, 'a modulus');
  if (modulus > 0n) return modulus;
  return reject(
    'invalid-argument',
    operand.span,
    `a modulus must be positive, and this is ${showNumber(modulus)}`,
    'use 1 or more',
  );
}

function crt(cx: Context, { args: [first, second], span }: Call): Value {
  const residues = expectList(first).map((value) => expectInteger({ value, span: first.span }, 'a residue'));
  const moduli = expectList(second).map((value) => expectModulus({ value, span: second.span }));
  if (residues.length !== moduli.length) {
    const message = `\`crt\` is given ${count(residues.length, 'residue')}, but the list of moduli has ${moduli.length}`;
    reject('shape-mismatch', span, message, 'give one residue for each modulus');
  }
  let [value, period] = [0n, 1n];
  moduli.forEach((modulus, i) => {
    spendOnEuclid(cx, modulus, span);
    const common = gcd(period, modulus);
    const gap = residues[i] - value;
    if (gap % common !== 0n) {
      const known = `the residues before it make the value ${showNumber(mod(value, common))} modulo ${showNumber(common)}`;
      const message = `no value is ${showNumber(residues[i])} modulo ${showNumber(modulus)}: ${known}`;
      reject('invalid-argument', span, message, 'residues must agree modulo the factors that their moduli share');
    }
    const step = modulus / common;
    value += period * mod((gap / common) * inverse(period / common, step), step);
    period *= step;
    cx.budget.weigh(period, span);
  });
  return constant(value);
}
