import type { Definition, Fact } from '../analysis/result';
import { point, union, type Interval } from '../math/interval';
import { leavesOf } from './lookup';

const MOST_DIGITS = 40;

/** A number in full, or its two ends and its length. */
export function shortNumber(value: bigint, mostDigits = MOST_DIGITS): string {
  return `${value < 0n ? '-' : ''}${shortDigits((value < 0n ? -value : value).toString(), mostDigits)}`;
}

export function shortDigits(digits: string, mostDigits = MOST_DIGITS): string {
  if (digits.length <= mostDigits) return digits;
  const kept = Math.floor(mostDigits / 4);
  return `${digits.slice(0, kept)}…${digits.slice(-kept)} (${digits.length} digits)`;
}

export function shortInterval({ low, high }: Interval, mostDigits?: number): string {
  return `${shortNumber(low, mostDigits)}..${shortNumber(high, mostDigits)}`;
}

/** As many items as fit in about `room` characters, and a count of the rest. */
export function shortList<Item>(items: readonly Item[], show: (item: Item) => string, room: number): string {
  const shown: string[] = [];
  for (let used = 0; shown.length < items.length && used < room; used += shown[shown.length - 1].length + 2) {
    shown.push(show(items[shown.length]));
  }
  const rest = items.length - shown.length;
  return [...shown, ...(rest > 0 ? [`… ${rest} more`] : [])].join(', ');
}

export function isConstant(fact: Fact): boolean {
  return leavesOf(fact).every(({ kind }) => kind === 'constant');
}

export function isResidue(fact: Fact): boolean {
  return leavesOf(fact).some((leaf) => leaf.kind === 'signal' && leaf.domain === 'residue');
}

/** The interval that holds every value in a fact, which must not be an empty list. */
export function intervalOf(fact: Fact): Interval {
  return leavesOf(fact)
    .map((leaf) => (leaf.kind === 'constant' ? point(leaf.value) : leaf.interval))
    .reduce(union);
}

function lengthsOf(fact: Fact | undefined): string {
  return fact?.kind === 'list' ? `[${fact.elements.length}]${lengthsOf(fact.elements[0])}` : '';
}

/** A constant's value, or a signal's type as the language writes it, in about `room` characters. */
export function summarize(fact: Fact, room = 40): string {
  if (fact.kind === 'constant' && fact.faulty) return 'a faulty word';
  if (fact.kind === 'constant') return fact.isBool ? String(fact.value !== 0n) : shortNumber(fact.value);
  if (fact.kind === 'list' && isConstant(fact)) {
    return `[${shortList(fact.elements, (element) => summarize(element, room / 2), room)}]`;
  }
  const isBool = leavesOf(fact).every((leaf) => leaf.kind !== 'varying' && leaf.isBool);
  return `${isResidue(fact) ? 'rns ' : ''}${isBool ? 'bool' : shortInterval(intervalOf(fact), 24)}${lengthsOf(fact)}`;
}

/** `= 127` or `: 0..255`, to follow a name. */
export function annotation(fact: Fact | undefined, room?: number): string {
  if (!fact) return '';
  return `${isConstant(fact) ? ' =' : ':'} ${summarize(fact, room)}`;
}

export function isSignal({ kind, fact }: Definition): boolean {
  if (fact) return leavesOf(fact).some((leaf) => leaf.kind === 'signal');
  return kind === 'in' || kind === 'out' || kind === 'let' || kind === 'reg';
}
