import type { Pin } from '../design/pins';
import type { Aig } from './aiger';
import { Random } from './random';

/** The samples that are evaluated at once: one for each bit of an integer. */
export const LANES = 32;

/** Runs an and-inverter graph. */
export class GateCircuit {
  /** By literal, so that a gate needs no test for inversion. */
  private readonly values: Int32Array;
  private readonly nextState: Int32Array;

  constructor(private readonly aig: Aig) {
    const sources = 1 + aig.inputCount;
    this.values = new Int32Array(2 * sources + aig.gates.length);
    this.nextState = new Int32Array(aig.flipFlops.length);
    this.set(0, 0);
    // There is no X, so a register that lacks a reset has to show by its random start.
    const random = new Random(0);
    for (let node = 1; node < sources; node++) this.set(2 * node, random.uint32());
  }

  inputBits(name: string, width = 1): readonly number[] {
    return portBits(this.aig.inputs, name, width);
  }

  outputBits(name: string, width = 1): readonly number[] {
    return portBits(this.aig.outputs, name, width);
  }

  /** The literal's value in every lane. */
  get(literal: number): number {
    return this.values[literal];
  }

  set(literal: number, lanes: number): void {
    this.values[literal] = lanes;
    this.values[literal ^ 1] = ~lanes;
  }

  /** Gives each lane its own value of a port. */
  drive(bits: readonly number[], values: readonly bigint[]): void {
    const planes = bitPlanes(values, bits.length);
    for (let bit = 0; bit < bits.length; bit++) this.set(bits[bit], planes[bit]);
  }

  /** The lanes in which a port does not have the value given for the lane. */
  differences(bits: readonly number[], values: readonly bigint[]): number {
    const planes = bitPlanes(values, bits.length);
    return bits.reduce((lanes, literal, bit) => lanes | (this.values[literal] ^ planes[bit]), 0);
  }

  read(bits: readonly number[], lane: number, { signed }: Pick<Pin, 'signed'>): bigint {
    const value = bits.reduceRight((high, literal) => (high << 1n) | BigInt((this.values[literal] >>> lane) & 1), 0n);
    return signed ? BigInt.asIntN(bits.length, value) : value;
  }

  settle(): void {
    const { values } = this;
    const { gates } = this.aig;
    const first = values.length - gates.length;
    for (let gate = 0; gate < gates.length; gate += 2) {
      const value = values[gates[gate]] & values[gates[gate + 1]];
      values[first + gate] = value;
      values[first + gate + 1] = ~value;
    }
  }

  clock(): void {
    const { flipFlops } = this.aig;
    for (let i = 0; i < flipFlops.length; i++) this.nextState[i] = this.values[flipFlops[i].next];
    for (let i = 0; i < flipFlops.length; i++) this.set(flipFlops[i].state, this.nextState[i]);
  }
}

function portBits(ports: Aig['inputs'], name: string, width: number): readonly number[] {
  const bits = ports.get(name);
  if (bits?.length !== width) throw new Error(`the Verilog has no port ${name} of ${width} bits`);
  return bits;
}

/** Transposes values in two's complement: element b holds bit b of every lane. */
function bitPlanes(values: readonly bigint[], width: number): number[] {
  const planes = new Array<number>(width).fill(0);
  for (let lane = 0; lane < values.length; lane++) {
    for (let low = 0; low < width; low += 32) {
      const limb = width <= 32 ? Number(values[lane]) : Number(BigInt.asIntN(32, values[lane] >> BigInt(low)));
      const count = Math.min(32, width - low);
      for (let bit = 0; bit < count; bit++) planes[low + bit] |= ((limb >>> bit) & 1) << lane;
    }
  }
  return planes;
}
