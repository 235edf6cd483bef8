import { count, showBits } from '../../analysis/wording';
import type { Redundancy, System } from '../../design/system';
import { ceilLog2 } from '../../math/integers';
import { size } from '../../math/interval';
import { shortInterval, shortNumber } from '../summary';
import { bullets, table } from './markdown';
import { CELL_DIGITS, MOST_ROWS, numberList, omitted } from './numbers';

function bitsOf(moduli: readonly bigint[]): number {
  return moduli.reduce((bits, modulus) => bits + ceilLog2(modulus), 0);
}

export function redundancyLines({ base, moduli }: System, redundancy: Redundancy): string[] {
  const { distance, corrects, trusted } = redundancy;
  const [working, added] = [bitsOf(base.moduli), bitsOf(redundancy.moduli)];
  const most = Math.floor((distance - 1) / 2);
  const trustedModuli = trusted.length > 0 ? ` (trusted: ${numberList(trusted.map((i) => moduli[i]))})` : '';
  return [
    `**Redundant:** ${numberList(redundancy.moduli)}${trustedModuli}`,
    `**Distance:** ${distance}`,
    `**Detects:** ${count(distance - 1, 'faulty channel')}`,
    `**Corrects:** ${count(corrects, 'faulty channel')}${most > corrects ? ` as claimed; the code allows ${most}` : ''}`,
    `**Redundancy:** ${count(added, 'bit')} on ${working} (${Math.round((100 * added) / working)}%)`,
  ];
}

function crtTable({ base }: System): string[] {
  const rows = base.channels.slice(0, MOST_ROWS).map(({ modulus, width, cofactor, weight, basis }) => {
    return [modulus, BigInt(width), cofactor, weight, basis].map((value) => shortNumber(value, CELL_DIGITS));
  });
  return [table(['pᵢ', 'bits', 'Pᵢ = P/pᵢ', 'wᵢ = Pᵢ⁻¹', 'Bᵢ = wᵢPᵢ'], rows), omitted(base.channels.length)];
}

export function systemSections(system: System): string[] {
  const { base, legal, capacity, redundancy } = system;
  const narrowed = size(legal) < size(capacity) ? `, narrowed from ${shortInterval(capacity)}` : '';
  return [
    bullets([
      `**Moduli:** ${numberList(base.moduli)}`,
      `**P:** ${shortNumber(base.range)}`,
      `**Range:** ${shortInterval(legal)}${narrowed}`,
      `**Bits:** ${showBits(legal)} of range, in ${bitsOf(base.moduli)} of residues`,
      ...(redundancy ? redundancyLines(system, redundancy) : []),
    ]),
    ...crtTable(system),
  ];
}
