import { controlsOf, type Bench } from '../verilog/testbench-format';

/** A Value Change Dump of a circuit's ports, handed over piece by piece. */
export class Waveform {
  private pending: string[];
  private latest: readonly bigint[] = [];
  private lastTime = 0;
  private readonly widths: number[];

  constructor(bench: Bench) {
    const ports = [...controlsOf(bench).map((name) => ({ name, width: 1 })), ...bench.inputs, ...bench.outputs];
    this.widths = ports.map((port) => port.width);
    this.pending = [
      '$timescale 1ns $end',
      `$scope module ${bench.name} $end`,
      ...ports.map(
        ({ name, width }, port) =>
          `$var wire ${width} ${idOf(port)} ${name}${width > 1 ? ` [${width - 1}:0]` : ''} $end`,
      ),
      '$upscope $end',
      '$enddefinitions $end',
    ];
  }

  /** Unsigned values: the controls, the inputs and the outputs. */
  record(time: number, values: readonly bigint[]): void {
    this.pending.push(`#${time}`);
    values.forEach((value, port) => {
      if (value === this.latest[port]) return;
      this.pending.push(this.widths[port] === 1 ? `${value}${idOf(port)}` : `b${value.toString(2)} ${idOf(port)}`);
    });
    this.latest = values;
    this.lastTime = time;
  }

  /** Gives the last values a length, without which a viewer would not show them. */
  end(): void {
    this.pending.push(`#${this.lastTime + 5}`);
  }

  /** The text since the last call. */
  takeText(): string {
    const text = this.pending.map((line) => `${line}\n`).join('');
    this.pending = [];
    return text;
  }
}

function idOf(port: number): string {
  return `p${port.toString(36)}`;
}
