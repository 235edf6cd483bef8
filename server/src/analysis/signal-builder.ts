import type { Register } from '../design/design';
import type { Domain, Operation, Signal } from '../design/signal';
import { isVerilogIdentifier } from '../design/verilog-keywords';
import { point, union, type Interval } from '../math/interval';
import type { Span } from '../source/span';
import type { Budget } from './budget';

type Draft = { -readonly [Key in keyof Signal]: Signal[Key] };

/** In operations of the budget. */
const SIGNAL_COST = 4;
const COMMUTATIVE = new Set<Operation['kind']>(['add', 'multiply', 'equal']);

/** Collects the signals of one design, so that equal computations are one signal. */
export class SignalBuilder {
  private readonly drafts: Draft[] = [];
  private readonly byKey = new Map<string, Signal>();
  private readonly constants = {
    binary: new Map<bigint | string, Signal>(),
    residue: new Map<bigint | string, Signal>(),
  };
  private readonly registers = new Map<Signal, Register>();
  /** Each signal that is delayed or is a delay, with its place in its chain. */
  private readonly delays = new Map<Signal, { readonly chain: Signal[]; readonly position: number }>();
  private readonly assuming = new Set<Signal>();

  constructor(private readonly budget: Budget) {}

  /** Operands come before their users. */
  get all(): readonly Signal[] {
    return this.drafts;
  }

  add(operation: Operation, operands: readonly Signal[], domain: Domain, interval: Interval, span: Span): Signal {
    const ids = operands.map((operand) => operand.id);
    if (COMMUTATIVE.has(operation.kind)) ids.sort((a, b) => a - b);
    const key = `${Object.values(operation).join(':')} ${domain} ${ids.join()}`;
    const known = this.byKey.get(key);
    if (known?.interval.low === interval.low && known.interval.high === interval.high) return known;
    const signal = this.create(operation, operands, domain, interval, span);
    this.byKey.set(key, signal);
    return signal;
  }

  constant(value: bigint, domain: Domain, span: Span): Signal {
    const known = this.constants[domain];
    // A Map hashes only the low bits of a BigInt, so long ones go by their digits.
    const key = BigInt.asIntN(64, value) === value ? value : value.toString(16);
    const signal = known.get(key) ?? this.create({ kind: 'constant', value }, [], domain, point(value), span);
    known.set(key, signal);
    return signal;
  }

  /** `finish` gives it its port. */
  input(domain: Domain, interval: Interval, span: Span): Signal {
    return this.create({ kind: 'input', port: -1 }, [], domain, interval, span);
  }

  /** A register's value, which `connect` completes. */
  state(domain: Domain, interval: Interval, span: Span): Signal {
    return this.create({ kind: 'state', register: -1 }, [], domain, interval, span);
  }

  connect(register: Register): void {
    this.registers.set(register.state, register);
  }

  delay(source: Signal, samples: number, span: Span): Signal {
    const place = this.delays.get(source) ?? { chain: [source], position: 0 };
    const { chain, position } = place;
    this.delays.set(source, place);
    while (chain.length <= position + samples) {
      const state = this.state(source.domain, union(source.interval, point(0n)), span);
      this.connect({ state, next: chain[chain.length - 1], initial: 0n });
      this.delays.set(state, { chain, position: chain.length });
      chain.push(state);
    }
    return chain[position + samples];
  }

  /** The operands; for a delay, the signal one sample earlier in its chain. */
  sourcesOf(signal: Signal): readonly Signal[] {
    const place = this.delays.get(signal);
    return place && place.position > 0 ? [place.chain[place.position - 1]] : signal.operands;
  }

  /** Such a signal is never folded away, or a sample that breaks the assumption would pass unnoticed. */
  restsOnAssumption(signal: Signal): boolean {
    return this.assuming.has(signal);
  }

  /** The first name stands. */
  name(signal: Signal, name: string): void {
    if (signal.operation.kind !== 'constant' && isVerilogIdentifier(name)) this.drafts[signal.id].name ??= name;
  }

  /** Drops what no output needs, and numbers the rest. Nothing can be added after this. */
  finish(inputs: readonly Signal[], outputs: readonly Signal[]): { signals: Signal[]; registers: Register[] } {
    const live = new Set([...inputs, ...outputs]);
    for (const signal of live) {
      for (const operand of signal.operands) live.add(operand);
      const register = this.registers.get(signal);
      if (register) live.add(register.next);
    }
    inputs.forEach((input, port) => (this.drafts[input.id].operation = { kind: 'input', port }));
    const signals = this.drafts.filter((signal) => live.has(signal));
    const registers: Register[] = [];
    signals.forEach((signal, id) => {
      signal.id = id;
      const register = this.registers.get(signal);
      if (register) signal.operation = { kind: 'state', register: registers.push(register) - 1 };
    });
    return { signals, registers };
  }

  private create(
    operation: Operation,
    operands: readonly Signal[],
    domain: Domain,
    interval: Interval,
    span: Span,
  ): Signal {
    this.budget.spend(SIGNAL_COST, span);
    this.budget.weigh(interval.low, span);
    this.budget.weigh(interval.high, span);
    const signal = { id: this.drafts.length, operation, operands, domain, interval, span, name: undefined };
    this.drafts.push(signal);
    if (operation.kind === 'assume' || operands.some((operand) => this.assuming.has(operand)))
      this.assuming.add(signal);
    return signal;
  }
}
