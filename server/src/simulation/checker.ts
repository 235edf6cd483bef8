import { MOST_FAILURES, type Bench, type FailureKind, type Vector } from '../verilog/testbench-format';
import type { GateCircuit } from './gate-circuit';
import type { Failure, Outcome, WrongOutput } from './outcome';
import type { Waveform } from './waveform';

/** The built-in simulator's testbench. Its caller offers a vector, and then steps it for as long as it is busy. */
export abstract class Checker implements Outcome {
  vectors = 0;
  compared = 0;
  readonly failures: Failure[] = [];
  stopped = false;
  protected readonly inputs: (readonly number[])[];
  protected readonly outputs: (readonly number[])[];

  constructor(
    protected readonly bench: Bench,
    protected readonly circuit: GateCircuit,
    protected readonly waveform?: Waveform,
  ) {
    this.inputs = bench.inputs.map((pin) => circuit.inputBits(pin.name, pin.width));
    this.outputs = bench.outputs.map((pin) => circuit.outputBits(pin.name, pin.width));
  }

  /** Undefined says that there are no more. */
  abstract offer(vector: Vector | undefined): void;
  abstract get busy(): boolean;
  abstract step(): void;

  protected readOutputs(lane: number): bigint[] {
    return this.bench.outputs.map((pin, index) => this.circuit.read(this.outputs[index], lane, pin));
  }

  protected wrongOutputs({ expected }: Vector, actual: readonly bigint[]): WrongOutput[] {
    return this.bench.outputs.flatMap((pin, index) =>
      expected[index] === undefined || expected[index] === actual[index]
        ? []
        : [{ port: pin.name, expected: String(expected[index]), actual: String(actual[index]) }],
    );
  }

  protected fail(
    kind: FailureKind,
    at: Pick<Failure, 'vector' | 'clock'>,
    vector?: Vector,
    mismatches: WrongOutput[] = [],
  ): void {
    const inputs = vector?.inputs.map((value, pin): [string, string] => [this.bench.inputs[pin].name, String(value)]);
    this.failures.push({ kind, ...at, inputs: inputs ?? [], mismatches });
    this.stopped = kind !== 'mismatch' || this.failures.length >= MOST_FAILURES;
  }

  /** The ports' values in one lane, in the order of the bench's inputs and outputs. */
  protected readPins(lane: number): bigint[] {
    return [...this.inputs, ...this.outputs].map((bits) => this.circuit.read(bits, lane, { signed: false }));
  }
}
