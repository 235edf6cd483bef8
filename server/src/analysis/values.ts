import type { Signal } from '../design/signal';
import { point, type Interval } from '../math/interval';
import type { Span } from '../source/span';
import type { Fact } from './result';

export type Constant = Extract<Fact, { kind: 'constant' }>;

/**
 * `interval` follows the language's rules on the expression as written, and sets the width of a port.
 * The signal's own interval may be tighter.
 */
export interface Dynamic extends Extract<Fact, { kind: 'signal' }> {
  readonly signal: Signal;
}

export interface List {
  readonly kind: 'list';
  readonly elements: readonly Value[];
  /** Elements at every level. Lists can share their parts, so this may be far more than the text suggests. */
  readonly size: number;
  readonly depth: number;
}

export type Scalar = Constant | Dynamic;

/** What an expression evaluates to. Where it has an error there is no value, and nothing that uses it complains. */
export type Value = Scalar | List;

/** A value with the text that it came from. */
export interface Operand<V extends Value = Value> {
  readonly value: V;
  readonly span: Span;
}

export function constant(value: bigint): Constant {
  return { kind: 'constant', value, isBool: false };
}

export function truth(value: boolean): Constant {
  return { kind: 'constant', value: BigInt(value), isBool: true };
}

export function dynamic(signal: Signal, isBool = false, interval = signal.interval): Dynamic {
  return { kind: 'signal', domain: signal.domain, interval, isBool, signal };
}

export function list(elements: readonly Value[]): List {
  let [size, depth] = [elements.length, 1];
  for (const element of elements) {
    if (element.kind !== 'list') continue;
    size += element.size;
    depth = Math.max(depth, element.depth + 1);
  }
  return { kind: 'list', elements, size, depth };
}

export function intervalOf(value: Scalar): Interval {
  if (value.kind === 'signal') return value.interval;
  return value.faulty && value.system ? value.system.legal : point(value.value);
}

export function isInResidues(value: Scalar): boolean {
  return value.kind === 'signal' && value.domain === 'residue';
}

export function scalarsOf(value: Value, found: Scalar[] = []): Scalar[] {
  if (value.kind !== 'list') found.push(value);
  else for (const element of value.elements) scalarsOf(element, found);
  return found;
}

/** `suffix` spells the scalar's place as a port's name does: `_2_0`. */
export function mapScalars(value: Value, map: (scalar: Scalar, suffix: string) => Value, suffix = ''): Value {
  if (value.kind !== 'list') return map(value, suffix);
  return list(value.elements.map((element, i) => mapScalars(element, map, `${suffix}_${i}`)));
}

export function allDefined<T>(values: readonly (T | undefined)[]): values is readonly T[] {
  return !values.includes(undefined);
}
