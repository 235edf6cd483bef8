/** Two shapes whose values follow from a short argument that forms alone do not find. */
import type { Word } from '../../graph/word';
import { max, min, pow2 } from '../../math/integers';
import { add, below, encloses, multiply, point, width, type Interval } from '../../math/interval';
import { roundedDiv } from './quotients';
import type { Symbols, Value } from './symbols';

type Values = (word: Word) => Value | undefined;

/** floor((μ·T + c) / 2^s) as floor(T / d), where the reciprocal μ is close enough for every T. */
export function quotientByReciprocal(
  symbols: Symbols,
  { operation, operands }: Word,
  valueOf: Values,
): Value | undefined {
  const scaled = operands[0].operation;
  if (operation.kind !== 'field' || scaled.kind !== 'sum' || scaled.modulus !== undefined) return undefined;
  const [term, ...others] = scaled.terms.filter(({ factors }) => factors.length > 0);
  if (others.length > 0 || term?.factors.length !== 1 || term.coefficient <= 0n) return undefined;
  const offset = scaled.terms.reduce((total, other) => (other === term ? total : total + other.coefficient), 0n);
  const [dividend, unit] = [valueOf(term.factors[0]), pow2(operation.from)];
  const divisor = roundedDiv(unit, term.coefficient);
  if (!dividend || divisor < 1n) return undefined;
  for (const d of [divisor, divisor + 1n]) {
    // With T = d·q + r, d·(μ·T + c - 2^s·q) is (μ·d - 2^s)·T + c·d + 2^s·r.
    const drift = add(multiply(dividend.range, point(term.coefficient * d - unit)), point(offset * d));
    if (encloses(below(unit), drift)) return symbols.quotient(dividend, d);
  }
  return undefined;
}

/** The exact range of a weighted sum of fields of one word that is never negative. */
export function rangeOfFields({ operation }: Word, valueOf: Values): Interval | undefined {
  if (operation.kind !== 'sum' || operation.modulus !== undefined) return undefined;
  const source = operation.terms[0]?.factors[0]?.operands[0];
  const range = source && valueOf(source)?.range;
  if (!range || range.low < 0n) return undefined;
  const weights = new Array<bigint>(width(range)).fill(0n);
  for (const { coefficient, factors } of operation.terms) {
    const [field] = factors;
    if (factors.length !== 1 || field.operation.kind !== 'field' || field.operands[0] !== source) return undefined;
    const { from, count = Infinity } = field.operation;
    for (let i = 0; i < count && from + i < weights.length; i++) weights[from + i] += coefficient << BigInt(i);
  }
  // At each 1 of the limit, a value either has a 1 too, or has a 0 and then any bits below.
  const extreme = (pick: typeof max): bigint => {
    let [limited, free] = [0n, 0n];
    weights.forEach((weight, i) => {
      if (range.high & pow2(i)) limited = pick(limited + weight, free);
      free += pick(weight, 0n);
    });
    return limited;
  };
  return { low: extreme(min), high: extreme(max) };
}
