import { bitLength, ceilDiv, floorDiv, max, mod, pow2, sum as total } from '../../math/integers';
import { interval, size } from '../../math/interval';
import type { Logic } from '../logic';
import { addUp } from './add-up';
import { chooseCandidate } from './candidates';
import { binaryWeights, bitsPart, lookupPart, mapRows, plus, sumOf, type Part, type Reduction, type Sum } from './sum';
import type { Bit } from '../netlist';

const LARGEST_QUOTIENT_TABLE = 5;
/** How many more fraction bits an exact quotient is worth, since it spares a second candidate. */
const BITS_FOR_EXACTNESS = 4;

/** 2^bits (sum - low) / modulus lies between `fraction` and `fraction + error`. */
interface Estimate {
  readonly bits: number;
  readonly fraction: Sum;
  readonly error: bigint;
}

/** Adds up a few bits of sum / modulus beside the sum itself, so that the quotient is there when the sum is. */
export function subtractEstimatedQuotient(logic: Logic, sum: Sum, reduction: Reduction): Bit[] {
  const { modulus, window } = reduction;
  let rough = estimateWith(sum, reduction, 1);
  while (rough.error > pow2(rough.bits)) rough = estimateWith(sum, reduction, rough.bits + 1);
  const exact = exactEstimate(sum, reduction, rough.bits);
  const { bits, fraction } = exact ? { ...exact, fraction: plus(exact.fraction, exact.error) } : rough;

  const least = fraction.range.low >> BigInt(bits);
  const spread = (fraction.range.high >> BigInt(bits)) - least;
  const quotient = addUp(logic, plus(fraction, -least << BigInt(bits)), bits + bitLength(spread), bits);
  const rest = {
    parts: [...sum.parts, multiplesOf(quotient, spread, -modulus)],
    constant: sum.constant - least * modulus,
    range: exact ? window : interval(window.low, window.low + 2n * modulus - 1n),
  };
  return chooseCandidate(logic, rest, reduction) as Bit[];
}

/** Where the window leaves part of the modulus unused, an error that fits in the gap does no harm. */
function exactEstimate(sum: Sum, reduction: Reduction, leastBits: number): Estimate | undefined {
  const gap = reduction.modulus - size(reduction.window) + 1n;
  for (let bits = leastBits; bits <= leastBits + BITS_FOR_EXACTNESS; bits++) {
    if (gap << BigInt(bits) <= reduction.modulus) continue;
    const estimate = estimateWith(sum, reduction, bits);
    if (estimate.error * reduction.modulus < gap << BigInt(bits)) return estimate;
  }
  return undefined;
}

function estimateWith(sum: Sum, { modulus, window }: Reduction, bits: number): Estimate {
  const share = (value: bigint): bigint => floorDiv(value << BigInt(bits), modulus);
  const loss = (value: bigint | undefined): bigint => mod((value ?? 0n) << BigInt(bits), modulus);
  const parts = sum.parts.map((part) =>
    part.kind === 'lookup'
      ? mapRows(part, share)
      : bitsPart(part.bits.map(({ bit, weight }) => ({ bit, weight: share(weight) }))),
  );
  const losses = sum.parts.map((part) =>
    part.kind === 'lookup' ? part.rows.map(loss).reduce(max) : total(part.bits.map(({ weight }) => loss(weight))),
  );
  const constant = sum.constant - window.low;
  return { bits, fraction: sumOf(parts, share(constant)), error: ceilDiv(total(losses) + loss(constant), modulus) };
}

function multiplesOf(factor: readonly Bit[], most: bigint, step: bigint): Part {
  if (factor.length > LARGEST_QUOTIENT_TABLE) {
    return bitsPart(binaryWeights(factor).map(({ bit, weight }) => ({ bit, weight: weight * step })));
  }
  return lookupPart(
    factor,
    Array.from({ length: 2 ** factor.length }, (_, row) => (row <= most ? BigInt(row) * step : undefined)),
  );
}
