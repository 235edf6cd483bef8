import type { Pin } from '../design/pins';
import type { Bench, Vector } from './testbench-format';

const PACING_BITS = 12;
/** Verilator reads no more than a few thousand bits with one conversion. */
const WIDEST_CHUNK = 1024;

export interface Field {
  readonly pin: Pin;
  readonly low: number;
}

/**
 * A vector as one word. From the top: a hex digit each for reset, idle and pressure, then the inputs,
 * then for each output a bit that says whether to compare it, and its value.
 */
export class WordLayout {
  readonly width: number;
  readonly inputs: Field[] = [];
  readonly outputs: Field[] = [];
  /** A line of a vector file is `chunks` hex numbers of `chunkWidth` bits, the highest first. */
  readonly chunks: number;
  readonly chunkWidth: number;

  constructor(bench: Bench) {
    let low = 0;
    for (const pin of bench.outputs.toReversed()) {
      this.outputs.unshift({ pin, low });
      low += pin.width + 1;
    }
    for (const pin of bench.inputs.toReversed()) {
      this.inputs.unshift({ pin, low });
      low += pin.width;
    }
    this.width = low + PACING_BITS;
    this.chunks = Math.ceil(this.width / WIDEST_CHUNK);
    this.chunkWidth = 4 * Math.ceil(this.width / this.chunks / 4);
  }

  /** A Verilog concatenation, with the values in decimal. */
  literal(vector: Vector): string {
    const inputs = this.inputs.map(({ pin }, index) => decimal(pin, vector.inputs[index]));
    const outputs = this.outputs.map(({ pin }, index) => {
      const value = vector.expected[index];
      return value === undefined ? `1'b0, ${decimal(pin, 0n)}` : `1'b1, ${decimal(pin, value)}`;
    });
    return `{${[`${PACING_BITS}'h${pacingDigits(vector)}`, ...inputs, ...outputs].join(', ')}}`;
  }

  /** A line of a vector file, without its end. */
  line(vector: Vector): string {
    let word = BigInt(`0x${pacingDigits(vector)}`);
    const append = (width: number, value: bigint): void => {
      word = (word << BigInt(width)) | BigInt.asUintN(width, value);
    };
    this.inputs.forEach(({ pin }, index) => append(pin.width, vector.inputs[index]));
    this.outputs.forEach(({ pin }, index) => {
      append(1, vector.expected[index] === undefined ? 0n : 1n);
      append(pin.width, vector.expected[index] ?? 0n);
    });
    const digits = this.chunkWidth / 4;
    const hex = word.toString(16).padStart(this.chunks * digits, '0');
    return Array.from({ length: this.chunks }, (_, chunk) => hex.slice(chunk * digits, (chunk + 1) * digits)).join(' ');
  }
}

/** The field's part of a Verilog variable that holds a word. */
export function partOf(word: string, { pin, low }: Field): string {
  return `${word}[${low + pin.width - 1}:${low}]`;
}

function pacingDigits({ reset, idle, pressure }: Vector): string {
  return [reset, idle, pressure].map((digit) => digit.toString(16)).join('');
}

function decimal(pin: Pin, value: bigint): string {
  return value < 0n ? `-${pin.width}'d${-value}` : `${pin.width}'d${value}`;
}
