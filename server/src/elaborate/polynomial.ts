import type { Design } from '../design/design';
import type { Signal } from '../design/signal';

/** A coefficient times no signal, one signal or two. */
export interface Monomial {
  readonly coefficient: bigint;
  readonly factors: readonly Signal[];
}

/** True for what a polynomial can express. */
export function isArithmetic({ operation }: Signal): boolean {
  if (operation.kind === 'power') return operation.exponent === 2n;
  return operation.kind === 'add' || operation.kind === 'negate' || operation.kind === 'multiply';
}

/** Flattens trees of arithmetic, so that a whole dot product becomes one sum. A shared value is computed once. */
export class Polynomials {
  private readonly readers: number[];
  private readonly flattened = new Map<Signal, Monomial[]>();

  constructor(
    design: Design,
    private readonly foldsConstants: boolean,
  ) {
    this.readers = countReaders(design);
  }

  /** For an arithmetic signal. No two monomials have the same factors. */
  of(signal: Signal): readonly Monomial[] {
    const monomials = this.flattened.get(signal) ?? this.flatten(signal);
    this.flattened.set(signal, monomials);
    return monomials;
  }

  /** A signal is opened once every one of its readers has turned out to be a term of this sum. */
  private flatten(root: Signal): Monomial[] {
    const monomials: Monomial[] = [];
    const closed = new Map<Signal, { scale: bigint; reads: number }>();
    const opened: [bigint, Signal][] = [[1n, root]];
    const read = (scale: bigint, signal: Signal): void => {
      const before = closed.get(signal) ?? { scale: 0n, reads: 0 };
      const now = { scale: before.scale + scale, reads: before.reads + 1 };
      const opens = now.reads === this.readers[signal.id] && (isArithmetic(signal) || this.scalingOf(signal));
      if (opens) {
        closed.delete(signal);
        opened.push([now.scale, signal]);
      } else {
        closed.set(signal, now);
      }
    };
    for (const [scale, signal] of opened) {
      const { operation, operands } = signal;
      const scaling = this.scalingOf(signal);
      if (scaling) read(scale * scaling.scale, scaling.operand);
      else if (operation.kind === 'add') operands.forEach((operand) => read(scale, operand));
      else monomials.push(this.monomial(scale, [operands[0], operands[operands.length - 1]]));
    }
    for (const [signal, { scale }] of closed) monomials.push(this.monomial(scale, [signal]));
    return merged(monomials);
  }

  /** Moves the factors' signs and constants into the coefficient. */
  private monomial(coefficient: bigint, given: readonly Signal[]): Monomial {
    const factors: Signal[] = [];
    for (let factor of given) {
      for (let step = this.scalingOf(factor); step && this.isFreeToOpen(factor); step = this.scalingOf(factor)) {
        coefficient *= step.scale;
        factor = step.operand;
      }
      const constant = this.constantOf(factor);
      if (constant === undefined) factors.push(factor);
      else coefficient *= constant;
    }
    return { coefficient, factors: factors.sort((a, b) => a.id - b.id) };
  }

  /** For a signal that is a constant times another. */
  private scalingOf({ operation, operands, domain }: Signal): { scale: bigint; operand: Signal } | undefined {
    const { kind } = operation;
    if (kind === 'negate') return { scale: -1n, operand: operands[0] };
    if (domain === 'residue' && (kind === 'wrap' || kind === 'assume')) return { scale: 1n, operand: operands[0] };
    if (kind !== 'multiply') return undefined;
    const [left, right] = operands.map((operand) => this.constantOf(operand));
    if (left !== undefined) return { scale: left, operand: operands[1] };
    return right === undefined ? undefined : { scale: right, operand: operands[0] };
  }

  /** A sign costs nothing in a sum, so each reader takes its own, unless that would end a sum before it. */
  private isFreeToOpen({ id, operation, operands }: Signal): boolean {
    if (this.readers[id] === 1) return true;
    return operation.kind === 'negate' && (this.readers[operands[0].id] > 1 || !isArithmetic(operands[0]));
  }

  private constantOf({ operation, domain }: Signal): bigint | undefined {
    const folds = this.foldsConstants || domain === 'binary';
    return operation.kind === 'constant' && folds ? operation.value : undefined;
  }
}

/** In the order of the signals, with the constant last. */
function merged(monomials: readonly Monomial[]): Monomial[] {
  const byFactors = new Map<string, Monomial>();
  for (const { coefficient, factors } of monomials) {
    const key = factors.map(({ id }) => id).join();
    byFactors.set(key, { coefficient: coefficient + (byFactors.get(key)?.coefficient ?? 0n), factors });
  }
  const position = ({ factors }: Monomial): number => factors.at(0)?.id ?? Number.MAX_SAFE_INTEGER;
  return [...byFactors.values()]
    .filter(({ coefficient }) => coefficient !== 0n)
    .sort((a, b) => position(a) - position(b));
}

/** By signal, how often the outputs, the registers and the signals that lead to them read it. */
function countReaders(design: Design): number[] {
  const readers = design.signals.map(() => 0);
  for (const { signal } of design.outputs) readers[signal.id]++;
  for (const { next } of design.registers) readers[next.id]++;
  for (const { id, operands, operation } of design.signals.toReversed()) {
    if (readers[id] === 0) continue;
    for (const operand of operands) readers[operand.id] += operation.kind === 'power' ? 2 : 1;
  }
  return readers;
}
