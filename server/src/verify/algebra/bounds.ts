import { ceilDiv, floorDiv, gcd, max, mod } from '../../math/integers';
import { add, multiply, point, type Interval } from '../../math/interval';
import { meet } from '../sums/facts';
import { Linear, type Atom } from './linear';

/** Two variables, of which the first is known to be the smaller. */
export type Order = readonly [smaller: Atom, larger: Atom];

/**
 * Exact bounds. A floor of L/d is also (L - r)/d for a remainder r in 0..d-1, and writing it so lets L cancel against
 * the rest. That is what bounds the error of a rounded constant or an estimated quotient.
 */
export function boundsOf(form: Linear, order?: Order): Interval {
  let best = rangeOfTerms(form);
  let [rest, scale, error] = [form, 1n, point(0n)];
  for (let floor = rest.lastFloor(); floor && best.low < best.high; floor = rest.lastFloor()) {
    const coefficient = rest.terms.get(floor) as bigint;
    const common = gcd(coefficient, floor.divisor);
    const [widen, share] = [floor.divisor / common, coefficient / common];
    rest = rest.plus(Linear.atom(floor), -coefficient).times(widen).plus(floor.dividend, share);
    error = add(multiply(error, point(widen)), multiply({ low: 0n, high: floor.divisor - 1n }, point(-share)));
    scale *= widen;
    const { low, high } = add(rangeOfTerms(rest, order), error);
    best = meet(best, { low: ceilDiv(low, scale), high: floorDiv(high, scale) });
  }
  const { low, high } = order ? withOrder(form, best, order) : best;
  const step = max(1n, [...form.terms.values()].reduce(gcd, 0n));
  return { low: low + mod(form.constant - low, step), high: high - mod(high - form.constant, step) };
}

function rangeOfTerms({ terms, constant }: Linear, order?: Order): Interval {
  let [low, high] = [constant, constant];
  for (const [{ range }, coefficient] of terms) {
    low += coefficient * (coefficient > 0n ? range.low : range.high);
    high += coefficient * (coefficient > 0n ? range.high : range.low);
  }
  const factor = order && terms.get(order[1]);
  if (!order || !factor || terms.get(order[0]) !== -factor) return { low, high };
  // The larger less the smaller is at least 1, which their ranges alone do not show.
  const gain = factor * max(0n, 1n - (order[1].range.low - order[0].range.high));
  return factor > 0n ? { low: low + gain, high } : { low, high: high + gain };
}

/** f(larger) - f(smaller) is at least f's least step, if f never falls; and likewise if it never rises. */
function withOrder(form: Linear, range: Interval, [smaller, larger]: Order): Interval {
  const [before, after] = [smaller, larger].map((variable) =>
    form.map((coefficient, atom) => (shapeOf(atom, variable) === undefined ? 0n : coefficient)),
  );
  const isWhole = before.terms.size + after.terms.size === form.terms.size && after.terms.size > 0;
  if (!isWhole || shapeOfForm(before.times(-1n), smaller) !== shapeOfForm(after, larger)) return range;
  const step = stepOf(after);
  if (step.low >= 0n) return meet(range, { ...range, low: form.constant + step.low });
  return step.high <= 0n ? meet(range, { ...range, high: form.constant + step.high }) : range;
}

/** Names the function of the variable that the atom is, if it is made of floors and that variable alone. */
function shapeOf(atom: Atom, variable: Atom): string | undefined {
  if (atom.kind !== 'floor') return atom === variable ? 'x' : undefined;
  const dividend = shapeOfForm(atom.dividend, variable);
  return dividend && `[${dividend}/${atom.divisor}]`;
}

const LONGEST_SHAPE = 100_000;

function shapeOfForm({ terms, constant }: Linear, variable: Atom): string | undefined {
  const parts: string[] = [];
  for (const [atom, coefficient] of terms) {
    const shape = shapeOf(atom, variable);
    if (shape === undefined || shape.length > LONGEST_SHAPE) return undefined;
    parts.push(`${coefficient}${shape}`);
  }
  return [constant, ...parts.sort()].join('+');
}

/** How much a form of one variable can change when that rises by 1. */
function stepOf({ terms }: Linear): Interval {
  const stepOfAtom = (atom: Atom): Interval => {
    if (atom.kind !== 'floor') return point(1n);
    const { low, high } = stepOf(atom.dividend);
    return { low: floorDiv(low, atom.divisor), high: ceilDiv(high, atom.divisor) };
  };
  return [...terms].map(([atom, coefficient]) => multiply(stepOfAtom(atom), point(coefficient))).reduce(add, point(0n));
}
