import type { Overrides } from '../analysis/result';
import { chooseRedundant } from '../analysis/systems/distance';
import { pow2 } from '../math/integers';
import type { RankedSet } from '../moduli/search';
import type { Exploration } from './exploration';
import { rankCandidates, type Unranked } from './front';
import { distinct } from './moduli-sets';
import { systemEdits } from './source-edits';
import { Subject } from './subject';

export interface BitsOptions {
  readonly overrides?: Overrides;
  readonly sets?: number;
  /** Sets to list as well. */
  readonly moduli?: readonly (readonly bigint[])[];
  readonly detects?: number;
  readonly corrects?: number;
}

const NAME = 'multiplier';
const SETS = 12;

/** Good moduli for so many bits, costed on a multiplier between binary ports. Throws `CannotExplore`. */
export function exploreBits(bits: number, options: BitsOptions = {}): Exploration {
  const subject = new Subject(sourceOf(bits, options), NAME, options.overrides);
  const { design, sets, text } = subject;
  const all = [
    ...(options.moduli ?? []).map((moduli) => sets.given(moduli)),
    ...sets.promising().slice(0, options.sets ?? SETS),
  ];
  const listed = distinct(all);
  const isProtected = design.system.redundancy !== undefined;

  const candidateOf = ({ system, costs: [cost] }: RankedSet): Unranked => ({
    ...sets.factsOf(
      system,
      isProtected ? undefined : chooseRedundant({ values: pow2(bits), trusted: [], fallible: system.moduli }, 2),
    ),
    use: design.methods,
    methods: {},
    optimize: design.goal,
    pipeline: 0,
    area: Math.round(cost.area),
    delayPs: Math.round(cost.delay),
    isCurrent: false,
    edits: subject.editsFor({ edits: systemEdits(text, sets.blueprint.source, system) }, design),
  });
  const notes = [
    `Area and delay are rough figures for a multiplier with a ${bits}-bit product, its converters included.`,
    ...(isProtected ? [] : ['The check modulus would detect one faulty channel, and is in neither figure.']),
  ];
  const ranking = rankCandidates(listed.map(candidateOf));
  return {
    title: `Moduli for a ${bits}-bit range`,
    design: NAME,
    bits,
    source: text,
    target: design.target,
    ...ranking,
    binary: [],
    notes,
  };
}

function sourceOf(bits: number, { detects, corrects }: BitsOptions): string {
  const claims = [...(detects ? [`detects ${detects}`] : []), ...(corrects ? [`corrects ${corrects}`] : [])];
  const system = ['moduli auto', `range u${bits}`, ...(claims.length > 0 ? ['redundant auto', ...claims] : [])];
  const design = [
    `in a: u${Math.ceil(bits / 2)}`,
    `in b: u${Math.max(1, Math.floor(bits / 2))}`,
    `out y = ${corrects ? 'correct(a * b)' : 'a * b'}`,
    ...(detects ? ['out fault = faulty(a * b)'] : []),
  ];
  const block = (head: string, lines: string[]): string =>
    `${head} {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
  return `${block('system S', system)}\n${block(`design ${NAME} over S`, design)}`;
}
