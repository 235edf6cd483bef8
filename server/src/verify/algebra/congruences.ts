import { gcd, inverse, mod } from '../../math/integers';
import type { Interval } from '../../math/interval';
import type { Linear } from './linear';

/**
 * True if the forms cannot all be 0, by the Chinese remainder theorem. Each says that the part which they share has some
 * remainder, and together they may leave it no value within its bounds.
 */
export function neverAllZero(forms: readonly Linear[], boundsOf: (form: Linear) => Interval): boolean {
  if (forms.length < 2) return false;
  const shared = forms[0].map((coefficient, atom) => (forms.every(({ terms }) => terms.has(atom)) ? coefficient : 0n));
  if (shared.terms.size === 0) return false;
  const content = [...shared.terms.values()].reduce(gcd, 0n);
  const unknown = shared.map((coefficient) => coefficient / content);
  const [[atom, unit]] = unknown.terms;

  // unknown = remainder + modulus·t, narrowed by each form in turn.
  let [remainder, modulus] = [0n, 1n];
  for (const form of forms) {
    const factor = (form.terms.get(atom) as bigint) / unit;
    const divisor = [...form.plus(unknown, -factor).terms.values()].reduce(gcd, 0n);
    if (divisor === 0n) continue;
    const [slope, start] = [factor * modulus, factor * remainder + form.constant];
    const common = gcd(slope, divisor);
    if (start % common !== 0n) return true;
    const period = divisor / common;
    if (period > 1n) remainder += modulus * mod((-start / common) * inverse(slope / common, period), period);
    modulus *= period;
  }
  const { low, high } = boundsOf(unknown);
  return low + mod(remainder - low, modulus) > high;
}
