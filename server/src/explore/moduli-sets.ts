import { meaningOf } from '../analysis/analyze';
import type { Analysis } from '../analysis/result';
import type { Blueprint } from '../analysis/systems/blueprint';
import { briefOf } from '../analysis/systems/brief';
import type { Design } from '../design/design';
import type { System } from '../design/system';
import { ascending, ceilLog2, lcm, product } from '../math/integers';
import { classicTriple, consecutivePrimes } from '../moduli/classics';
import { residueBits } from '../moduli/converter-cost';
import { ModuliSearch, type RankedSet } from '../moduli/search';
import { spellModuli } from '../moduli/spelling';
import { workloadOf } from '../moduli/workload';
import { CannotExplore, type SetFacts } from './exploration';

/** The width of the primes in the set that stands for general moduli. */
const PRIME_BITS = 6;
const MOST_PRIMES = 24;

/** Other moduli for one design's system. They keep the strength of its code. */
export class ModuliSets {
  readonly blueprint: Blueprint;
  /** The least product of the working moduli. */
  readonly values: bigint;
  private readonly search: ModuliSearch;

  constructor(
    analysis: Analysis,
    private readonly design: Design,
  ) {
    const { system } = design;
    this.blueprint = meaningOf(analysis).declarations.blueprints.get(system) as Blueprint;
    const brief = briefOf(system, withOpenChecks(system, this.blueprint));
    this.values = brief.values;
    this.search = new ModuliSearch(brief, [workloadOf(design)]);
  }

  /** The most promising first: the two best, the smallest, the textbook's sets, the best of each other kind, and then the rest. */
  promising(): RankedSet[] {
    const ranked = this.search.rank();
    const leaders = ranked.filter((set) => set === ranked.find(({ kind }) => kind === set.kind));
    const primes = Math.max(3, Math.ceil(ceilLog2(this.values) / PRIME_BITS));
    const classics = [
      classicTriple(this.values),
      ...(primes <= MOST_PRIMES ? [consecutivePrimes(this.values, primes)] : []),
    ];
    const [triple, ...general] = classics.map((moduli) => this.search.assess(moduli) ?? []);
    const leanest = ranked.toSorted((a, b) => a.costs[0].area - b.costs[0].area).slice(0, 1);
    return distinct([ranked.slice(0, 2), leanest, triple, leaders.slice(0, 4), ...general, leaders, ranked].flat());
  }

  /** For moduli that the user names. */
  given(moduli: readonly bigint[]): RankedSet {
    const refuse = (reason: string): never => {
      throw new CannotExplore(`the moduli ${spellModuli(moduli)} cannot serve ${this.design.name}: ${reason}`);
    };
    const range = product(moduli);
    if (moduli.reduce(lcm) !== range) refuse('they are not coprime');
    if (range < this.values) refuse(`they hold ${range} values, and it needs ${this.values}`);
    return this.search.assess(moduli) ?? refuse('a method that it uses, or its redundancy, rules them out');
  }

  factsOf({ base, redundancy }: System, checks = redundancy?.moduli ?? []): SetFacts {
    const widths = base.moduli.map(ceilLog2);
    const bits = residueBits(base.moduli);
    const share = (part: bigint | number, whole: bigint | number): number =>
      Number((2000n * BigInt(part) + BigInt(whole)) / (2n * BigInt(whole))) / 1000;
    return {
      moduli: base.moduli.map(String),
      redundant: checks.map(String),
      residueBits: bits,
      balance: share(Math.min(...widths), Math.max(...widths)),
      unused: base.range > this.values ? share(base.range - this.values, base.range) : 0,
      redundancy: share(residueBits(checks), bits),
    };
  }
}

export function distinct(sets: readonly RankedSet[]): RankedSet[] {
  return sets.filter((set, i) => i === sets.findIndex(({ system }) => haveSameModuli(system, set.system)));
}

export function haveSameModuli(a: System, b: System): boolean {
  const key = ({ base, moduli }: System): string => `${base.moduli.toSorted(ascending)} ${moduli.toSorted(ascending)}`;
  return key(a) === key(b);
}

/** Check moduli suit the working ones that they were chosen for, so they are chosen anew. Beside others, trusted ones stay. */
function withOpenChecks({ redundancy, moduli }: System, blueprint: Blueprint): Blueprint {
  if (!redundancy) return blueprint;
  const areAllTrusted = redundancy.trusted.length === redundancy.moduli.length;
  const declared = areAllTrusted
    ? []
    : redundancy.trusted.map((channel) => ({ value: moduli[channel], trusted: true }));
  return { ...blueprint, declared, added: { trusted: areAllTrusted }, distance: redundancy.distance };
}
