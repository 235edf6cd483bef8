import { PRESSURE, PRESSURE_SEED, RESET, type FailureKind, type Vector } from '../verilog/testbench-format';
import { Checker } from './checker';

/** The literal that is always 1. */
const TRUE = 1;

/** Takes a clocked circuit through the vectors, a clock a step. verilog/testbench-clocked.ts is its equal. */
export class ClockedChecker extends Checker {
  private readonly rst = this.circuit.inputBits('rst')[0];
  private readonly inValid = this.circuit.inputBits('in_valid')[0];
  private readonly outValid = this.circuit.outputBits('out_valid')[0];
  private readonly inReady = this.bench.stream ? this.circuit.outputBits('in_ready')[0] : TRUE;
  private readonly outReady = this.bench.stream ? this.circuit.inputBits('out_ready')[0] : TRUE;

  /** The vector that is waiting to be accepted, and what is left of its pacing. */
  private next?: Vector;
  private reset: number = RESET.none;
  private idle = 0;
  private pressure: number = PRESSURE.none;
  /** The latest vector's inputs, whose complement is the junk between samples. */
  private latestInputs: readonly bigint[] = this.bench.inputs.map(() => 0n);
  private inFlight: { vector: Vector; number: number; takenAt: number }[] = [];
  private clock = 0;
  private waited = 0;
  private tail = 0;
  private noise = PRESSURE_SEED;
  /** out_ready has been high since the circuit was last empty. */
  private calm = true;
  /** A result that is waiting for out_ready. */
  private held?: bigint[];

  offer(vector: Vector | undefined): void {
    this.next = vector;
    if (!vector) {
      this.tail = this.bench.tail;
      return;
    }
    this.vectors++;
    ({ reset: this.reset, idle: this.idle, pressure: this.pressure, inputs: this.latestInputs } = vector);
  }

  get busy(): boolean {
    return !this.stopped && (this.next !== undefined || this.tail > 0);
  }

  step(): void {
    this.driveInputs();
    const followsReady = this.driveReady();
    this.recordWave();
    if (this.high(this.rst)) this.observeReset();
    else this.observe(followsReady);
    this.circuit.clock();
    this.clock++;
    if (this.tail > 0 && this.inFlight.length === 0) this.tail--;
  }

  private high(literal: number): boolean {
    return (this.circuit.get(literal) & 1) === 1;
  }

  private driveInputs(): void {
    const { circuit, inFlight } = this;
    const resetting = this.reset === RESET.drop || (this.reset === RESET.drain && inFlight.length === 0);
    const due = this.reset === RESET.none && this.idle === 0;
    const offering = this.next !== undefined && due && inFlight.length < this.bench.depth;
    circuit.set(this.rst, Number(resetting));
    circuit.set(this.inValid, Number(resetting || offering));
    this.latestInputs.forEach((value, pin) => circuit.drive(this.inputs[pin], [offering ? value : ~value]));
    if (this.reset === RESET.none && this.idle > 0) this.idle--;
    if (inFlight.length === 0) this.calm = true;
    circuit.settle();
  }

  /** out_ready changes after the other inputs have settled. Returns whether the circuit's handshake moved with it. */
  private driveReady(): boolean {
    if (!this.bench.stream) return false;
    const ready = this.chooseReady();
    if (ready === this.high(this.outReady)) return false;
    const [wasReady, wasValid] = [this.high(this.inReady), this.high(this.outValid)];
    this.circuit.set(this.outReady, Number(ready));
    this.circuit.settle();
    return wasReady !== this.high(this.inReady) || wasValid !== this.high(this.outValid);
  }

  private chooseReady(): boolean {
    this.noise ^= this.noise << 13;
    this.noise ^= this.noise >>> 17;
    this.noise ^= this.noise << 5;
    switch (this.pressure) {
      case PRESSURE.light:
        return (this.noise & 3) !== 0;
      case PRESSURE.heavy:
        return (this.noise & 3) === 0;
      case PRESSURE.lazy:
        return this.held !== undefined;
      case PRESSURE.bursts:
        return Math.floor(this.clock / this.bench.burst) % 2 === 0;
      default:
        return true;
    }
  }

  private observeReset(): void {
    const { stream, latency } = this.bench;
    if ((stream && this.high(this.inReady)) || (latency === 0 && this.high(this.outValid))) this.giveUp('reset');
    this.inFlight = [];
    this.reset = RESET.none;
    this.held = undefined;
    this.waited = 0;
  }

  private observe(followsReady: boolean): void {
    const offering = this.high(this.inValid);
    this.waited = offering || this.inFlight.length > 0 ? this.waited + 1 : 0;
    if (this.next && offering && this.high(this.inReady)) {
      this.inFlight.push({ vector: this.next, number: this.vectors - 1, takenAt: this.clock });
      this.next = undefined;
      this.waited = 0;
    }
    const result = this.high(this.outValid) ? this.readOutputs(0) : undefined;
    const ready = this.high(this.outReady);
    const broken = followsReady ? 'combinational' : this.brokenRule(result);
    if (broken) this.giveUp(broken);
    else if (result && ready) this.take(result);
    else if (this.waited > this.bench.patience) this.giveUp('timeout');
    this.held = ready ? undefined : result;
    if (!ready) this.calm = false;
  }

  private brokenRule(result: readonly bigint[] | undefined): FailureKind | undefined {
    if (this.held && (!result || this.held.some((value, pin) => value !== result[pin]))) return 'unstable';
    if (this.inFlight.length === 0) return result ? 'spurious' : undefined;
    const due = this.clock >= this.inFlight[0].takenAt + this.bench.latency;
    if (result) return due ? undefined : 'early';
    return due && this.calm && !this.bench.mayStall ? 'late' : undefined;
  }

  private take(result: readonly bigint[]): void {
    const [{ vector, number }] = this.inFlight.splice(0, 1);
    this.compared += vector.expected.filter((value) => value !== undefined).length;
    this.waited = 0;
    const wrong = this.wrongOutputs(vector, result);
    if (wrong.length > 0) this.fail('mismatch', { vector: number, clock: this.clock }, vector, wrong);
  }

  private giveUp(kind: FailureKind): void {
    const oldest = this.inFlight.at(0) ?? { vector: this.next, number: this.vectors - (this.next ? 1 : 0) };
    this.fail(kind, { vector: oldest.number, clock: this.clock }, oldest.vector);
  }

  private recordWave(): void {
    if (!this.waveform) return;
    const controls = [
      this.rst,
      this.inValid,
      this.outValid,
      ...(this.bench.stream ? [this.inReady, this.outReady] : []),
    ];
    const values = [...controls.map((literal) => BigInt(this.high(literal))), ...this.readPins(0)];
    this.waveform.record(10 * this.clock, [0n, ...values]);
    this.waveform.record(10 * this.clock + 5, [1n, ...values]);
  }
}
