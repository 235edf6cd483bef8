import { ONE, ZERO, not, type Bit, type Leaf } from '../../circuit/netlist';
import { pow2 } from '../../math/integers';
import { addWithCarry } from '../gates/arithmetic';
import { CellDiagrams, driversOf } from '../gates/diagrams';
import { AND } from '../gates/truth-table';

export interface AdderPorts {
  readonly a: readonly Bit[];
  readonly b: readonly Bit[];
  readonly sum: readonly Bit[];
}

/** The sum is a + b + `offset`, fully reduced. */
export interface RingAdder extends AdderPorts {
  readonly modulus: bigint;
  readonly offset: bigint;
  /** It is right only while some bit of a or b is 0. */
  readonly needsAZero: boolean;
}

function portsOf({ kind, inputs, outputs }: Leaf): AdderPorts | undefined {
  const [a, b] = inputs.map(({ bits }) => bits);
  const fits = kind === 'adder' && inputs.length === 2 && a.length === b.length && outputs.length === 1;
  return fits ? { a, b, sum: outputs[0].bits } : undefined;
}

/** The leaf's ports, if its cells give the top bits of (a + b) mod 2^n for every input. */
export function provePlainAdder(leaf: Leaf): AdderPorts | undefined {
  const ports = portsOf(leaf);
  if (!ports || ports.sum.length > ports.a.length) return undefined;
  const diagrams = new CellDiagrams(driversOf([leaf]));
  const expected = addWithCarry(diagrams, ...diagrams.pair(ports.a, ports.b)).sum;
  const from = ports.a.length - ports.sum.length;
  return ports.sum.every((bit, i) => diagrams.of(bit) === expected[from + i]) ? ports : undefined;
}

/** What the leaf's cells compute, if that is a sum modulo 2^n - 1 or 2^n + 1. */
export function proveRingAdder(leaf: Leaf, modulus: bigint): RingAdder | undefined {
  const ports = portsOf(leaf);
  const offset = ports && modulus - pow2(ports.a.length);
  if (!ports || (offset !== 1n && offset !== -1n)) return undefined;
  const diagrams = new CellDiagrams(driversOf([leaf]));
  const [a, b] = diagrams.pair(ports.a, ports.b);
  const and = (x: number, y: number): number => diagrams.gate(AND, [x, y]);
  const sum = ports.sum.map(diagrams.of);
  const gives = (expected: readonly number[]): boolean => sum.join() === expected.join();

  if (offset === 1n) {
    // From 2^n up, a + b + 1 - (2^n + 1) is the low bits of a + b. Below that, a + b + 1 needs no reduction.
    const isSmall = not(addWithCarry(diagrams, a, b).carry);
    const total = addWithCarry(diagrams, a, b, isSmall);
    const isRight = gives([...total.sum, and(isSmall, total.carry)]);
    return isRight ? { ...ports, modulus, offset: 1n, needsAZero: false } : undefined;
  }
  // From 2^n - 1 up, the remainder is the low bits of a + b + 1, but twice the modulus leaves 0.
  const wrapped = addWithCarry(diagrams, a, b, addWithCarry(diagrams, a, b, ONE).carry).sum;
  const hasAZero = not(a.reduce((all, bit, i) => and(all, and(bit, b[i])), ONE));
  const expected = wrapped.map((bit) => and(bit, hasAZero));
  if (gives(expected)) return { ...ports, modulus, offset: 0n, needsAZero: false };
  const isRight =
    sum.length === a.length && sum.every((bit, i) => diagrams.choose(hasAZero, ZERO, bit) === expected[i]);
  return isRight ? { ...ports, modulus, offset: 0n, needsAZero: true } : undefined;
}
