import type { Cost } from '../circuit/cost';
import { METHOD_KINDS, type MethodKind } from '../design/design';
import type { System } from '../design/system';
import { ascending, ceilLog2, gcd, pow2, product } from '../math/integers';
import type { Interval } from '../math/interval';
import { findMethod } from '../methods/catalog';
import { isNearPowerOfTwo } from '../methods/needs';
import { classicTriple } from './classics';
import { hasClosedForm } from './converter-cost';
import { CostModel } from './cost-model';
import { oddModuliFrom } from './families';
import { proposeSets } from './proposals';
import type { Workload } from './workload';

/** What a system asks of its moduli. */
export interface Brief {
  /** Holds every value that is read. */
  readonly range: Interval;
  /** The least product of the working moduli. */
  readonly values: bigint;
  /** Check moduli that are given. */
  readonly declared: readonly bigint[];
  /** About how many more are to be found. */
  readonly unknownChecks: number;
  /** The least check moduli to add to these working ones; undefined if the claims cannot be met. */
  checksFor(working: readonly bigint[]): bigint[] | undefined;
  systemOf(working: readonly bigint[], checks: readonly bigint[]): System;
}

export interface RankedSet {
  readonly system: System;
  /** The check moduli that were added to the declared ones. */
  readonly checks: readonly bigint[];
  /** One for each workload. */
  readonly costs: readonly Cost[];
  readonly score: number;
  /** Sets of one kind are built alike. */
  readonly kind: string;
}

/** The methods of these kinds work on one channel at a time. */
const CHANNEL_KINDS: readonly MethodKind[] = ['forward', 'multiply', 'inverse'];
/** Bounds the sets that get a closer look, whose cost grows with their bits. */
const SHORTLIST = { most: 24, least: 5, bits: 1600 };
const MOST_OF_A_KIND = 3;
/** Synthesis varies by more than this, so within it the set that every engineer knows is taken. */
const TIE = 0.02;

export class ModuliSearch {
  private readonly model: CostModel;
  private readonly allows: (modulus: bigint) => boolean;
  private readonly areaOf = (modulus: bigint): number => this.model.channelArea(modulus);

  constructor(
    private readonly brief: Brief,
    private readonly workloads: readonly Workload[],
  ) {
    this.model = new CostModel(workloads, brief.range);
    this.allows = channelFilter(brief, workloads);
  }

  /** Good sets of several kinds, the best first. It may be empty. */
  rank(): RankedSet[] {
    const { brief, model, allows, areaOf } = this;
    const guessed = proposeSets({ values: brief.values, taken: brief.declared, allows, areaOf })
      .map((working) => ({ working, guess: model.guess(working, brief.declared.filter(allows), brief.unknownChecks) }))
      .sort((a, b) => a.guess - b.guess);

    const room = Math.min(SHORTLIST.most, Math.max(SHORTLIST.least, SHORTLIST.bits / ceilLog2(brief.values + 1n)));
    const share = Math.ceil((MOST_OF_A_KIND * room) / SHORTLIST.most);
    const ranked: RankedSet[] = [];
    for (const { working } of guessed) {
      if (ranked.length >= room) break;
      const kind = kindOf(working);
      const set = ranked.filter((other) => other.kind === kind).length < share && this.assess(working);
      if (set) ranked.push(set);
    }
    const classic = classicTriple(brief.values).join();
    const standing = ({ score, system }: RankedSet): number =>
      system.base.moduli.join() === classic ? score - TIE * this.workloads.length : score;
    return ranked.sort((a, b) => standing(a) - standing(b));
  }

  /** For coprime moduli that hold the range. Undefined if a claim, or a method that a design uses, rules them out. */
  assess(working: readonly bigint[]): RankedSet | undefined {
    const { brief, model } = this;
    const least = gcd(product(working), product(brief.declared)) === 1n && brief.checksFor(working);
    if (!least) return undefined;
    const checks = cheapestChecks(least, [...working, ...brief.declared], this.allows, this.areaOf);
    const system = brief.systemOf(working, checks);
    if (!methodsApply(METHOD_KINDS, system, this.workloads)) return undefined;
    const costs = model.costsOver(system);
    return { system, checks, costs, score: model.scoreOf(costs), kind: kindOf(working) };
  }
}

/** By the number of channels, roughly where they are many, and by how special the odd ones are. */
function kindOf(working: readonly bigint[]): string {
  const form = hasClosedForm(working) ? 'closed' : working.every(isNearPowerOfTwo) ? 'special' : 'general';
  return `${Math.round(4 * Math.log2(working.length))} ${form}`;
}

function methodsApply(kinds: readonly MethodKind[], system: System, workloads: readonly Workload[]): boolean {
  return workloads.every(({ methods }) =>
    kinds.every((kind) => findMethod(kind, methods[kind] ?? '')?.whyNot?.({ system }) === undefined),
  );
}

function channelFilter(brief: Brief, workloads: readonly Workload[]): (modulus: bigint) => boolean {
  if (!workloads.some(({ methods }) => CHANNEL_KINDS.some((kind) => methods[kind]))) return () => true;
  const known = new Map<bigint, boolean>();
  return (modulus) => {
    if (!known.has(modulus)) {
      const alone = { ...brief.systemOf([modulus], []), moduli: [modulus], redundancy: undefined };
      known.set(modulus, methodsApply(CHANNEL_KINDS, alone, workloads));
    }
    return known.get(modulus) === true;
  };
}

/** A larger check modulus never weakens the code, and one of a special form may cost less. */
function cheapestChecks(
  least: readonly bigint[],
  others: readonly bigint[],
  allows: (modulus: bigint) => boolean,
  areaOf: (modulus: bigint) => number,
): bigint[] {
  const checks = [...least];
  least.forEach((modulus, i) => {
    const rest = product([...others, ...checks.toSpliced(i, 1)]);
    const fits = (option: bigint): boolean => gcd(rest, option) === 1n && allows(option);
    const options = [modulus, pow2(ceilLog2(modulus)), ...oddModuliFrom(modulus)].filter(fits);
    // Where a method needs primes, the nearest may be further off.
    for (let next = modulus + 1n; options.length === 0 && next < modulus + 256n; next++)
      if (fits(next)) options.push(next);
    checks[i] = options.sort((a, b) => areaOf(a) - areaOf(b) || ascending(a, b)).at(0) ?? modulus;
  });
  return checks.sort(ascending);
}
