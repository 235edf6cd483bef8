import type { MethodChoices, MethodKind } from '../design/design';
import type { Block } from '../graph/word';
import { findMethod } from '../methods/catalog';
import { CHARACTERISTICS } from '../methods/characteristics/characteristic';

export interface Heading {
  /** What the hardware's block does, such as `reverse`. */
  readonly role: string;
  readonly title: string;
  readonly method?: string;
  readonly formulas: readonly string[];
}

interface Role {
  readonly title: string;
  readonly kind?: MethodKind;
  readonly formula?: string;
}

const ROLES = new Map<string, Role>([
  ['constant', { title: 'Residues' }],
  ['forward', { title: 'Forward conversion', kind: 'forward' }],
  ['reverse', { title: 'Reverse conversion', kind: 'reverse' }],
  ['sum', { title: 'Sum', kind: 'multiply' }],
  ['product', { title: 'Product', kind: 'multiply' }],
  ['power', { title: 'Power', kind: 'multiply' }],
  ['compare', { title: 'Comparison', kind: 'compare' }],
  ['sign', { title: 'Sign', kind: 'sign' }],
  ['remainder', { title: 'Remainder', kind: 'remainder' }],
  ['extend', { title: 'Base extension', kind: 'remainder' }],
  ['quotient', { title: 'Scaling', kind: 'remainder', formula: 'qᵢ = |(xᵢ − X % m)·m⁻¹|_pᵢ where m has an inverse' }],
  ['divide', { title: 'Long division', formula: 'for falling j, subtract divisor·2^j where it fits (then qⱼ = 1)' }],
  ['inverse', { title: 'Inverse', kind: 'inverse' }],
  ['digits', { title: 'Mixed-radix digits', kind: 'reverse' }],
  [
    'overflows',
    { title: 'Overflow check', formula: 'the fractional key over all channels, against that of the legal range' },
  ],
  ['decode', { title: 'Correction', kind: 'correct' }],
  ...Object.entries(CHARACTERISTICS).map(([name, { formula }]): [string, Role] => [
    name,
    { title: titled(name), formula },
  ]),
]);

export function headingOf({ role, method }: Block, choices: MethodChoices): Heading {
  const { title, kind, formula } = ROLES.get(role) ?? { title: titled(role) };
  const name = role === 'digits' ? digitMethodFor(choices) : method;
  const formulas = [formula, kind && name && findMethod(kind, name)?.formula];
  return { role, title, method: name, formulas: formulas.filter((text): text is string => Boolean(text)) };
}

function digitMethodFor({ reverse }: MethodChoices): string {
  return reverse !== undefined && findMethod('reverse', reverse)?.digits ? reverse : 'mrc';
}

function titled(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replaceAll('_', ' ');
}
