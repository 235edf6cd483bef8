import { append } from '../../math/grouping';
import { cellsOf, netOf, type Bit, type Cell, type Netlist, type StateRegister } from '../netlist';
import { components } from './components';

/** Logic that no pipeline cut may divide: one cell, the bits of a block's output, a state register, or a whole loop. */
export interface Group {
  /** Each comes after those that it reads. */
  readonly cells: readonly Cell[];
  readonly registers: readonly StateRegister[];
  /** The nets that it reads from elsewhere. */
  readonly reads: readonly number[];
  readonly drives: readonly number[];
}

/** A netlist with its loops collapsed. */
export interface Dataflow {
  readonly netCount: number;
  /** Each comes after those that it reads. */
  readonly groups: readonly Group[];
  /** By net, the group that drives it, or FROM_OUTSIDE. */
  readonly driverOf: Int32Array;
  readonly outputs: readonly number[];
}

export const FROM_OUTSIDE = -1;

/**
 * A state register counts as a reader of its next value. That puts it in no earlier stage than the logic that feeds
 * it, so each sample finds the state that the one before it left, however many clocks lie between them.
 */
export function dataflowOf(netlist: Netlist): Dataflow {
  const cells = netlist.blocks.flatMap(cellsOf);
  const nodes = [...cells, ...netlist.registers.map(connectionsOf)];
  const nodeOf = new Int32Array(netlist.netCount).fill(FROM_OUTSIDE);
  nodes.forEach(({ outputs }, node) => netsOf(outputs).forEach((net) => (nodeOf[net] = node)));
  const tiedTo = findTies(netlist, nodeOf);
  const members = components(nodes.length, (node) =>
    [...nodes[node].inputs.map((bit) => nodeOf[netOf(bit)]), tiedTo.get(node) ?? FROM_OUTSIDE].filter(
      (other) => other !== FROM_OUTSIDE,
    ),
  );

  const driverOf = new Int32Array(netlist.netCount).fill(FROM_OUTSIDE);
  const groups = members.map((group, index) => {
    const drives = netsOf(group.flatMap((node) => nodes[node].outputs));
    for (const net of drives) driverOf[net] = index;
    // A filtered array keeps spare room, and its copy does not.
    return {
      cells: group.filter((node) => node < cells.length).map((node) => cells[node]),
      registers: group.filter((node) => node >= cells.length).map((node) => netlist.registers[node - cells.length]),
      reads: netsOf(group.flatMap((node) => nodes[node].inputs))
        .filter((net) => driverOf[net] !== index)
        .slice(),
      drives: drives.slice(),
    };
  });
  const outputs = netsOf(netlist.outputs.flatMap(({ bits }) => bits));
  return { netCount: netlist.netCount, groups, driverOf, outputs };
}

function connectionsOf({ state, next, done }: StateRegister): { inputs: readonly Bit[]; outputs: readonly Bit[] } {
  return { inputs: done === undefined ? next : [...next, done], outputs: state.bits };
}

/**
 * Links in a ring the nodes that must share a stage: the bits of each block output, so that every wire of the top
 * module holds one sample, and the variables of each loop of several clocks.
 */
function findTies({ blocks, registers }: Netlist, nodeOf: Int32Array): Map<number, number> {
  const loops = new Map<Bit, Bit[]>();
  for (const { state, done } of registers) {
    if (done !== undefined) append(loops, done, state.bits[0]);
  }
  const tiedTo = new Map<number, number>();
  for (const bits of [...blocks.flatMap(({ outputs }) => outputs.map((wire) => wire.bits)), ...loops.values()]) {
    const ring = netsOf(bits).map((net) => nodeOf[net]);
    ring.forEach((node, i) => tiedTo.set(node, ring[(i + 1) % ring.length]));
  }
  return tiedTo;
}

/** Without the constant. */
function netsOf(bits: readonly Bit[]): number[] {
  return bits.map(netOf).filter((net) => net !== 0);
}
