import { ZERO, isConstant, isInverted, netOf, type Bit } from '../../circuit/netlist';

/** A function's value, '0' or '1', at each address. The first input is the lowest address bit. */
export type TruthTable = string;

export const AND: TruthTable = '0001';
export const OR: TruthTable = '0111';
export const XOR: TruthTable = '0110';
export const XOR3: TruthTable = '01101001';
export const MAJORITY: TruthTable = '00010111';

/** Anything in which functions of bits can be built: gates, decision diagrams, polynomials. */
export interface Choices<Value> {
  readonly zero: Value;
  readonly one: Value;
  choose(select: Value, whenZero: Value, whenOne: Value): Value;
}

export function tabulate(inputCount: number, valueAt: (address: number) => boolean): TruthTable {
  let table = '';
  for (let address = 0; address < 2 ** inputCount; address++) table += valueAt(address) ? '1' : '0';
  return table;
}

/** The table as a tree of choices. Tables over the same inputs may share `built`. */
export function buildTable<Value>(
  choices: Choices<Value>,
  table: TruthTable,
  inputs: readonly Value[],
  built = new Map<TruthTable, Value>(),
): Value {
  if (!table.includes('1')) return choices.zero;
  if (!table.includes('0')) return choices.one;
  let value = built.get(table);
  if (value === undefined) {
    const half = table.length / 2;
    const [low, high] = [table.slice(0, half), table.slice(half)].map((t) => buildTable(choices, t, inputs, built));
    value = low === high ? low : choices.choose(inputs[Math.log2(half)], low, high);
    built.set(table, value);
  }
  return value;
}

/** A function of distinct nets in rising order, which depends on each of them and is 0 where all are 0. */
export interface NormalFunction {
  readonly table: TruthTable;
  readonly nets: readonly number[];
  /** The function that was asked for is the complement. */
  readonly inverted: boolean;
}

const LARGEST_REMEMBERED = 16;
const remembered = new Map<string, NormalFunction>();

/** Equal functions of the same nets have one normal form. */
export function normalize(table: TruthTable, inputs: readonly Bit[]): NormalFunction {
  const nets: number[] = [];
  for (const bit of inputs) if (!isConstant(bit) && !nets.includes(netOf(bit))) nets.push(netOf(bit));
  nets.sort((a, b) => a - b);
  const ranked = inputs.map((bit) => (isConstant(bit) ? bit : 2 * (nets.indexOf(netOf(bit)) + 1) + (bit & 1)));
  const key = table + String.fromCharCode(...ranked);
  const shape = remembered.get(key) ?? normalizeRanked(table, ranked, nets.length);
  if (table.length <= LARGEST_REMEMBERED) remembered.set(key, shape);
  return { table: shape.table, inverted: shape.inverted, nets: shape.nets.map((rank) => nets[rank]) };
}

/** The bit that a function is, if it is only a constant, a net or a complement. */
export function asBit({ nets, inverted }: NormalFunction): Bit | undefined {
  return nets.length > 1 ? undefined : (nets.length === 0 ? ZERO : 2 * nets[0]) ^ Number(inverted);
}

/** The row that the bits address, when the nets take the bits of `assignment`. `placeOf` gives a net's bit there. */
export function addressOf(bits: readonly Bit[], assignment: number, placeOf: (net: number) => number): number {
  let address = 0;
  for (let i = 0; i < bits.length; i++) {
    const value = isConstant(bits[i]) ? 0 : (assignment >> placeOf(netOf(bits[i]))) & 1;
    address |= (value ^ Number(isInverted(bits[i]))) << i;
  }
  return address;
}

function normalizeRanked(table: TruthTable, inputs: readonly Bit[], count: number): NormalFunction {
  const whole = tabulate(count, (row) => table[addressOf(inputs, row, (net) => net - 1)] === '1');
  const matters = (rank: number): boolean => {
    for (let row = 0; row < whole.length; row++) if (whole[row] !== whole[row ^ (1 << rank)]) return true;
    return false;
  };
  const nets = Array.from({ length: count }, (_, rank) => rank).filter(matters);
  const spread = (row: number): number => nets.reduce((address, rank, i) => address | (((row >> i) & 1) << rank), 0);
  return { nets, inverted: whole[0] === '1', table: tabulate(nets.length, (row) => whole[spread(row)] !== whole[0]) };
}
