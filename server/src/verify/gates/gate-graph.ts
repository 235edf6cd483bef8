import { isConstant, isInverted, netOf, type Bit } from '../../circuit/netlist';
import { asBit, normalize, type TruthTable } from './truth-table';

/** A node or its complement, numbered as the bits of a netlist are. */
export type Literal = Bit;

export interface Gate {
  readonly table: TruthTable;
  /** Nodes, each before this one. */
  readonly inputs: readonly number[];
}

/** Makes a gate of any function. */
export interface GateMaker {
  gate(table: TruthTable, inputs: readonly number[]): number;
}

/** Gates in which one function of the same nodes is made only once. So equal literals are proof of equal logic. */
export class GateGraph implements GateMaker {
  /** By node; undefined for a free input. */
  readonly gates: (Gate | undefined)[] = [{ table: '0', inputs: [] }];
  private readonly known = new Map<string, Literal>();

  input(): Literal {
    return this.add(undefined);
  }

  /** A node of its own that copies the literal, at which a check may cut the graph. */
  wire(driver: Literal): Literal {
    if (isConstant(driver)) return this.add({ table: String(driver), inputs: [] });
    return this.add({ table: isInverted(driver) ? '10' : '01', inputs: [netOf(driver)] });
  }

  gate(table: TruthTable, inputs: readonly Literal[]): Literal {
    const normal = normalize(table, inputs);
    const bit = asBit(normal);
    if (bit !== undefined) return bit;
    const key = `${normal.table} ${normal.nets.join()}`;
    let literal = this.known.get(key);
    if (literal === undefined) this.known.set(key, (literal = this.add({ table: normal.table, inputs: normal.nets })));
    return literal ^ Number(normal.inverted);
  }

  private add(gate: Gate | undefined): Literal {
    return 2 * (this.gates.push(gate) - 1);
  }
}
