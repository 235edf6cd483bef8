import { count } from '../../analysis/wording';
import type { System } from '../../design/system';
import { bitLength, ceilLog2, orderOfTwo } from '../../math/integers';
import { factorize } from '../../math/primes';
import { shortNumber } from '../summary';
import { bullets } from './markdown';
import { specialForm } from './numbers';

const LONGEST_PERIOD = 1 << 14;

function factors(modulus: bigint): string {
  const { factors, rest } = factorize(modulus);
  if (rest === 1n && factors.length === 1 && factors[0].exponent === 1) return 'none, it is prime';
  const powers = factors.map(({ prime, exponent }) => shortNumber(prime) + (exponent > 1 ? `^${exponent}` : ''));
  return [...powers, ...(rest > 1n ? [`${shortNumber(rest)} (not factored)`] : [])].join(' · ');
}

function periodLines(modulus: bigint): string[] {
  if (modulus % 2n === 0n) return ['**Period:** none, as the modulus is even'];
  // 2^n ± 1 has a period of at most 2n, however large it is.
  const limit = Math.max(LONGEST_PERIOD >> Math.floor(bitLength(modulus) / 256), 2 * bitLength(modulus));
  const [period, half] = [orderOfTwo(modulus, 1n, limit), orderOfTwo(modulus, -1n, limit)];
  const known = period ?? (half && 2 * half);
  return [
    `**Period:** ${known ? `${known}, as 2^${known} ≡ 1` : `over ${limit}`}`,
    `**Half-period:** ${half ? `${half}, as 2^${half} ≡ −1` : known ? 'none' : `none up to ${limit}`}`,
  ];
}

function roleLine(modulus: bigint, system: System): string | undefined {
  const index = system.moduli.indexOf(modulus);
  if (index < 0) return undefined;
  const channel = system.base.channels.at(index);
  if (!channel)
    return `**Channel:** ${index}, redundant${system.redundancy?.trusted.includes(index) ? ' and trusted' : ''}`;
  const [weight, cofactor] = [channel.weight, channel.cofactor].map((value) => shortNumber(value));
  return `**Channel:** ${index}\n- **CRT weight:** ${weight}, the inverse of P/p = ${cofactor}`;
}

/** For a modulus of at least 2. `system` is absent while its moduli have errors. */
export function modulusSections(modulus: bigint, system: System | undefined): string[] {
  const form = specialForm(modulus);
  return [
    `**Modulus ${shortNumber(modulus)}**${form ? ` = ${form}` : ''}`,
    bullets([
      `**Factors:** ${factors(modulus)}`,
      `**Width:** ${count(ceilLog2(modulus), 'bit')}`,
      ...periodLines(modulus),
      system && roleLine(modulus, system),
    ]),
  ];
}
