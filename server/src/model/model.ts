import type { Design, Port, PortValue } from '../design/design';

import { formatInterval, includes } from '../math/interval';
import { compileProgram } from './program';
import { isBroken, type BrokenAssumption, type Value } from './value';
import { channelwise, valueOfWord } from './words';

export type { BrokenAssumption } from './value';

export interface StepResult {
  /**
   * One for each output port: an integer for a binary port, a fully reduced word for a residue port, and undefined
   * where the output has no defined value because a faulty word was read without `correct`.
   */
  readonly outputs: readonly (PortValue | undefined)[];
  /** Set when the sample breaks an `assume`. The outputs then mean nothing, and the state has not advanced. */
  readonly broken?: BrokenAssumption;
}

/** The reference model: runs a design on plain integers, one accepted sample at a time, with no latency. */
export class Model {
  /** By signal id. */
  private readonly values: Value[];
  private readonly program: readonly (() => void)[];
  private readonly inputSignals: { readonly id: number; readonly port: number }[] = [];
  private readonly stateIds: readonly number[];
  private readonly nextIds: readonly number[];
  private readonly nextValues: Value[];
  /** The signals at which a broken assumption shows. */
  private readonly watchedIds: readonly number[];

  constructor(readonly design: Design) {
    const { signals, registers, outputs } = design;
    this.values = signals.map(({ operation }) => (operation.kind === 'constant' ? operation.value : undefined));
    this.program = compileProgram(design, this.values);
    for (const { id, operation } of signals) {
      if (operation.kind === 'input') this.inputSignals.push({ id, port: operation.port });
    }
    this.stateIds = registers.map((register) => register.state.id);
    this.nextIds = registers.map((register) => register.next.id);
    this.nextValues = registers.map(() => undefined);
    const assumes = signals.some((signal) => signal.operation.kind === 'assume');
    this.watchedIds = assumes ? [...outputs.map((port) => port.signal.id), ...this.nextIds] : [];
    this.reset();
  }

  reset(): void {
    for (const { state, initial } of this.design.registers) this.values[state.id] = initial;
  }

  /** Accepts one sample, with a value for each input port. Throws a RangeError on a value outside its port's type. */
  step(inputs: readonly PortValue[]): StepResult {
    const result = this.peek(inputs);
    if (!result.broken) this.advance();
    return result;
  }

  /** What `step` would give, without advancing the state. */
  peek(inputs: readonly PortValue[]): StepResult {
    const { values, design } = this;
    for (const { id, port } of this.inputSignals) values[id] = this.admit(design.inputs[port], inputs[port]);
    for (const run of this.program) run();
    const outputs = design.outputs.map((port) => this.present(port, values[port.signal.id]));
    for (const id of this.watchedIds) {
      const value = values[id];
      if (isBroken(value)) return { outputs, broken: value };
    }
    return { outputs };
  }

  private advance(): void {
    const { values, stateIds, nextIds, nextValues } = this;
    for (let i = 0; i < nextIds.length; i++) nextValues[i] = values[nextIds[i]];
    for (let i = 0; i < stateIds.length; i++) values[stateIds[i]] = nextValues[i];
  }

  private admit(port: Port, value: PortValue): Value {
    const { system } = this.design;
    if (typeof value === 'bigint') {
      if (includes(port.interval, value)) return value;
    } else if (port.domain === 'residue' && value?.length === system.moduli.length) {
      const admitted = valueOfWord(system, value, port.interval) ?? (system.redundancy && value);
      if (admitted !== undefined) return admitted;
    }
    throw new RangeError(`input ${port.name} takes ${formatInterval(port.interval)}, but got ${value}`);
  }

  private present(port: Port, value: Value): PortValue | undefined {
    if (value === undefined || isBroken(value)) return undefined;
    return port.domain === 'binary' ? value : channelwise(this.design.system, [value], ([residue]) => residue);
  }
}
