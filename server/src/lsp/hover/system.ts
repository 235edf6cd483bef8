import { count, showBits } from '../../analysis/wording';
import type { Redundancy, System } from '../../design/system';
import { ceilLog2 } from '../../math/integers';
import { size } from '../../math/interval';
import { shortInterval, shortNumber } from '../summary';
import { alignColumns, bullets, codeBlock } from './markdown';
import { CELL_DIGITS, MOST_ROWS, numberList, omitted } from './numbers';

function bitsOf(moduli: readonly bigint[]): number {
  return moduli.reduce((bits, modulus) => bits + ceilLog2(modulus), 0);
}

export function redundancyLines({ base, moduli }: System, redundancy: Redundancy): string[] {
  const { distance, corrects, trusted } = redundancy;
  const [working, added] = [bitsOf(base.moduli), bitsOf(redundancy.moduli)];
  const most = Math.floor((distance - 1) / 2);
  const trustedModuli = trusted.length > 0 ? ` (trusted: ${numberList(trusted.map((i) => moduli[i]))})` : '';
  const allowed = most > corrects ? ` as claimed, though the code allows ${most}` : '';
  const share = Math.round((100 * added) / working);
  return [
    `**Redundant:** ${numberList(redundancy.moduli)}${trustedModuli}, adding ${count(added, 'bit')} to ${working} (${share}%)`,
    `**Distance:** ${distance}, so it detects ${count(distance - 1, 'faulty channel')} or corrects ${corrects}${allowed}`,
  ];
}

function crtTable({ base }: System): string[] {
  const rows = base.channels.slice(0, MOST_ROWS).map(({ modulus, width, cofactor, weight, basis }) => {
    return [modulus, BigInt(width), cofactor, weight, basis].map((value) => shortNumber(value, CELL_DIGITS));
  });
  const header = ['pᵢ', 'bits', 'Pᵢ = P/pᵢ', 'wᵢ = Pᵢ⁻¹', 'Bᵢ = wᵢ·Pᵢ'];
  return [codeBlock(alignColumns([header, ...rows]), 'text'), omitted(base.channels.length)];
}

export function systemSections(system: System): string[] {
  const { base, legal, capacity, redundancy } = system;
  const narrowed =
    size(legal) < size(capacity) ? ` (${showBits(legal)} bits), narrowed from ${shortInterval(capacity)}` : '';
  return [
    bullets([
      `**Moduli:** ${numberList(base.moduli)}`,
      `**P:** ${shortNumber(base.range)} · ${showBits(capacity)} bits, in ${bitsOf(base.moduli)} bits of residues`,
      `**Range:** ${shortInterval(legal)}${narrowed}`,
      ...(redundancy ? redundancyLines(system, redundancy) : []),
    ]),
    ...crtTable(system),
  ];
}
