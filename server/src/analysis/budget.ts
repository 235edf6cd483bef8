import { bitLength } from '../math/integers';
import { LIMITS } from '../source/limits';
import type { Span } from '../source/span';
import { error, reject, Rejection, type Reporter } from './reporter';
import type { List } from './values';
import { showNumber } from './wording';

const LONG = 1n << 128n;

/** Bounds the time and the memory that one file can take. */
export class Budget {
  private remaining: number = LIMITS.operations;

  constructor(private readonly reporter: Reporter) {}

  get isSpent(): boolean {
    return this.remaining < 0;
  }

  spend(operations: number, span: Span): void {
    const wasSpent = this.isSpent;
    this.remaining -= operations;
    if (!this.isSpent) return;
    const message = `with its loops and calls unrolled, the file takes more than ${LIMITS.operations} operations`;
    const help = 'shorten the loops, name repeated work with `let` or `const`, or split the file';
    if (!wasSpent) this.reporter.report(error('limit-exceeded', span, message, help));
    throw new Rejection();
  }

  /** Charges for handling a long number, and refuses one that is too long. */
  weigh(value: bigint, span: Span): void {
    if (-LONG < value && value < LONG) return;
    const bits = bitLength(value);
    checkBits(BigInt(bits), span);
    this.spend(bits >> 6, span);
  }
}

export function checkBits(bits: bigint, span: Span): void {
  if (bits <= LIMITS.valueBits) return;
  const message = `this value needs ${showNumber(bits)} bits or more, and the limit is ${LIMITS.valueBits}`;
  reject('limit-exceeded', span, message, 'use smaller numbers, or reduce with `%` along the way');
}

export function checkLength(length: bigint | number, span: Span): void {
  if (length <= LIMITS.listLength) return;
  const message = `this list has ${showNumber(BigInt(length))} values or more, and the limit is ${LIMITS.listLength}`;
  reject('limit-exceeded', span, message, 'use a shorter list');
}

export function checkList(list: List, span: Span): void {
  checkLength(list.size, span);
  if (list.depth <= LIMITS.listDepth) return;
  reject('limit-exceeded', span, `lists are nested more than ${LIMITS.listDepth} deep`, 'use a flat list');
}
