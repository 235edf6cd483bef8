import type { Design } from '../design/design';
import type { Signal } from '../design/signal';
import { findLoops } from '../elaborate/feedback';
import { isArithmetic, Polynomials, type Monomial } from '../elaborate/polynomial';
import { bitLength } from '../math/integers';
import { unsignedBits, type Interval } from '../math/interval';

/** A coefficient times one residue, or times two. */
export interface Addend {
  readonly coefficient: bigint;
  readonly factors: number;
}

export interface ForwardStep {
  readonly kind: 'forward';
  readonly interval: Interval;
  /** Nothing reads it but one term of one sum. */
  readonly isLoneAddend?: boolean;
}

/** What every channel does on its own. */
export type ChannelStep =
  ForwardStep | { readonly kind: 'sum'; readonly addends: readonly Addend[] } | { readonly kind: 'store' | 'select' };

/** What reads all the channels. A `key` puts values in order, for a sign or a comparison. */
export interface ReadingStep {
  readonly kind: 'reverse' | 'key' | 'decode';
}

export type Step = ChannelStep | ReadingStep;

export interface Load {
  readonly step: Step;
  /** How many such steps the design has. Like steps of other sizes count in proportion. */
  count: number;
  /** How many of them lie on its longest path. */
  depth: number;
  /** How many of them lie in its longest feedback loop, which no pipeline shortens. */
  looped?: number;
}

/** All of a design that bears on the choice of its moduli. It holds no name and no place in the text. */
export interface Workload extends Pick<Design, 'goal' | 'target' | 'methods' | 'pipeline'> {
  readonly loads: readonly Load[];
}

/** Rough delays, only to find the longest path. */
const NOMINAL_DELAY: Record<Step['kind'], number> = {
  forward: 5,
  sum: 7,
  store: 0,
  select: 1,
  reverse: 9,
  key: 8,
  decode: 14,
};
const PRODUCT: Step = { kind: 'sum', addends: [{ coefficient: 1n, factors: 2 }] };
const ADDITION: Step = { kind: 'sum', addends: [1n, 1n].map((coefficient) => ({ coefficient, factors: 1 })) };

/** A signal that becomes a block, and those that it reads. */
type Built = readonly [signal: Signal, operands: readonly Signal[]];
/** So many steps side by side. */
type Use = readonly [step: Step, count: number];

export function isReading(step: Step): step is ReadingStep {
  return step.kind === 'reverse' || step.kind === 'key' || step.kind === 'decode';
}

/** For a system that has no design: one product between the converters. */
export function typicalWorkload(bits: number): Workload {
  const loads: Load[] = [
    { step: { kind: 'forward', interval: unsignedBits(Math.ceil(bits / 2)) }, count: 2, depth: 1 },
    { step: PRODUCT, count: 1, depth: 1 },
    { step: { kind: 'reverse' }, count: 1, depth: 1 },
  ];
  return { goal: 'speed', target: 'asic', methods: {}, pipeline: 0, loads };
}

export function workloadOf(design: Design): Workload {
  const polynomials = new Polynomials(design, true);
  const loads = new Map<string, Load>();
  const paths = new Map<Signal, { time: number; loads: Load[]; from?: Signal }>();
  const timeOf = (signal?: Signal): number => (signal && paths.get(signal)?.time) ?? 0;
  const latest = (signals: readonly Signal[]): Signal | undefined =>
    signals.reduce<Signal | undefined>((best, other) => (timeOf(other) > timeOf(best) ? other : best), undefined);
  const record = ([step, count]: Use): Load => {
    const key = classOf(step);
    const load = loads.get(key) ?? { step, count: 0, depth: 0 };
    loads.set(key, load);
    load.count += (count * sizeOf(step)) / sizeOf(load.step);
    return load;
  };

  const read = new Set<string>();
  const built = builtSignals(design, polynomials);
  const lone = design.system.redundancy ? new Set() : loneAddends(design, built, polynomials);
  for (const [signal, operands] of built) {
    const uses = usesOf(signal, polynomials, lone.has(signal));
    // Several results of one value share its converter, its key or its decoder.
    const isShared = ([step]: Use): boolean =>
      isReading(step) && read.size === read.add(`${step.kind} ${signal.operands[0].id}`).size;
    const own = uses.map((use) => record(isShared(use) ? [use[0], 0] : use));
    const from = latest(operands);
    const time = own.reduce((total, { step }) => total + NOMINAL_DELAY[step.kind], timeOf(from));
    paths.set(signal, { time, loads: own, from });
  }
  for (let signal = latest([...paths.keys()]); signal; signal = paths.get(signal)?.from) {
    for (const load of paths.get(signal)?.loads ?? []) load.depth++;
  }
  for (const step of longestLoop(design, built, polynomials)) {
    const load = record([step, 0]);
    load.looped = (load.looped ?? 0) + 1;
  }
  const { goal, target, methods, pipeline } = design;
  return { goal, target, methods, pipeline, loads: [...loads.values()] };
}

/** The steps of the feedback loop that has the most. What a sum takes from outside its loop is added up beforehand. */
function longestLoop(design: Design, built: readonly Built[], polynomials: Polynomials): Step[] {
  if (design.pipeline === 0) return [];
  const loopOf = findLoops(design);
  const loops = new Map<number, Step[]>();
  for (const [signal, operands] of built) {
    const isInLoop = ({ id }: Signal): boolean => loopOf[id] === loopOf[signal.id];
    if (!operands.some(isInLoop)) continue;
    const scales = ({ coefficient, factors }: Monomial): boolean =>
      factors.some(isInLoop) && (factors.length > 1 || bitLength(coefficient) > 2);
    const onlyAdds = isArithmetic(signal) && !polynomials.of(signal).some(scales);
    const steps = loops.get(loopOf[signal.id]) ?? [];
    steps.push(...(onlyAdds ? [ADDITION] : usesOf(signal, polynomials).map(([step]) => step)));
    loops.set(loopOf[signal.id], steps);
  }
  return [...loops.values()].reduce((longest, steps) => (steps.length > longest.length ? steps : longest), []);
}

/** In order. A sum swallows its inner terms. */
function builtSignals(design: Design, polynomials: Polynomials): Built[] {
  const wanted = new Set([...design.outputs.map(({ signal }) => signal), ...design.registers.map(({ next }) => next)]);
  const built: Built[] = [];
  for (const signal of design.signals.toReversed()) {
    if (!wanted.has(signal)) continue;
    const operands = isArithmetic(signal) ? polynomials.of(signal).flatMap(({ factors }) => factors) : signal.operands;
    for (const operand of operands) wanted.add(operand);
    built.push([signal, operands]);
  }
  return built.reverse();
}

function loneAddends(design: Design, built: readonly Built[], polynomials: Polynomials): Set<Signal> {
  const reads = new Map<Signal, number>();
  for (const read of [...design.registers.map(({ next }) => next), ...built.flatMap(([, operands]) => operands)]) {
    reads.set(read, (reads.get(read) ?? 0) + 1);
  }
  const monomials = built.flatMap(([signal]) => (isArithmetic(signal) ? polynomials.of(signal) : []));
  return new Set(
    monomials.flatMap(({ factors }) => (factors.length === 1 && reads.get(factors[0]) === 1 ? factors : [])),
  );
}

/** In series. Work in binary is the same for all moduli, and is left out. */
function usesOf(signal: Signal, polynomials: Polynomials, isLoneAddend = false): Use[] {
  const { operation, operands, domain, interval } = signal;
  if (domain === 'binary' && operands.every((operand) => operand.domain === 'binary')) return [];
  if (isArithmetic(signal)) {
    const addends = polynomials
      .of(signal)
      .map(({ coefficient, factors }) => ({ coefficient, factors: factors.length }));
    return addends.some(({ factors }) => factors > 0) ? [[{ kind: 'sum', addends }, 1]] : [];
  }
  const signals = operands.filter((operand) => operand.operation.kind !== 'constant').length;
  switch (operation.kind) {
    case 'forward':
      return signals > 0 ? [[{ kind: 'forward', interval, isLoneAddend }, 1]] : [];
    case 'state':
      return [[{ kind: 'store' }, 1]];
    case 'select':
    case 'equal':
      return [[{ kind: 'select' }, operands.length - 1]];
    case 'power':
      return Array.from({ length: bitLength(operation.exponent) }, () => [PRODUCT, 1]);
    case 'less':
      return [[{ kind: 'key' }, signals]];
    case 'quotient':
    case 'remainder':
    case 'channel_remainder':
      return [
        [{ kind: 'reverse' }, signals],
        [{ kind: 'forward', interval }, 1],
      ];
    case 'reverse':
    case 'digit':
    case 'characteristic':
      return [[{ kind: 'reverse' }, 1]];
    case 'decode':
    case 'overflows':
      return [[{ kind: 'decode' }, 1]];
    default:
      return [];
  }
}

/** Steps of one class are costed once, so that the search takes no longer for a larger design. */
function classOf(step: Step): string {
  const scale = (amount: number): number => Math.round(2 * Math.log2(amount));
  if (step.kind === 'forward') return `forward ${scale(sizeOf(step))} ${step.isLoneAddend}`;
  if (step.kind !== 'sum') return step.kind;
  const hasProducts = step.addends.some(({ factors }) => factors > 1);
  const hasScaling = step.addends.some(({ coefficient, factors }) => factors > 0 && bitLength(coefficient) > 2);
  return `sum ${scale(sizeOf(step)) >> 1} ${hasProducts} ${hasScaling}`;
}

function sizeOf(step: Step): number {
  if (step.kind === 'forward') return Math.max(1, bitLength(step.interval.high - step.interval.low));
  return step.kind === 'sum' ? step.addends.length : 1;
}
