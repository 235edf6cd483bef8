import { netOf, not, type Bit, type StateRegister } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';
import { groupBy } from '../math/grouping';
import type { Span } from '../source/span';
import type { Scope } from './scope';
import { literal } from './text';

/** A register and the name that it was declared under. */
export interface NamedRegister {
  readonly name: string;
  readonly register: StateRegister;
}

/** Prints some lines and records that they come from a span. */
export type MapLines = (span: Span | undefined, print: () => void) => void;

/**
 * The valid bits, the state updates and the handshake of a clocked design.
 *
 * Only valid bits and state are reset, and pipeline registers have an enable only in a stream. There all stages move
 * together, and one skid register catches the result that is on offer when `out_ready` falls. So the enable and
 * `in_ready` come from a flip-flop and never from `out_ready`.
 */
export class Control {
  /** High when the pipeline moves. Absent where it always does. */
  readonly advance?: string;
  private readonly valid: string;
  private readonly held: string;

  constructor(
    private readonly scope: Scope,
    private readonly schedule: Schedule,
    stream: boolean,
    private readonly mapLines: MapLines,
  ) {
    this.valid = schedule.latency > 0 ? scope.names.take('valid') : '';
    this.held = stream ? scope.names.take('held') : '';
    if (stream) this.advance = scope.names.take('advance');
  }

  stageOf({ state }: StateRegister): number {
    return state.bits.reduce((stage, bit) => Math.max(stage, this.schedule.stageOf[netOf(bit)]), 0);
  }

  declare(): void {
    const { scope, valid, held, advance } = this;
    const { latency } = this.schedule;
    if (latency > 0) scope.code(`reg [${latency}:1] ${valid};  // Bit s: stage s has a sample`);
    if (!advance) return;
    scope.code(`reg ${held};  // A result waits for out_ready`);
    scope.code(`wire ${advance};  // Every stage moves on`);
  }

  printState(registers: readonly NamedRegister[]): void {
    const state = registers.filter(({ register }) => register.done === undefined);
    for (const [stage, group] of groupBy(state, ({ register }) => this.stageOf(register))) {
      this.scope.paragraph();
      this.scope.comment(
        `State advances once for each sample${this.schedule.latency > 0 ? ` in stage ${stage}` : ''}.`,
      );
      this.printUpdates(group, stage, 'rst', [this.validIn(stage), ...(this.advance ? [this.advance] : [])]);
    }
  }

  /** Returns the wires that are high while a loop is at work. */
  printLoops(registers: readonly NamedRegister[]): string[] {
    const { scope } = this;
    const variables = registers.filter(({ register }) => register.done !== undefined);
    const loops: { busy: string; stage: number }[] = [];
    for (const group of groupBy(variables, ({ register }) => `${register.done} ${this.stageOf(register)}`).values()) {
      const stage = this.stageOf(group[0].register);
      const busy = scope.names.take('busy');
      // A loop may read the result of one before it in its stage, so they take turns.
      const turn = loops.filter((loop) => loop.stage === stage).map((loop) => `!${loop.busy}`);
      scope.paragraph();
      scope.comment('This loop starts anew for each sample, and holds the pipeline until it is done.');
      const working = scope.read([not(group[0].register.done as Bit)], () => stage);
      scope.code(`wire ${busy} = ${this.validIn(stage)} && ${working};`);
      this.printUpdates(group, stage, `rst || ${this.advance}`, [busy, ...turn]);
      loops.push({ busy, stage });
    }
    return loops.map(({ busy }) => busy);
  }

  printHandshake(busy: readonly string[]): void {
    const { scope, valid, held, advance } = this;
    const { latency } = this.schedule;
    const idle = busy.map((name) => `!${name}`);
    scope.paragraph();
    if (latency > 0) {
      scope.code('always @(posedge clk) begin');
      scope.code(`if (rst) ${valid} <= ${literal(0n, latency)};`, 2);
      const moved = latency === 1 ? 'in_valid' : `{${valid}[${latency > 2 ? `${latency - 1}:1` : 1}], in_valid}`;
      scope.code(`else ${advance ? `if (${advance}) ` : ''}${valid} <= ${moved};`, 2);
      scope.code('end');
    }
    if (!advance) return scope.code(`assign out_valid = ${this.validIn(latency)} && !rst;`);
    scope.code(`always @(posedge clk) ${held} <= out_valid && !out_ready;`);
    scope.code(`assign ${advance} = ${[`!${held}`, ...idle].join(' && ')};`);
    scope.code(`assign in_ready = ${advance} && !rst;`);
    scope.code(`assign out_valid = (${held} || ${[this.validIn(latency), ...idle].join(' && ')}) && !rst;`);
  }

  /** Drives an output port with a value of the last stage. */
  printOutput(port: string, width: number, value: string): void {
    const { scope, held } = this;
    if (!this.advance) return scope.code(`assign ${port} = ${value};`);
    const skid = scope.declare('reg', `${port}_held`, width);
    skid.used.fill(true);
    scope.code(`assign ${port} = ${held} ? ${skid.name} : ${value};`);
    scope.code(`always @(posedge clk) ${skid.name} <= ${port};`);
  }

  private printUpdates(group: readonly NamedRegister[], stage: number, reset: string, step: readonly string[]): void {
    const { scope } = this;
    scope.code('always @(posedge clk) begin');
    scope.code(`if (${reset}) begin`, 2);
    for (const { name, register } of group) {
      scope.code(`${name} <= ${literal(register.initial, register.state.bits.length)};`, 3);
    }
    scope.code(`end else if (${step.join(' && ')}) begin`, 2);
    for (const { name, register } of group) {
      this.mapLines(register.span, () => scope.code(`${name} <= ${scope.read(register.next, () => stage)};`, 3));
    }
    scope.code('end', 2);
    scope.code('end');
  }

  private validIn(stage: number): string {
    return stage === 0 ? 'in_valid' : `${this.valid}[${stage}]`;
  }
}
