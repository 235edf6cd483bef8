import { BOOL, encloses, interval, signedBits, unsignedBits, type Interval } from '../math/interval';
import type { Span } from '../source/span';
import { latinize } from '../syntax/look-alikes';
import type { Expression, Name, TypeNode } from '../syntax/tree';
import { checkBits, checkLength } from './budget';
import type { Context } from './context';
import { replaceAll } from './edits';
import { evaluateOperand } from './evaluate';
import { expectInteger } from './expect';
import { blockSystem } from './operations/conversion';
import { reject, Rejection, required } from './reporter';
import { noteNeed, noteWholeRange } from './systems/blueprint';
import { describeOverflow } from './systems/overflow';
import { list, type Value } from './values';
import { showNumber } from './wording';

export interface Bounds {
  readonly interval: Interval;
  readonly isBool: boolean;
}

export interface Type extends Bounds {
  readonly residue: boolean;
  /** The outermost first. */
  readonly lengths: readonly number[];
}

const TYPE_HELP = 'a type is `uN`, `sN`, `bool` or `lo..hi`, as in `u8` or `0..99`';

export function evaluateType(cx: Context, node: TypeNode): Type {
  const { residue, span } = node;
  const lengths = node.lengths.map((length) => evaluateLength(cx, length));
  checkLength(
    lengths.reduce((total, length) => total * length, 1n),
    span,
  );
  const bounds = node.bounds ? evaluateBounds(cx, node.bounds) : wholeRange(cx, span);
  return { ...bounds, residue, lengths: lengths.map(Number) };
}

function wholeRange(cx: Context, span: Span): Bounds {
  const system = required(blockSystem(cx, span));
  noteWholeRange(cx, system, span);
  return { interval: system.legal, isBool: false };
}

/** A type that is held in residues has to fit the system. */
export function checkTypeFits(cx: Context, type: Bounds, name: string, span: Span): void {
  const system = blockSystem(cx, span);
  noteNeed(cx, system, type.interval);
  if (!system || encloses(system.legal, type.interval)) return;
  throw new Rejection(describeOverflow(cx, system, { interval: type.interval, span, name, canWrap: false }));
}

export function evaluateBounds(cx: Context, node: Expression): Bounds {
  if (node.kind === 'parentheses') return evaluateBounds(cx, node.inner);
  if (node.kind === 'name') return namedBounds(node.name);
  if (node.kind !== 'range') {
    evaluateOperand(cx, node);
    return reject('invalid-type', node.span, 'this is a value, where a type is needed', TYPE_HELP);
  }
  const [low, high] = [node.low, node.high].map((end) => expectInteger(evaluateOperand(cx, end), 'the end of a type'));
  if (low <= high) return { interval: interval(low, high), isBool: false };
  const message = `the type ${showNumber(low)}..${showNumber(high)} holds no value`;
  return reject('invalid-type', node.span, message, 'write the lower end first');
}

/** A value of the type's shape. `suffix` spells an element's place as a port's name does: `_2_0`. */
export function fillShape(lengths: readonly number[], create: (suffix: string) => Value, suffix = ''): Value {
  if (lengths.length === 0) return create(suffix);
  return list(Array.from({ length: lengths[0] }, (_, i) => fillShape(lengths.slice(1), create, `${suffix}_${i}`)));
}

export function hasShape(value: Value, lengths: readonly number[]): boolean {
  if (value.kind !== 'list') return lengths.length === 0;
  return value.elements.length === lengths[0] && value.elements.every((element) => hasShape(element, lengths.slice(1)));
}

function evaluateLength(cx: Context, node: Expression): bigint {
  const length = expectInteger(evaluateOperand(cx, node), "an array's length");
  if (length > 0n) return length;
  return reject('invalid-type', node.span, `an array cannot have ${showNumber(length)} elements`, 'give it 1 or more');
}

function namedBounds({ text, span }: Name): Bounds {
  if (text === '') throw new Rejection();
  if (text === 'bool') return { interval: BOOL, isBool: true };
  const [, letter, digits] = /^([us])([1-9]\d*)$/.exec(text) ?? [];
  if (!digits) {
    const meant = guessType(text);
    const fixes = meant ? [replaceAll(`Change to \`${meant}\``, [span], meant)] : [];
    reject('invalid-type', span, `there is no type named \`${text}\``, TYPE_HELP, { fixes });
  }
  checkBits(BigInt(digits), span);
  return { interval: (letter === 'u' ? unsignedBits : signedBits)(Number(digits)), isBool: false };
}

/** The spellings of other languages: `uint8`, `i16`, `boolean`. */
function guessType(text: string): string | undefined {
  const plain = latinize(text).toLowerCase();
  if (/^(bool(ean)?|bit|logic)$/.test(plain)) return 'bool';
  const [, family, bits] = /^(u|uint|unsigned|s|i|int|sint|signed)([1-9]\d{0,3})(_t)?$/.exec(plain) ?? [];
  return bits ? `${family.startsWith('u') ? 'u' : 's'}${bits}` : undefined;
}
