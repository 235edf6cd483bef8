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

  private flatten(root: Signal): Monomial[] {
    const merged = new Map<string, Monomial>();
    const collect = (coefficient: bigint, ...factors: Signal[]): void => {
      const key = factors
        .sort((a, b) => a.id - b.id)
        .map(({ id }) => id)
        .join();
      merged.set(key, { coefficient: coefficient + (merged.get(key)?.coefficient ?? 0n), factors });
    };
    const pending: [bigint, Signal][] = [[1n, root]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [scale, signal] = this.unscale(...next, root);
      const constant = this.constantOf(signal);
      if (constant !== undefined) {
        collect(scale * constant);
      } else if (!isArithmetic(signal) || !this.opens(signal, root)) {
        collect(scale, signal);
      } else if (signal.operation.kind === 'add') {
        for (const operand of signal.operands.toReversed()) pending.push([scale, operand]);
      } else {
        const [leftScale, left] = this.unscale(scale, signal.operands[0], root);
        const [bothScales, right] = this.unscale(leftScale, signal.operands[signal.operands.length - 1], root);
        collect(bothScales, left, right);
      }
    }
    return [...merged.values()].filter(({ coefficient }) => coefficient !== 0n);
  }

  /** Moves negations and constant factors from a signal into its coefficient. */
  private unscale(scale: bigint, signal: Signal, root: Signal): [bigint, Signal] {
    while (this.opens(signal, root)) {
      const { operation, operands, domain } = signal;
      const constants = operation.kind === 'multiply' ? operands.map((operand) => this.constantOf(operand)) : [];
      const at = constants.findIndex((constant) => constant !== undefined);
      const isTransparent = domain === 'residue' && (operation.kind === 'wrap' || operation.kind === 'assume');
      if (operation.kind === 'negate') [scale, signal] = [-scale, operands[0]];
      else if (at >= 0) [scale, signal] = [scale * (constants[at] as bigint), operands[1 - at]];
      else if (isTransparent) signal = operands[0];
      else break;
    }
    return [scale, signal];
  }

  private opens(signal: Signal, root: Signal): boolean {
    return signal === root || this.readers[signal.id] === 1 || this.isNegatedLeaf(signal);
  }

  /** A sign costs nothing in a sum, so each reader takes its own. */
  private isNegatedLeaf({ operation, operands }: Signal): boolean {
    return (
      operation.kind === 'negate' && (this.readers[operands[0].id] > 1 || operands[0].operation.kind === 'forward')
    );
  }

  private constantOf({ operation, domain }: Signal): bigint | undefined {
    const folds = this.foldsConstants || domain === 'binary';
    return operation.kind === 'constant' && folds ? operation.value : undefined;
  }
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
