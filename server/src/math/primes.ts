import { abs, ascending, bitLength, gcd, mod, powMod, trailingZeros } from './integers';

const SMALL_PRIMES = primesBelow(1000);
/** Steps of Pollard's rho on a 64-bit number; larger numbers get fewer. */
const RHO_STEPS = 1 << 17;
const MAX_FACTORED_BITS = 1024;

export interface Factorization {
  /** In ascending order. */
  readonly factors: readonly { readonly prime: bigint; readonly exponent: number }[];
  /** The part that was too hard to split; 1 when the factorization is complete. */
  readonly rest: bigint;
}

/** The Baillie-PSW test: exact below 2^64, with no known exception above. */
export function isPrime(n: bigint): boolean {
  if (n < 2n) return false;
  for (const prime of SMALL_PRIMES) {
    if (prime * prime > n) return true;
    if (n % prime === 0n) return false;
  }
  return passesMillerRabin(n) && !isSquare(n) && passesStrongLucas(n);
}

/** The least prime above n. */
export function nextPrime(n: bigint): bigint {
  if (n < 2n) return 2n;
  let candidate = (n + 1n) | 1n;
  while (!isPrime(candidate)) candidate += 2n;
  return candidate;
}

/** The prime factors of a positive n, as far as a small fixed effort finds them. */
export function factorize(n: bigint): Factorization {
  const primes: bigint[] = [];
  for (const prime of SMALL_PRIMES) {
    for (; n > 1n && n % prime === 0n; n /= prime) primes.push(prime);
  }
  let rest = 1n;
  const parts = n > 1n ? [n] : [];
  for (const part of parts) {
    if (bitLength(part) > MAX_FACTORED_BITS) rest *= part;
    else if (isPrime(part)) primes.push(part);
    else {
      const divisor = findDivisor(part);
      if (divisor === undefined) rest *= part;
      else parts.push(divisor, part / divisor);
    }
  }
  const exponents = new Map<bigint, number>();
  for (const prime of primes.sort(ascending)) exponents.set(prime, (exponents.get(prime) ?? 0) + 1);
  return { factors: [...exponents].map(([prime, exponent]) => ({ prime, exponent })), rest };
}

function primesBelow(limit: number): bigint[] {
  const primes: number[] = [];
  for (let n = 2; n < limit; n++) if (primes.every((prime) => n % prime !== 0)) primes.push(n);
  return primes.map(BigInt);
}

function passesMillerRabin(n: bigint): boolean {
  const twos = trailingZeros(n - 1n);
  let power = powMod(2n, (n - 1n) >> BigInt(twos), n);
  if (power === 1n) return true;
  for (let i = 0; i < twos; i++, power = (power * power) % n) if (power === n - 1n) return true;
  return false;
}

function isSquare(n: bigint): boolean {
  let root = 1n << BigInt((bitLength(n) + 1) >> 1);
  while (root * root > n) root = (root + n / root) >> 1n;
  return root * root === n;
}

function jacobi(a: bigint, n: bigint): number {
  let result = 1;
  for (a = mod(a, n); a !== 0n; [a, n] = [n % a, a]) {
    for (; a % 2n === 0n; a /= 2n) if (n % 8n === 3n || n % 8n === 5n) result = -result;
    if (a % 4n === 3n && n % 4n === 3n) result = -result;
  }
  return n === 1n ? result : 0;
}

/** With Selfridge's parameters, for an odd n that is not a square. */
function passesStrongLucas(n: bigint): boolean {
  let d = 5n;
  while (jacobi(d, n) !== -1) d = d > 0n ? -d - 2n : -d + 2n;
  const q = (1n - d) / 4n;
  const half = (a: bigint): bigint => mod((a & 1n ? a + n : a) >> 1n, n);
  const twos = trailingZeros(n + 1n);
  let [u, v, qPower] = [0n, 2n, 1n];
  for (const bit of ((n + 1n) >> BigInt(twos)).toString(2)) {
    [u, v, qPower] = [(u * v) % n, mod(v * v - 2n * qPower, n), (qPower * qPower) % n];
    if (bit === '1') [u, v, qPower] = [half(u + v), half(d * u + v), mod(qPower * q, n)];
  }
  if (u === 0n) return true;
  for (let i = 0; i < twos; i++) {
    if (v === 0n) return true;
    [v, qPower] = [mod(v * v - 2n * qPower, n), (qPower * qPower) % n];
  }
  return false;
}

/** Pollard's rho, taking one gcd for a batch of steps until a batch holds every factor at once. */
function findDivisor(n: bigint): bigint | undefined {
  let steps = RHO_STEPS / Math.ceil(bitLength(n) / 64) ** 2;
  for (let [increment, batch] = [1n, 64]; steps > 0; increment++, batch = 1) {
    const next = (x: bigint): bigint => (x * x + increment) % n;
    let [slow, fast, divisor] = [2n, 2n, 1n];
    for (; divisor === 1n && steps > 0; steps -= batch) {
      let differences = 1n;
      for (let i = 0; i < batch; i++) {
        slow = next(slow);
        fast = next(next(fast));
        differences = (differences * abs(slow - fast)) % n;
      }
      divisor = gcd(differences, n);
    }
    if (divisor !== 1n && divisor !== n) return divisor;
  }
  return undefined;
}
