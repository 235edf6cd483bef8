/** The constants that the methods derive from a system's working moduli. */
import type { System } from '../design/system';
import { coreFunction } from '../methods/characteristics/core';
import { diagonalFunction } from '../methods/characteristics/diagonal';
import { exactFraction, tightFraction } from '../methods/characteristics/fraction';
import { mixedRadixInverses, mixedRadixOf } from '../methods/characteristics/mixed-radix';
import { pirloCoefficients } from '../methods/characteristics/pirlo';
import { newCrtFactors } from '../methods/reverse/new-crt';

/** One number, one for each working channel, some other list, or a row of a matrix. */
export type ConstantShape = 'number' | 'channels' | 'list' | 'row';

export interface Constant {
  /** Its field in JSON, which the rows of a matrix share. */
  readonly key: string;
  readonly name: string;
  readonly shape: ConstantShape;
  readonly values: readonly bigint[];
}

export interface ConstantGroup {
  readonly key: string;
  readonly title: string;
  readonly constants: readonly Constant[];
}

export function systemConstants(system: System): ConstantGroup[] {
  return [
    rangeGroup(system),
    crtGroup(system),
    mixedRadixGroup(system),
    ...fractionGroups(system),
    ...keyGroups(system),
  ];
}

/** An object for each group, with a number, a list or a matrix for each key. */
export function constantsObject(groups: readonly ConstantGroup[]): Record<string, object> {
  const fieldsOf = (constants: readonly Constant[]): object =>
    Object.fromEntries(
      constants.map(({ key, shape, values }) => {
        if (shape === 'row') return [key, constants.filter((row) => row.key === key).map((row) => row.values)];
        return [key, shape === 'number' ? values[0] : values];
      }),
    );
  return Object.fromEntries(groups.map(({ key, constants }) => [key, fieldsOf(constants)]));
}

function number(key: string, name: string, value: bigint | number): Constant {
  return { key, name, shape: 'number', values: [BigInt(value)] };
}

function channels(key: string, name: string, values: readonly bigint[]): Constant {
  return { key, name, shape: 'channels', values };
}

function list(key: string, name: string, values: readonly bigint[]): Constant {
  return { key, name, shape: 'list', values };
}

function matrix(key: string, nameOf: (row: number) => string, rows: readonly (readonly bigint[])[]): Constant[] {
  return rows.map((values, row) => ({ key, name: nameOf(row), shape: 'row', values }));
}

function rangeGroup({ base, legal, redundancy }: System): ConstantGroup {
  const constants = [
    list('moduli', 'moduli', base.moduli),
    list('redundant', 'redundant moduli', redundancy?.moduli ?? []),
    number('product', 'P', base.range),
    number('low', 'lowest value', legal.low),
    number('high', 'highest value', legal.high),
    number('rho', 'ρ = Σ(pᵢ − 1)', base.maxResidueSum),
  ];
  return { key: 'range', title: 'Range', constants };
}

function crtGroup({ base }: System): ConstantGroup {
  const constants = [
    channels(
      'cofactors',
      'Pᵢ = P/pᵢ',
      base.channels.map((channel) => channel.cofactor),
    ),
    channels(
      'weights',
      'wᵢ = |Pᵢ⁻¹|_pᵢ',
      base.channels.map((channel) => channel.weight),
    ),
    channels(
      'bases',
      'Bᵢ = wᵢ·Pᵢ',
      base.channels.map((channel) => channel.basis),
    ),
    list('newCrt', 'kᵢ of new_crt', newCrtFactors(base)),
  ];
  return { key: 'crt', title: 'Chinese remainder theorem', constants };
}

function mixedRadixGroup({ base }: System): ConstantGroup {
  const { moduli } = base;
  const constants = [
    channels(
      'places',
      'Wᵢ',
      base.channels.map((channel) => channel.radix),
    ),
    ...matrix('inverses', (i) => `inverses of ${moduli[i]} in the later channels`, mixedRadixInverses(moduli)),
    ...matrix(
      'bases',
      (i) => `digits of B${i}`,
      base.channels.map(({ basis }) => mixedRadixOf(basis, moduli)),
    ),
  ];
  return { key: 'mixedRadix', title: 'Mixed radix', constants };
}

function fractionGroups({ base }: System): ConstantGroup[] {
  const [exact, tight] = [exactFraction(base), tightFraction(base)];
  const groups = [
    {
      key: 'fractional',
      title: 'Fractional',
      constants: [number('bits', 'N', exact.bits), channels('coefficients', 'kᵢ = ⌈2^N·wᵢ/pᵢ⌉', exact.coefficients)],
    },
    {
      key: 'fractionalTight',
      title: 'Fractional, tight',
      constants: [number('bits', 'N', tight.bits), channels('coefficients', 'kᵢ = ⌊2^N·wᵢ/pᵢ⌋', tight.coefficients)],
    },
  ];
  return base.moduli.length > 1 ? groups : groups.slice(0, 1);
}

function keyGroups({ base }: System): ConstantGroup[] {
  const [core, diagonal] = [coreFunction(base), diagonalFunction(base)];
  return [
    {
      key: 'core',
      title: 'Core function',
      constants: [
        number('bits', 'N', core.bits),
        channels('weights', 'vᵢ', core.weights),
        channels('coefficients', 'C(Bᵢ)', core.basisCores),
      ],
    },
    {
      key: 'diagonal',
      title: 'Diagonal function',
      constants: [
        number('modulus', 'SQ', diagonal.modulus),
        channels('coefficients', 'kᵢ = |−pᵢ⁻¹|_SQ', diagonal.coefficients),
      ],
    },
    {
      key: 'pirlo',
      title: 'Pirlo function',
      constants: [channels('coefficients', '⌊Bᵢ/pₙ⌋', pirloCoefficients(base))],
    },
  ];
}
