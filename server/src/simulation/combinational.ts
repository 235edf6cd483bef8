import type { Vector } from '../verilog/testbench-format';
import { Checker } from './checker';
import { LANES } from './gate-circuit';

/** Checks a vector in every lane at once. */
export class CombinationalChecker extends Checker {
  private batch: Vector[] = [];
  private ended = false;

  offer(vector: Vector | undefined): void {
    if (vector) this.batch.push(vector);
    else this.ended = true;
  }

  get busy(): boolean {
    return !this.stopped && this.batch.length >= (this.ended ? 1 : LANES);
  }

  step(): void {
    const { batch, circuit } = this;
    this.inputs.forEach((bits, pin) => {
      const values = batch.map((vector) => vector.inputs[pin]);
      circuit.drive(bits, values);
    });
    circuit.settle();
    const suspects = this.outputs.reduce((lanes, bits, pin) => {
      const values = batch.map((vector) => vector.expected[pin] ?? 0n);
      return lanes | circuit.differences(bits, values);
    }, 0);
    for (let lane = 0; lane < batch.length && !this.stopped; lane++) this.check(lane, ((suspects >>> lane) & 1) === 1);
    this.batch = [];
  }

  private check(lane: number, suspect: boolean): void {
    const vector = this.batch[lane];
    const number = this.vectors++;
    for (const value of vector.expected) if (value !== undefined) this.compared++;
    this.waveform?.record(10 * number, this.readPins(lane));
    if (!suspect) return;
    const wrong = this.wrongOutputs(vector, this.readOutputs(lane));
    if (wrong.length > 0) this.fail('mismatch', { vector: number, clock: number }, vector, wrong);
  }
}
