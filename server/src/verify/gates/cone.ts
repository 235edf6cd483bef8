import { ONE, ZERO, netOf, not } from '../../circuit/netlist';
import { GateCircuit } from '../../simulation/gate-circuit';
import type { GateGraph, Literal } from './gate-graph';
import { buildTable, type Choices } from './truth-table';

type Bus = readonly Literal[];

/** The gates between some buses of a graph, ready to run. */
export interface Cone {
  readonly circuit: GateCircuit;
  readonly size: number;
  /** By operand, the bits to drive. */
  readonly inputs: readonly Bus[];
  /** By operand, the bits as the gates see them. They differ from `inputs` where a bit is constant or a copy. */
  readonly seen: readonly Bus[];
  readonly outputs: readonly Bus[];
}

/** Undefined if the results depend on anything but the operands. */
export function coneOf(graph: GateGraph, operands: readonly Bus[], results: readonly Bus[]): Cone | undefined {
  const literals = new Map<number, Literal>([[0, ZERO]]);
  let inputCount = 0;
  const inputs = operands.map((bus) =>
    bus.map((literal) => {
      const input = 2 * ++inputCount;
      if (!literals.has(netOf(literal))) literals.set(netOf(literal), input ^ (literal & 1));
      return input;
    }),
  );

  const nodes = new Set(results.flat().map(netOf));
  for (const node of nodes) if (!literals.has(node)) graph.gates[node]?.inputs.forEach((input) => nodes.add(input));
  const ands = new AndGates(inputCount);
  const translate = (literal: Literal): Literal => (literals.get(netOf(literal)) as Literal) ^ (literal & 1);
  for (const node of Int32Array.from(nodes).sort()) {
    if (literals.has(node)) continue;
    const gate = graph.gates[node];
    if (!gate) return undefined;
    const read = gate.inputs.map((input) => translate(2 * input));
    literals.set(node, buildTable(ands, gate.table, read));
  }

  const gates = Int32Array.from(ands.gates);
  const circuit = new GateCircuit({ inputCount, gates, flipFlops: [], inputs: new Map(), outputs: new Map() });
  const [seen, outputs] = [operands, results].map((buses) => buses.map((bus) => bus.map(translate)));
  return { circuit, size: gates.length / 2, inputs, seen, outputs };
}

class AndGates implements Choices<Literal> {
  readonly zero = ZERO;
  readonly one = ONE;
  readonly gates: Literal[] = [];
  private readonly known = new Map<number, Literal>();

  constructor(private readonly inputCount: number) {}

  choose(select: Literal, whenZero: Literal, whenOne: Literal): Literal {
    if (whenZero === ONE) return not(this.and(select, not(whenOne)));
    if (whenOne === ONE) return not(this.and(not(select), not(whenZero)));
    return not(this.and(not(this.and(select, whenOne)), not(this.and(not(select), whenZero))));
  }

  private and(a: Literal, b: Literal): Literal {
    if (a === ZERO || b === ZERO) return ZERO;
    if (a === ONE || b === ONE) return a === ONE ? b : a;
    const key = a * 2 ** 26 + b;
    // Past this size the keys would collide, and sharing is only a saving.
    const isSmall = Math.max(a, b) < 2 ** 26 && this.known.size < 2 ** 22;
    const literal = (isSmall && this.known.get(key)) || 2 * this.inputCount + this.gates.push(a, b);
    if (isSmall) this.known.set(key, literal);
    return literal;
  }
}
