import type { Fact } from '../../analysis/result';
import { count, log2 } from '../../analysis/wording';
import type { System } from '../../design/system';
import { residuesOf } from '../../math/base';
import { bitLength, ceilLog2, mod } from '../../math/integers';
import { encloses, includes, isSigned, width, type Interval } from '../../math/interval';
import { mixedRadixOf } from '../../methods/characteristics/mixed-radix';
import { leavesOf } from '../lookup';
import { intervalOf, isConstant, isResidue, shortInterval, summarize } from '../summary';
import { bullets, escape } from './markdown';
import { channelTable, hex, specialForm, tenths } from './numbers';

type Constant = Extract<Fact, { kind: 'constant' }>;

function holds({ name, legal }: System): string {
  return `${escape(name)} holds ${shortInterval(legal)}`;
}

function residueSections({ value, word, faulty }: Constant, system: System): string[] {
  const residues = residuesOf(value, system.moduli);
  if (!word) {
    const fit = includes(system.legal, value) ? '' : `Out of range: ${holds(system)}.`;
    return [...channelTable(system.moduli, { residue: residues }), fit];
  }
  if (faulty) {
    const warning = `This is no legal word of ${escape(system.name)}, so it has a value only through \`correct\`.`;
    return [warning, ...channelTable(system.moduli, { residue: word })];
  }
  const digits = mixedRadixOf(mod(value, system.base.range), system.base.moduli);
  return channelTable(system.moduli, { residue: residues, 'mixed radix': digits });
}

function constantSections(constant: Constant, system: System | undefined): string[] {
  const { value, isBool } = constant;
  if (constant.faulty && system) return residueSections(constant, system);
  if (isBool) return [`A bool, which counts as ${value}.`];
  const bits = count(value < 0n ? width({ low: value, high: value }) : Math.max(1, bitLength(value)), 'bit');
  const form = value > 16n ? specialForm(value) : undefined;
  const line = [hex(value), form, value < 0n ? `${bits} signed` : bits].filter(Boolean).join(' · ');
  return [line, ...(system ? residueSections(constant, system) : [])];
}

/** By how many bits the values could grow and still be legal. */
function headroom({ low, high }: Interval, legal: Interval): number {
  const above = high > 0n ? log2(legal.high) - log2(high) : Infinity;
  const below = low < 0n ? log2(-legal.low) - log2(-low) : Infinity;
  return Math.min(above, below);
}

function headroomLine(interval: Interval, system: System, inResidues: boolean): string | undefined {
  if (!encloses(system.legal, interval)) {
    const consequence = inResidues ? ' It must fit wherever it is read.' : '';
    return `**Headroom:** none, as ${holds(system)}.${consequence}`;
  }
  const bits = headroom(interval, system.legal);
  return bits === Infinity ? undefined : `**Headroom:** ${tenths(bits)} bits, as ${holds(system)}`;
}

function signalSections(fact: Fact, system: System | undefined): string[] {
  const interval = intervalOf(fact);
  const inResidues = isResidue(fact);
  const widths = system?.moduli.map(ceilLog2) ?? [];
  const wires = `${count(widths.length, 'channel')}, ${count(
    widths.reduce((a, b) => a + b, 0),
    'bit',
  )} in all`;
  const isBool = leavesOf(fact).every((leaf) => leaf.kind !== 'varying' && leaf.isBool);
  return [
    bullets([
      `**Interval:** ${shortInterval(interval)}`,
      `**Width:** ${count(width(interval), 'bit')}, ${isSigned(interval) ? 'signed' : 'unsigned'}`,
      system && !isBool && headroomLine(interval, system, inResidues),
      `**Carried in:** ${inResidues ? `residues${system ? ` (${wires})` : ''}` : 'binary'}`,
    ]),
  ];
}

/** What is known of a value, in the system that applies where it stands. */
export function factSections(fact: Fact, system: System | undefined): string[] {
  if (fact.kind === 'constant') return constantSections(fact, fact.system ?? system);
  const leaves = leavesOf(fact);
  const length = fact.kind === 'list' ? `A list of ${count(fact.elements.length, 'element')}` : '';
  if (leaves.length === 0) return [`${length}.`];
  if (isConstant(fact)) return [`${length}, in ${shortInterval(intervalOf(fact))}.`];
  if (leaves.some(({ kind }) => kind === 'signal')) return [length && `${length}.`, ...signalSections(fact, system)];
  return [`A constant that differs between the rounds of a loop or the calls of a function: ${summarize(fact)}.`];
}
