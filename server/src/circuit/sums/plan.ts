import { ceilLog2 } from '../../math/integers';
import { size } from '../../math/interval';
import type { LoweringOptions } from '../area';
import { score, type Cost } from '../cost';
import { Logic } from '../logic';
import { isConstant, netOf, type Bit } from '../netlist';
import { chooseCandidate } from './candidates';
import { COLLAPSES, type Collapse } from './collapse';
import { addAroundRing, endAroundRing } from './end-around';
import { subtractEstimatedQuotient } from './estimate-quotient';
import { REWRITES, weightOf, type Rewrite } from './rewrite';
import { sourcesOf, type Reduction, type Sum } from './sum';

type Finish = (logic: Logic, sum: Sum, reduction: Reduction) => Bit[] | undefined;

interface Round {
  readonly rewrite: Rewrite;
  readonly collapse: Collapse;
}

/** Rounds that each leave fewer bits, and a last step that gives the remainder. */
export interface Plan {
  readonly rounds: readonly Round[];
  readonly rewrite: Rewrite;
  readonly finish: Finish;
}

/** How many of a round's outcomes are followed up, by round. */
const BREADTH = [3, 2, 1];
/** Cells that a search may try before it settles for the best plan so far. */
const EFFORT = 20_000;
/** A rewrite this much heavier than the lightest is not tried. */
const WEIGHT_MARGIN = 1.5;
/** In a narrower modulus, the fraction beside the sum is as wide as the sum itself. */
const LEAST_WIDTH_TO_ESTIMATE = 9;
const REMEMBERED_PLANS = 5000;

const plans = new Map<string, Plan>();

/** The best plan found. It depends on nothing but the arguments' shape, so that it can be remembered. */
export function planFor(sum: Sum, reduction: Reduction, options: LoweringOptions, spent: number): Plan {
  const logic = new Logic(options);
  const copy = onFreshNets(logic, sum);
  const shape = [options.goal, options.target, Math.round(spent), shapeOf(copy, reduction)].join(';');
  const plan = plans.get(shape) ?? new PlanSearch(logic, reduction, Math.round(spent)).run(copy);
  if (plans.size >= REMEMBERED_PLANS) plans.clear();
  plans.set(shape, plan);
  return plan;
}

/** Arrival times differ from those of the search, and may leave other bits. The estimate then serves: it always applies. */
export function follow(logic: Logic, plan: Plan, first: Sum, reduction: Reduction): Bit[] {
  let sum = first;
  const moveTo = (next: Sum | undefined): void => {
    if (next && next !== sum) logic.notes.push({ kind: 'form', sum: next });
    sum = next ?? sum;
  };
  for (const { rewrite, collapse } of plan.rounds) {
    moveTo(rewrite(sum, reduction));
    moveTo(collapse(logic, sum, reduction));
  }
  moveTo(plan.rewrite(sum, reduction));
  return plan.finish(logic, sum, reduction) ?? subtractEstimatedQuotient(logic, sum, reduction);
}

function onFreshNets(logic: Logic, sum: Sum): Sum {
  const fresh = new Map<number, Bit>();
  const copy = (bit: Bit): Bit => {
    if (isConstant(bit)) return bit;
    const net = fresh.get(netOf(bit)) ?? logic.newBit();
    fresh.set(netOf(bit), net);
    return net | (bit & 1);
  };
  const parts = sum.parts.map((part) =>
    part.kind === 'lookup'
      ? { ...part, address: part.address.map(copy) }
      : { ...part, bits: part.bits.map(({ bit, weight }) => ({ bit: copy(bit), weight })) },
  );
  return { ...sum, parts };
}

function shapeOf(sum: Sum, { modulus, window }: Reduction): string {
  const parts = sum.parts.map((part) => [
    part.range.low,
    part.range.high,
    part.kind === 'lookup' ? ['rows', part.rows] : part.bits.map(({ weight }) => weight),
  ]);
  return [modulus, window.low, window.high, sum.constant, sum.range.low, sum.range.high, sourcesOf(sum), ...parts].join(
    ';',
  );
}

interface Form {
  readonly rewrite: Rewrite;
  readonly sum: Sum;
  readonly weight: number;
}

/** Builds each promising plan, scores it and undoes it. */
class PlanSearch {
  private best?: Plan;
  private bestScore = Infinity;
  private mostRounds = BREADTH.length;

  constructor(
    private readonly logic: Logic,
    private readonly reduction: Reduction,
    private readonly spent: number,
  ) {}

  run(sum: Sum): Plan {
    const ring = endAroundRing(this.logic, this.reduction);
    // An end-around adder is hard to beat, but for a table on the few bits of a small ring.
    if (ring) this.mostRounds = ring.width <= 3 ? 1 : 0;
    this.explore(sum, []);
    return this.best as Plan;
  }

  private explore(sum: Sum, rounds: readonly Round[]): void {
    const forms = this.promisingForms(sum);
    for (const form of forms) this.tryFinishes(form, rounds);
    if (rounds.length < this.mostRounds) {
      const checkpoint = this.logic.checkpoint();
      for (const { form, collapse } of this.rankCollapses(sum, forms).slice(0, BREADTH[rounds.length])) {
        if (this.isExhausted()) return;
        const next = collapse(this.logic, form.sum, this.reduction) as Sum;
        this.explore(next, [...rounds, { rewrite: form.rewrite, collapse }]);
        this.logic.undo(checkpoint);
      }
    }
    if (!this.best) this.tryFinish(forms[forms.length - 1], rounds, subtractEstimatedQuotient);
  }

  private tryFinishes(form: Form, rounds: readonly Round[]): void {
    if (this.isExhausted()) return;
    this.tryFinish(form, rounds, addAroundRing);
    if (this.tryFinish(form, rounds, chooseCandidate) === 'built' || form.rewrite === REWRITES[0]) return;
    const isWide = ceilLog2(this.reduction.modulus) >= LEAST_WIDTH_TO_ESTIMATE;
    if (isWide && !endAroundRing(this.logic, this.reduction)) this.tryFinish(form, rounds, subtractEstimatedQuotient);
  }

  private tryFinish({ rewrite, sum }: Form, rounds: readonly Round[], finish: Finish): 'built' | 'does not apply' {
    const checkpoint = this.logic.checkpoint();
    const bits = finish(this.logic, sum, this.reduction);
    if (bits && this.scoreAt(bits) < this.bestScore) {
      this.best = { rounds, rewrite, finish };
      this.bestScore = this.scoreAt(bits);
    }
    this.logic.undo(checkpoint);
    return bits ? 'built' : 'does not apply';
  }

  /** Those that leave fewer bits and can still win, by their cost so far and a guess at what is left. */
  private rankCollapses(sum: Sum, forms: readonly Form[]): { form: Form; collapse: Collapse }[] {
    const { logic, reduction } = this;
    const checkpoint = logic.checkpoint();
    const leastToCome = { area: 100 * ceilLog2(reduction.modulus), delay: 300 };
    const ranked: { form: Form; collapse: Collapse; outlook: number }[] = [];
    for (const form of forms) {
      for (const collapse of COLLAPSES) {
        if (ranked.length > 0 && logic.effort > EFFORT) break;
        const next = collapse(logic, form.sum, reduction);
        const left = next && sourcesOf(next);
        if (left && left.length < sourcesOf(sum).length && this.scoreAt(left, leastToCome) < this.bestScore) {
          ranked.push({ form, collapse, outlook: this.scoreAt(left, guessAtRest(next, reduction)) });
        }
        logic.undo(checkpoint);
      }
    }
    return ranked.sort((a, b) => a.outlook - b.outlook).filter(({ outlook }, i) => outlook !== ranked[i - 1]?.outlook);
  }

  /** The sum as it is, then its distinct rewrites, lightest first. */
  private promisingForms(sum: Sum): Form[] {
    const [unchanged, ...rewritten] = REWRITES.flatMap((rewrite) => {
      const form = rewrite(sum, this.reduction);
      return form ? [{ rewrite, sum: form, weight: weightOf(form) }] : [];
    });
    rewritten.sort((a, b) => a.weight - b.weight);
    const limit = WEIGHT_MARGIN * rewritten[0].weight + 24;
    const isTwin = (a: Form, b?: Form): boolean => a.weight === b?.weight && a.sum.range.high === b.sum.range.high;
    const kept = rewritten.filter((form, i) => form.weight <= limit && !isTwin(form, rewritten[i - 1]));
    return unchanged.weight <= limit && !isTwin(unchanged, kept[0]) ? [unchanged, ...kept] : kept;
  }

  private isExhausted(): boolean {
    return this.best !== undefined && this.logic.effort > EFFORT;
  }

  private scoreAt(bits: readonly Bit[], toCome: Cost = { area: 0, delay: 0 }): number {
    const { logic } = this;
    const cost = { area: this.spent + logic.area + toCome.area, delay: logic.latest(bits) + toCome.delay };
    return score(cost, logic.options.goal);
  }
}

/** What it will take to finish: a last adder and choice, an adder for each spare bit, and folds for the excess. */
function guessAtRest(sum: Sum, { modulus }: Reduction): Cost {
  const [width, bits] = [ceilLog2(modulus), sourcesOf(sum).length];
  const excess = ceilLog2(size(sum.range) / modulus + 1n);
  const rows = Math.max(1, bits / (width + excess));
  return {
    area: 400 * width + 170 * (bits - width) + 55 * excess * width,
    delay: 900 + 300 * Math.log2(1 + excess) + 350 * Math.log2(rows),
  };
}
