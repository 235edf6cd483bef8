import type { Diagnostic } from '../source/diagnostic';
import type { Span } from '../source/span';
import { MAX_LITERAL_LENGTH } from './limits';
import { latinize } from './look-alikes';
import { problem, quote, replaceWith } from './problems';

const RADIXES = new Map([
  ['b', { prefix: '0b', digits: /^[01]+$/ }],
  ['o', { prefix: '0o', digits: /^[0-7]+$/ }],
  ['d', { prefix: '', digits: /^\d+$/ }],
  ['h', { prefix: '0x', digits: /^[\da-f]+$/ }],
  ['x', { prefix: '0x', digits: /^[\da-f]+$/ }],
]);

interface Literal {
  readonly magnitude: bigint;
  /** The 8 of `8'hff`. */
  readonly width?: number;
  readonly signed: boolean;
}

function split(text: string): Literal | undefined {
  const plain = text.replaceAll('_', '').toLowerCase();
  const parts = /^(?:(?<width>\d*)'(?<signed>s?)(?<verilog>[bodh])|0(?<c>[box]))?(?<digits>.*)$/.exec(plain)?.groups;
  const radix = RADIXES.get(parts?.verilog ?? parts?.c ?? 'd');
  if (!parts || !radix?.digits.test(parts.digits)) return undefined;
  const width = parts.width ? Number(parts.width) : undefined;
  return { magnitude: BigInt(radix.prefix + parts.digits), width, signed: parts.signed === 's' };
}

function malformed(text: string, span: Span): Diagnostic {
  const latin = latinize(text).replace('’', "'");
  if (split(latin)) {
    const message = `${quote(text)} has a character that only looks like the one in ${quote(latin)}`;
    return problem('unexpected-character', span, message, 'retype it on a Latin layout', replaceWith(span, latin));
  }
  if (text.includes('.')) {
    const help = 'scale fractions to integers, as in fixed point; a range takes two dots, as in `0..5`';
    return problem('invalid-number', span, `${quote(text)} is not an integer`, help);
  }
  const help = "write an integer as `255`, `0xff`, `0b1111_1111` or `8'hff`, and a product as `2 * x`";
  return problem('invalid-number', span, `${quote(text)} is not a number`, help);
}

/** The value of an integer literal, or what is wrong with it. */
export function readInteger(text: string, span: Span): bigint | Diagnostic {
  if (text.length > MAX_LITERAL_LENGTH) {
    const message = `this number has ${text.length} characters, and the limit is ${MAX_LITERAL_LENGTH}`;
    return problem('limit-exceeded', span, message, 'use a smaller number');
  }
  if (/^\d+$/.test(text)) return BigInt(text);
  const literal = split(text);
  if (!literal) return malformed(text, span);
  const { magnitude, width, signed } = literal;
  const needed = magnitude.toString(2).length;
  if (width !== undefined && needed > width) {
    const wider = `${needed + Number(signed)}${text.slice(text.indexOf("'"))}`;
    const message = `${quote(text)} needs ${needed} bits, but its size is ${width}`;
    return problem('invalid-number', span, message, `write ${quote(wider)}`, replaceWith(span, wider));
  }
  return signed && needed === width ? BigInt.asIntN(width, magnitude) : magnitude;
}
