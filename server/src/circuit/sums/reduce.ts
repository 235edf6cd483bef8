import { ceilLog2, exactLog2 } from '../../math/integers';
import { width } from '../../math/interval';
import { score } from '../cost';
import type { Logic } from '../logic';
import type { Bit } from '../netlist';
import { addUp } from './add-up';
import { chooseCandidate, quotientsOf } from './candidates';
import { COLLAPSES, type Collapse } from './collapse';
import { addAroundRing, endAroundRing } from './end-around';
import { subtractEstimatedQuotient } from './estimate-quotient';
import { REWRITES, weightOf, type Rewrite } from './rewrite';
import { binaryWeights, bitsPart, plus, sourcesOf, sumOf, type Reduction, type Sum } from './sum';

type Finish = (logic: Logic, sum: Sum, reduction: Reduction) => Bit[] | undefined;

/** Rounds that each leave fewer bits, and a last that gives the remainder. */
interface Plan {
  readonly rounds: readonly { readonly rewrite: Rewrite; readonly collapse: Collapse }[];
  readonly rewrite: Rewrite;
  readonly finish: Finish;
}

const MOST_ROUNDS = 3;
/** Cells that a search may try before it settles for the best plan so far. */
const EFFORT = 30_000;
/** A rewrite this much heavier than the lightest is not tried. */
const WEIGHT_MARGIN = 1.5;

const plansByShape = new WeakMap<Logic, Map<string, Plan>>();

/** The sum's value in the window. `spent` is the area that went into the sum's bits, as partial products. */
export function reduce(logic: Logic, sum: Sum, reduction: Reduction, spent = 0): Bit[] {
  const { low, high } = quotientsOf(sum, reduction);
  if (low === high) return addUp(logic, plus(sum, -low * reduction.modulus), width(reduction.window));
  const places = exactLog2(reduction.modulus);
  if (places !== undefined) return truncate(logic, sum, places, reduction);

  const plans = plansByShape.get(logic) ?? new Map<string, Plan>();
  plansByShape.set(logic, plans);
  const shape = shapeOf(sum, reduction);
  const known = plans.get(shape);
  const bits = known && follow(logic, known, sum, reduction);
  if (bits) return bits;
  const plan = new PlanSearch(logic, sum, reduction, spent).run();
  plans.set(shape, plan);
  return follow(logic, plan, sum, reduction) as Bit[];
}

function truncate(logic: Logic, sum: Sum, places: number, { window }: Reduction): Bit[] {
  if (width(window) <= places) return addUp(logic, sum, width(window));
  const above = addUp(logic, plus(sum, -window.low), places);
  return addUp(logic, sumOf([bitsPart(binaryWeights(above))], window.low), width(window));
}

function shapeOf({ parts, constant, range }: Sum, { modulus, window }: Reduction): string {
  const contents = parts.map((part) => (part.kind === 'lookup' ? part.rows : part.bits.map(({ weight }) => weight)));
  return [modulus, window.low, window.high, constant, range.low, range.high, ...contents].join(';');
}

/** Undefined, with nothing built, where a plan for a sum of the same shape does not suit this one. */
function follow(logic: Logic, plan: Plan, first: Sum, reduction: Reduction): Bit[] | undefined {
  const checkpoint = logic.checkpoint();
  let sum: Sum | undefined = first;
  for (const { rewrite, collapse } of plan.rounds) {
    sum &&= rewrite(sum, reduction);
    sum &&= collapse(logic, sum, reduction);
  }
  sum &&= plan.rewrite(sum, reduction);
  const bits = sum && plan.finish(logic, sum, reduction);
  if (!bits) logic.undo(checkpoint);
  return bits;
}

/** Builds each promising plan, scores it and undoes it. */
class PlanSearch {
  private best?: Plan;
  private bestScore = Infinity;
  private readonly startArea: number;
  private readonly startTime: number;
  private readonly lastEffort: number;

  constructor(
    private readonly logic: Logic,
    private readonly sum: Sum,
    private readonly reduction: Reduction,
    spent: number,
  ) {
    this.startArea = logic.area - spent;
    this.startTime = logic.latest(sourcesOf(sum));
    this.lastEffort = logic.effort + EFFORT + 4 * sourcesOf(sum).length;
  }

  run(): Plan {
    const ring = endAroundRing(this.logic, this.reduction);
    // An end-around adder is hard to beat, but for a table on the few bits of a small ring.
    const mostRounds = !ring ? MOST_ROUNDS : ring.width <= 3 ? 1 : 0;
    this.explore(this.sum, [], mostRounds);
    return this.best as Plan;
  }

  private explore(sum: Sum, rounds: Plan['rounds'], roundsLeft: number): void {
    const { logic, reduction } = this;
    const checkpoint = logic.checkpoint();
    const forms = this.promisingForms(sum);
    for (const { rewrite, form } of roundsLeft > 0 ? forms : []) {
      for (const collapse of COLLAPSES) {
        if (this.isExhausted()) return;
        const next = collapse(logic, form, reduction);
        const left = next && sourcesOf(next);
        if (left && left.length < sourcesOf(sum).length && this.scoreAt(left) < this.bestScore) {
          this.explore(next, [...rounds, { rewrite, collapse }], roundsLeft - 1);
        }
        logic.undo(checkpoint);
      }
    }
    for (const { rewrite, form, reduces } of forms) {
      const estimates = reduces && (this.best === undefined || ceilLog2(reduction.modulus) >= 8);
      for (const finish of [addAroundRing, chooseCandidate, ...(estimates ? [subtractEstimatedQuotient] : [])]) {
        const bits = finish(logic, form, reduction);
        if (bits && this.scoreAt(bits) < this.bestScore) {
          this.best = { rounds, rewrite, finish };
          this.bestScore = this.scoreAt(bits);
        }
        logic.undo(checkpoint);
      }
    }
  }

  /** The sum as it is, then its distinct rewrites, lightest first. */
  private promisingForms(sum: Sum): { rewrite: Rewrite; form: Sum; reduces: boolean }[] {
    const [unchanged, ...rewritten] = REWRITES.flatMap((rewrite, i) => {
      const form = rewrite(sum, this.reduction);
      return form ? [{ rewrite, form, reduces: i > 0, weight: weightOf(form) }] : [];
    });
    rewritten.sort((a, b) => a.weight - b.weight);
    const limit = WEIGHT_MARGIN * rewritten[0].weight + 24;
    const isNew = ({ weight, form }: (typeof rewritten)[0], i: number): boolean =>
      i === 0 || weight !== rewritten[i - 1].weight || form.range.high !== rewritten[i - 1].form.range.high;
    const kept = rewritten.filter((entry, i) => entry.weight <= limit && isNew(entry, i));
    return unchanged.weight <= limit ? [unchanged, ...kept] : kept;
  }

  private isExhausted(): boolean {
    return this.best !== undefined && this.logic.effort > this.lastEffort;
  }

  private scoreAt(bits: readonly Bit[]): number {
    const delay = Math.max(0, this.logic.latest(bits) - this.startTime);
    return score({ area: this.logic.area - this.startArea, delay }, this.logic.options.goal);
  }
}
