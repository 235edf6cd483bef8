import { gcd, max, product } from '../../math/integers';

export function isCoprime(a: bigint, b: bigint): boolean {
  return gcd(b, a) === 1n;
}

/** The least modulus from `from` upward that shares no factor with the others. */
export function nextCoprime(from: bigint, others: readonly bigint[]): bigint {
  const total = product(others);
  let candidate = max(from, 2n);
  while (!isCoprime(candidate, total)) candidate++;
  return candidate;
}

/** The closest modulus below and the closest above that share no factor with the others, the nearer first. */
export function nearestCoprimes(modulus: bigint, others: readonly bigint[]): bigint[] {
  const total = product(others);
  const above = nextCoprime(modulus + 1n, others);
  let below = modulus - 1n;
  while (below >= 2n && !isCoprime(below, total)) below--;
  if (below < 2n) return [above];
  return modulus - below < above - modulus ? [below, above] : [above, below];
}
