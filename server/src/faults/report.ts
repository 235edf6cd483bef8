/** A campaign's results, gathered for a reader. */
import type { System } from '../design/system';
import { append } from '../math/grouping';
import type { Span } from '../source/span';
import { noCounts, type CampaignResult, type Counts, type TargetResult } from './campaign';
import { OUTCOMES } from './judge';
import type { Target } from './targets';

/** Targets that are reported as one. */
export interface Row {
  readonly name: string;
  /** What it is: `channel`, `input`, `register`, or a block's role. */
  readonly role: string;
  readonly span?: Span;
  readonly isGuaranteed: boolean;
  readonly counts: Counts;
}

export function totalOf(results: readonly { readonly counts: Counts }[]): Counts {
  const total = noCounts();
  for (const { counts } of results) for (const outcome of OUTCOMES) total[outcome] += counts[outcome];
  return total;
}

export function injectionsIn(counts: Counts): number {
  return OUTCOMES.reduce((total, outcome) => total + counts[outcome], 0);
}

/** How many injections the guarantee covered, and how many of them got through. */
export function coverageOf({ targets }: CampaignResult): { covered: number; escaped: number } {
  const total = (field: 'covered' | 'escaped'): number => targets.reduce((sum, result) => sum + result[field], 0);
  return { covered: total('covered'), escaped: total('escaped') };
}

export function nameOf(target: Target, { moduli }: System): string {
  if (target.kind !== 'channel') return target.part.name;
  return target.count > 1
    ? `${target.count} channels at once`
    : `channel ${target.among[0]} (mod ${moduli[target.among[0]]})`;
}

export function roleOf(target: Target): string {
  return target.kind === 'channel' ? 'channel' : target.part.role;
}

/** One row for each operation of the source, with all its channels and both kinds of fault, in the source's order. */
export function rowsOf({ design, targets }: CampaignResult): Row[] {
  const groups = new Map<string, TargetResult[]>();
  for (const result of targets) {
    const { target, isGuaranteed } = result;
    const part = target.kind === 'channel' ? undefined : target.part;
    const place = part?.span ? `${part.span.start} ${part.span.end}` : nameOf(target, design.system);
    const key = `${place} ${roleOf(target)} ${isGuaranteed}`;
    append(groups, key, result);
  }
  const rows = [...groups.values()].map((group): Row => {
    const { target, isGuaranteed } = group[0];
    const span = target.kind === 'channel' ? undefined : target.part.span;
    return { name: groupName(group, design.system), role: roleOf(target), span, isGuaranteed, counts: totalOf(group) };
  });
  const placeOf = ({ role, span }: Row): number => (role === 'channel' ? -1 : (span?.end ?? Number.MAX_SAFE_INTEGER));
  return rows.sort((a, b) => placeOf(a) - placeOf(b));
}

/** `acc_r*` for the channels of one signal; the first and the last name for a delay line. */
function groupName(group: readonly TargetResult[], system: System): string {
  const names = [...new Set(group.map(({ target }) => nameOf(target, system)))];
  if (names.length === 1) return names[0];
  const stems = [...new Set(names.map((name) => name.replace(/_r\d+$/, '_r*')))];
  return stems.length === 1 ? stems[0] : `${stems[0]} .. ${stems.at(-1)}`;
}
