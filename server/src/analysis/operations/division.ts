import type { Signal } from '../../design/signal';
import { floorDiv, mod, product } from '../../math/integers';
import { below, encloses, type Interval } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { definedValue } from '../expect';
import { reject } from '../reporter';
import { constant, dynamic, intervalOf, isInResidues, type Operand, type Scalar } from '../values';
import { showInterval, showNumber } from '../wording';
import { blockSystem, fitsSystem, readResidues, readTogether, toBinary } from './conversion';
import * as rules from './interval-rules';

/** Floor division. A binary dividend is divided in binary, with no conversion. */

export function quotient(cx: Context, a: Operand<Scalar>, divisor: Operand<Scalar>, span: Span): Scalar {
  const divisors = positiveInterval(divisor);
  const folded = fold(a, divisor, floorDiv);
  if (folded) return folded;
  if (divisor.value.kind === 'constant' && divisors.low === 1n) return { ...a.value, isBool: false };
  const operands = readOperands(cx, a, divisor);
  const interval = rules.quotient(intervalOf(a.value), divisors);
  return dynamic(cx.signals.add({ kind: 'quotient' }, operands, operands[0].domain, interval, span));
}

export function remainder(cx: Context, a: Operand<Scalar>, divisor: Operand<Scalar>, span: Span): Scalar {
  const interval = below(positiveInterval(divisor).high);
  const folded = fold(a, divisor, mod);
  if (folded) return folded;
  if (a.value.kind === 'signal' && divisor.value.kind === 'constant') {
    const { signal } = a.value;
    const channels = signal.domain === 'residue' ? channelsOf(cx, divisor.value.value, span) : undefined;
    if (channels?.length === 0) return dynamic(cx.signals.constant(0n, 'binary', span));
    // Whether a design is accepted must not hang on the moduli that were chosen for it.
    if (channels && blockSystem(cx, span)?.isAuto) readResidues(cx, a);
    if (channels)
      return dynamic(cx.signals.add({ kind: 'channel_remainder', channels }, [signal], 'residue', interval, span));
    const staysOutside = signal.domain === 'binary' || !fitsSystem(cx, interval, span);
    if (staysOutside && encloses(interval, signal.interval)) return dynamic(signal, false, interval);
  }
  // A remainder that the system cannot hold is taken in binary.
  const operands = fitsSystem(cx, interval, span)
    ? readOperands(cx, a, divisor)
    : [toBinary(cx, a), toBinary(cx, divisor)];
  return dynamic(cx.signals.add({ kind: 'remainder' }, operands, operands[0].domain, interval, span));
}

function positiveInterval({ value, span }: Operand<Scalar>): Interval {
  const interval = intervalOf(value);
  if (value.kind === 'constant' && definedValue(value, span) <= 0n) {
    const help = value.value === 0n ? 'divide by 1 or more' : 'negate the dividend instead';
    reject('invalid-divisor', span, `a divisor must be positive, and this is ${showNumber(value.value)}`, help);
  }
  if (interval.low > 0n) return interval;
  const help = 'give it a type that starts at 1, as in `1..255`, or write `max(..., 1)`';
  return reject(
    'invalid-divisor',
    span,
    `a divisor must be positive, but this one lies in ${showInterval(interval)}`,
    help,
  );
}

function fold(a: Operand<Scalar>, b: Operand<Scalar>, compute: (a: bigint, b: bigint) => bigint): Scalar | undefined {
  if (a.value.kind !== 'constant' || b.value.kind !== 'constant') return undefined;
  const result = constant(compute(definedValue(a.value, a.span), b.value.value));
  return a.value.system ? { ...result, system: a.value.system } : result;
}

function readOperands(cx: Context, a: Operand<Scalar>, divisor: Operand<Scalar>): Signal[] {
  if (divisor.value.kind === 'signal') return readTogether(cx, a, divisor);
  const read = isInResidues(a.value) && !cx.place.inBinary ? readResidues : toBinary;
  return [read(cx, a), toBinary(cx, divisor)];
}

/** The working channels whose moduli multiply to the divisor, if some do. */
function channelsOf(cx: Context, divisor: bigint, span: Span): number[] | undefined {
  const moduli = blockSystem(cx, span)?.base.moduli ?? [];
  const channels = moduli.flatMap((modulus, channel) => (divisor % modulus === 0n ? [channel] : []));
  return product(channels.map((channel) => moduli[channel])) === divisor ? channels : undefined;
}
