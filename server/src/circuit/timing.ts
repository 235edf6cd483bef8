import { cellsOf, netOf, type Bit, type Cell, type GateKind, type Netlist } from './netlist';

/**
 * Picoseconds from each input to each output, with a typical load, in a 180 nm library. Only the ratios steer the
 * lowering and the pipeliner, so they serve other libraries too.
 */
const GATE_DELAYS: Record<GateKind, readonly (readonly number[])[]> = {
  buffer: [[0]],
  and: [[90, 90]],
  or: [[90, 90]],
  xor: [[160, 160]],
  // A select line drives a whole word.
  mux: [[330, 130, 130]],
  and_or: [[130, 130, 110]],
  half_adder: [
    [170, 170],
    [100, 100],
  ],
  full_adder: [
    [360, 360, 180],
    [310, 310, 140],
  ],
};

export function gateDelay(kind: GateKind): number {
  return GATE_DELAYS[kind][0][0];
}

/** When each of the cell's outputs settles. */
export function outputTimes(cell: Cell, timeOfBit: (bit: Bit) => number): number[] {
  if (cell.kind !== 'table' && cell.kind !== 'operator') {
    return GATE_DELAYS[cell.kind].map((delays) => {
      let latest = 0;
      for (let pin = 0; pin < delays.length; pin++)
        latest = Math.max(latest, timeOfBit(cell.inputs[pin]) + delays[pin]);
      return latest;
    });
  }
  const start = cell.inputs.reduce((latest, bit) => Math.max(latest, timeOfBit(bit)), 0);
  const end =
    start + (cell.kind === 'table' ? tableDelay(cell.inputs.length, cell.outputs.length) : operatorDelay(cell));
  return cell.outputs.map(() => end);
}

export function tableDelay(addressBits: number, columns: number): number {
  return Math.max(100, 125 * (addressBits - 2.6) + 100 * Math.log2(1 + columns));
}

/** On the scale of the gates, each of which is a look-up table in an FPGA. */
function operatorDelay(cell: Cell & { kind: 'operator' }): number {
  const multiplies = cell.summands.some(({ factors }) => factors.length > 1);
  return (multiplies ? 900 : 250) + 20 * cell.outputs.length;
}

/** By net, counted from the inputs and the registers. */
export function arrivalTimes(netlist: Netlist): Float64Array {
  const times = new Float64Array(netlist.netCount);
  const timeOfBit = (bit: Bit): number => times[netOf(bit)];
  for (const cell of netlist.blocks.flatMap(cellsOf)) {
    outputTimes(cell, timeOfBit).forEach((time, i) => (times[netOf(cell.outputs[i])] = time));
  }
  return times;
}
