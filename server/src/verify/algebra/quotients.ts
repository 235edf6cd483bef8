import { ceilDiv, floorDiv } from '../../math/integers';
import { Linear } from './linear';

/** Nearest, with a half rounded down. */
export function roundedDiv(value: bigint, divisor: bigint): bigint {
  return ceilDiv(2n * value - divisor, 2n * divisor);
}

/** Forms that may be the floor of form / divisor, give or take a constant. They are guesses, for the bounds to judge. */
export function* guessQuotients(form: Linear, divisor: bigint): Generator<Linear> {
  yield form.map((coefficient) => roundedDiv(coefficient, divisor));
  if (!form.lastFloor()) return;
  yield roundInTurn(form, divisor, false);
  yield roundInTurn(form, divisor, true);
}

/**
 * Rounds the last floor's coefficient first, and hands what is left of it to its dividend, so that errors cancel before
 * they are rounded again. `byRemainders` takes out multiples of the floor's remainder instead of the floor itself.
 */
function roundInTurn(form: Linear, divisor: bigint, byRemainders: boolean): Linear {
  const parts: Linear[] = [];
  let [rest, unit] = [form, divisor];
  for (let floor = rest.lastFloor(); floor; floor = rest.lastFloor()) {
    const own = Linear.atom(floor);
    const [step, weight] = byRemainders
      ? [own.times(floor.divisor).plus(floor.dividend, -1n), floor.divisor]
      : [own, 1n];
    const taken = step.times(roundedDiv(rest.terms.get(floor) as bigint, unit * weight));
    parts.push(taken);
    rest = rest.plus(taken, -unit);
    const left = rest.terms.get(floor) ?? 0n;
    if (left === 0n) continue;
    rest = rest.plus(own, -left).times(floor.divisor).plus(floor.dividend, left);
    unit *= floor.divisor;
  }
  return Linear.sum([...parts, rest.map((coefficient) => roundedDiv(coefficient, unit))]);
}

/** A form as divisor·whole + rest, where the rest's coefficients are as small as they can be. */
export function split(form: Linear, divisor: bigint): { whole: Linear; rest: Linear } {
  const whole = form.map((coefficient) => roundedDiv(coefficient, divisor), floorDiv(form.constant, divisor));
  return { whole, rest: form.plus(whole, -divisor) };
}
