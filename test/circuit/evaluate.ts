import { isSigned } from '../../server/src/math/interval';
import { cellsOf, netOf, type Bit, type Cell, type Netlist, type Summand } from '../../server/src/circuit/netlist';

/** The outputs for one value of each input. Registers hold their initial values. */
export function evaluateNetlist(netlist: Netlist, inputs: readonly bigint[]): bigint[] {
  const nets = new Uint8Array(netlist.netCount);
  const read = (bit: Bit): number => nets[netOf(bit)] ^ (bit & 1);
  const write = (bits: readonly Bit[], value: bigint): void =>
    bits.forEach((bit, i) => (nets[netOf(bit)] = Number((value >> BigInt(i)) & 1n)));

  netlist.inputs.forEach((wire, i) => write(wire.bits, inputs[i]));
  for (const { state, initial } of netlist.registers) write(state.bits, initial);
  for (const cell of netlist.blocks.flatMap(cellsOf)) write(cell.outputs, evaluateCell(cell, cell.inputs.map(read)));
  return netlist.outputs.map(({ bits, interval }) => integerOf(bits.map(read), isSigned(interval)));
}

/** A cell's outputs as one integer, the first output lowest, for inputs that are each 0 or 1. */
function evaluateCell(cell: Cell, inputs: readonly number[]): bigint {
  const [a, b, c] = inputs;
  switch (cell.kind) {
    case 'buffer':
      return BigInt(a);
    case 'and':
      return BigInt(a & b);
    case 'or':
      return BigInt(a | b);
    case 'xor':
      return BigInt(a ^ b);
    case 'mux':
      return BigInt(a ? c : b);
    case 'and_or':
      return BigInt((a & b) | c);
    case 'half_adder':
      return BigInt(a + b);
    case 'full_adder':
      return BigInt(a + b + c);
    case 'table':
      return cell.rows[Number(integerOf(inputs, false))];
    case 'operator':
      return cell.summands.reduce((total, summand) => total + valueOfSummand(summand, inputs), 0n);
  }
}

function valueOfSummand({ negative, shift, factors }: Summand, inputs: readonly number[]): bigint {
  return factors.reduce(
    (value, { from, width, signed }) => value * integerOf(inputs.slice(from, from + width), signed),
    (negative ? -1n : 1n) << BigInt(shift),
  );
}

function integerOf(bits: readonly number[], signed: boolean): bigint {
  const value = bits.reduceRight((high, bit) => (high << 1n) | BigInt(bit), 0n);
  return signed ? BigInt.asIntN(bits.length, value) : value;
}
