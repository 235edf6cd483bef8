import { ceilDiv, floorDiv, max, pow2 } from '../../math/integers';
import { signedBits, width, type Interval } from '../../math/interval';
import { constantBits } from '../bits';
import type { Logic } from '../logic';
import { not, type Bit } from '../netlist';
import { compress } from '../parts/compress';
import { selectByThresholds } from '../parts/select';
import { addUp } from './add-up';
import { toHeap } from './heap';
import { binaryWeights, bitsPart, lookupsOf, plus, type Reduction, type Sum } from './sum';

const MOST_CANDIDATES = 4n;

/** The multiples of the modulus that may have to be taken off the sum. */
export function quotientsOf({ range }: Sum, { modulus, window }: Reduction): Interval {
  const low = ceilDiv(range.low - window.high, modulus);
  return { low, high: max(low, floorDiv(range.high - window.low, modulus)) };
}

/** Subtracts each possible multiple of the modulus side by side, and lets the signs choose. */
export function chooseCandidate(logic: Logic, sum: Sum, reduction: Reduction): Bit[] | undefined {
  const { modulus, window } = reduction;
  const quotients = quotientsOf(sum, reduction);
  const count = width(window);
  if (quotients.high - quotients.low >= MOST_CANDIDATES) return undefined;
  logic.notes.push({ kind: 'form', sum });
  const first = plus(sum, -quotients.low * modulus);
  if (quotients.low === quotients.high) {
    return window.low === window.high ? constantBits(window.low, count) : addUp(logic, first, count);
  }

  const threshold = thresholdOf(reduction);
  const offsets = Array.from({ length: Number(quotients.high - quotients.low) }, (_, i) => -BigInt(i + 1) * modulus);
  const signPlaces = offsets.map((offset) => Math.max(count, signPlaceOf(plus(first, offset - threshold).range)));
  const shared = compressSharedPart(logic, first, Math.max(...signPlaces) + 1);
  const options = [addUp(logic, shared, count)];
  const reached = offsets.map((offset, i) => {
    const place = signPlaces[i];
    const candidate = addUp(logic, plus(shared, offset), threshold === 0n ? place + 1 : count);
    options.push(candidate.slice(0, count));
    return not(
      threshold === 0n ? candidate[place] : addUp(logic, plus(shared, offset - threshold), place + 1, place)[0],
    );
  });
  return selectByThresholds(logic, reached, options);
}

/** A value that parts the window from the one below it. With zero, a candidate's own sign tells. */
function thresholdOf({ modulus, window }: Reduction): bigint {
  return window.high - modulus < 0n && window.low >= 0n ? 0n : window.low;
}

function signPlaceOf(range: Interval): number {
  return width({ low: range.low < 0n ? range.low : signedBits(1).low, high: range.high }) - 1;
}

/**
 * Two rows, and the last table, which takes each candidate's constant into its rows.
 * They are congruent to the sum modulo 2^count, so its range no longer follows from its parts.
 */
function compressSharedPart(logic: Logic, sum: Sum, count: number): Sum {
  if (logic.options.target === 'fpga') {
    return { ...sum, parts: [bitsPart(binaryWeights(addUp(logic, sum, count)))], constant: 0n };
  }
  const lookups = lookupsOf(sum);
  const last = lookups
    .filter(({ address }) => address.length > 0)
    .toSorted((a, b) => logic.latest(a.address) - logic.latest(b.address))
    .slice(-1);
  const rest = { ...sum, parts: sum.parts.filter((part) => part !== last[0]) };
  const { columns, constant } = toHeap(logic, rest, { width: count, wrap: 'drop' });
  const rows = compress(logic, columns, 'drop').map((bits) => bitsPart(binaryWeights(bits)));
  return { parts: [...rows, ...last], constant: constant % pow2(count), range: sum.range };
}
