import type { Domain } from '../../design/signal';
import { max, min } from '../../math/integers';
import { below, encloses, union, type Interval } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { expectInteger, expectList } from '../expect';
import { reject } from '../reporter';
import { dynamic, intervalOf, isInResidues, list, type Operand, type Scalar, type Value } from '../values';
import { showInterval, showNumber, showShape } from '../wording';
import { blockSystem, fitsSystem, toBinary, toDomain } from './conversion';

/**
 * The option that a signal picks, counted from 0. Options that are all binary stay binary.
 * `interval` is for a caller that knows better than the union of the options.
 */
export function select(
  cx: Context,
  index: Operand<Scalar>,
  options: readonly Operand<Scalar>[],
  span: Span,
  interval?: Interval,
): Scalar {
  const values = options.map(({ value }) => value);
  const result = interval ?? values.map(intervalOf).reduce(union);
  const domain = domainOfSelection(cx, values, result, span);
  const operands = [toBinary(cx, index), ...options.map((option) => toDomain(cx, option, domain))];
  const signal = cx.signals.add({ kind: 'select' }, operands, domain, result, span);
  return dynamic(signal, !interval && values.every(({ isBool }) => isBool));
}

function domainOfSelection(cx: Context, options: readonly Scalar[], result: Interval, span: Span): Domain {
  const inResidues = options.filter((value) => isInResidues(value) || (value.kind === 'constant' && value.faulty));
  if (cx.place.inBinary || inResidues.length === 0) return 'binary';
  // Where only a binary option is too wide for the system, the others can join it, unless that drops their protection.
  const isTooWide =
    !fitsSystem(cx, result, span) && inResidues.every((value) => fitsSystem(cx, intervalOf(value), span));
  return isTooWide && !blockSystem(cx, span)?.redundancy ? 'binary' : 'residue';
}

/** As `select`, element by element where the options are lists. */
export function selectValue(cx: Context, index: Operand<Scalar>, options: readonly Operand[], span: Span): Value {
  const [first] = options;
  cx.budget.spend(options.length, span);
  const odd = options.find(({ value }) => showShape(value) !== showShape(first.value));
  if (odd) {
    const message = `one choice is ${showShape(odd.value)}, and another is ${showShape(first.value)}`;
    reject('shape-mismatch', span, message, 'give every choice the same shape');
  }
  if (first.value.kind !== 'list') return select(cx, index, options as readonly Operand<Scalar>[], span);
  const column = (i: number): Operand[] => options.map((option) => ({ ...option, value: expectList(option)[i] }));
  return list(first.value.elements.map((_, i) => selectValue(cx, index, column(i), span)));
}

/** What a constant condition picks. With a signal on either side, its interval is still the union of both. */
export function widenByOther(cx: Context, chosen: Value, other: Value | undefined, span: Span): Value {
  if (chosen.kind === 'list') {
    if (other?.kind !== 'list' || other.elements.length !== chosen.elements.length) return chosen;
    cx.budget.spend(chosen.elements.length, span);
    return list(chosen.elements.map((element, i) => widenByOther(cx, element, other.elements[i], span)));
  }
  if (!other || other.kind === 'list' || (chosen.kind === 'constant' && other.kind === 'constant')) return chosen;
  const signal =
    chosen.kind === 'signal'
      ? chosen.signal
      : toDomain(cx, { value: chosen, span }, chosen.faulty ? 'residue' : 'binary');
  return dynamic(signal, chosen.isBool && other.isBool, union(intervalOf(chosen), intervalOf(other)));
}

export function elementAt(cx: Context, source: Operand, index: Operand<Scalar>, span: Span): Value {
  const elements = expectList(source);
  const reach = intervalOf(index.value);
  if (elements.length === 0 || !encloses(below(BigInt(elements.length)), reach)) rejectIndex(index, elements.length);
  if (index.value.kind === 'constant') return elements[Number(expectInteger(index, 'an index'))];
  // An element that the index cannot reach must not widen the result, so the nearest that it can stands in.
  const options = Array.from({ length: Math.max(2, Number(reach.high) + 1) }, (_, i) => ({
    value: elements[Number(min(max(BigInt(i), reach.low), reach.high))],
    span: source.span,
  }));
  return selectValue(cx, index, options, span);
}

function rejectIndex({ value, span }: Operand<Scalar>, length: number): never {
  const index = value.kind === 'constant' ? `is ${showNumber(value.value)}` : `lies in ${showInterval(value.interval)}`;
  const valid = `0..${length - 1}`;
  if (length === 0)
    return reject('index-out-of-range', span, `the index ${index}, but the list is empty`, 'fill the list');
  const help =
    value.kind === 'constant'
      ? 'indices count from 0, and `a..b` includes both ends'
      : `give it the type ${valid}, or clamp it`;
  return reject('index-out-of-range', span, `the index ${index}, but the list has ${valid}`, help);
}
