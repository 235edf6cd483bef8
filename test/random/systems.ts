import type { Random } from '../../server/src/simulation/random';

export interface Range {
  readonly low: bigint;
  readonly high: bigint;
}

export interface RandomSystem {
  readonly text: string;
  readonly moduli: readonly bigint[];
  readonly product: bigint;
  readonly legal: Range;
  readonly redundant: boolean;
  /** It has neither `redundant` nor `range`, so `wrap` and `inverse` apply. */
  readonly plain: boolean;
}

/** What a system is there to cover. Seeds go round the list, so that a short run has every one. */
export const SHAPES = [
  'small',
  'special',
  'small',
  'single',
  'many',
  'small',
  'huge',
  'redundant',
  'tiny',
  'narrowed',
] as const;
export type Shape = (typeof SHAPES)[number];

export function randomSystem(name: string, shape: Shape, random: Random): RandomSystem {
  const moduli = shuffled(workingModuli(shape, random), random);
  const product = moduli.reduce((a, b) => a * b);
  const signed = product > 2n && random.chance(0.5);
  const lowest = signed ? -(product / 2n) : 0n;
  let legal = { low: lowest, high: lowest + product - 1n };
  const lines = [`moduli ${moduli.join(', ')}`, ...(signed ? ['signed'] : [])];
  const narrowed = shape === 'narrowed' || (shape === 'redundant' && random.chance(0.3));
  if (narrowed) {
    legal = { low: random.within({ ...legal, high: 0n }), high: random.within({ ...legal, low: 1n }) };
    lines.push(`range ${legal.low}..${legal.high}`);
  }
  if (shape === 'redundant') {
    const all = coprime(moduli, moduli.length + 2 + random.below(2), () => BigInt(24 + random.below(60)));
    lines.push(`redundant ${all.slice(moduli.length).join(', ')}`);
  }
  const text = `system ${name} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
  return { text, moduli, product, legal, redundant: shape === 'redundant', plain: !narrowed && shape !== 'redundant' };
}

function workingModuli(shape: Shape, random: Random): bigint[] {
  const upTo = (most: number) => () => BigInt(2 + random.below(most - 1));
  const nearPower = (bits: number) => (1n << BigInt(bits)) + BigInt(random.below(3) - 1);
  switch (shape) {
    case 'single':
      return [random.pick([2n, 3n, nearPower(2 + random.below(10)), upTo(5000)()])];
    case 'tiny':
      return coprime([2n], 2 + random.below(2), upTo(9));
    case 'special': {
      const power = 1n << BigInt(2 + random.below(5));
      return [power - 1n, power << BigInt(random.below(2)), power + 1n];
    }
    case 'many':
      // Twelve small moduli can only be primes and their powers.
      return [2n, 3n, 5n, 7n, 11n, 13n, 17n, 19n, 23n, 29n, 31n, 37n, 41n]
        .slice(random.below(2))
        .slice(0, 6 + random.below(7));
    case 'huge':
      return coprime(
        [random.chance(0.5) ? nearPower(54 + random.below(8)) : (1n << 53n) + random.bits(53)],
        1 + random.below(2),
        upTo(20),
      );
    case 'redundant':
      return coprime([], 2 + random.below(2), upTo(23));
    default:
      return coprime([], 2 + random.below(4), () => (random.chance(0.3) ? nearPower(2 + random.below(6)) : upTo(70)()));
  }
}

function coprime(start: readonly bigint[], count: number, draw: () => bigint): bigint[] {
  const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
  const moduli = [...start];
  while (moduli.length < count) {
    const candidate = draw();
    if (moduli.every((modulus) => gcd(modulus, candidate) === 1n)) moduli.push(candidate);
  }
  return moduli;
}

function shuffled<T>(items: readonly T[], random: Random): T[] {
  const rest = [...items];
  return items.map(() => rest.splice(random.below(rest.length), 1)[0]);
}
