/** A design in the making: its text, and its meaning in plain integers. It shares no arithmetic with the product. */
import type { Random } from '../../server/src/simulation/random';
import type { RandomSystem, Range } from './systems';

/** An expression. Its range may be wider than the checker's, but is never narrower. */
export interface Term extends Range {
  readonly text: string;
  /** Its value on the current sample. */
  readonly value: () => bigint;
}

interface State {
  current: bigint;
  readonly initial: bigint;
  next: () => bigint;
}

export const modulo = (a: bigint, m: bigint): bigint => ((a % m) + m) % m;
export const divide = (a: bigint, m: bigint): bigint => (a - modulo(a, m)) / m;
export const least = (...values: bigint[]): bigint => values.reduce((a, b) => (a < b ? a : b));
export const most = (...values: bigint[]): bigint => values.reduce((a, b) => (a > b ? a : b));
export const spanning = (...values: bigint[]): Range => ({ low: least(...values), high: most(...values) });

export function constant(value: bigint): Term {
  return { text: value < 0n ? `(${value})` : `${value}`, low: value, high: value, value: () => value };
}

export class Program {
  readonly lines: string[] = [];
  /** One for each input port. */
  readonly inputs: Range[] = [];
  /** One for each output port; undefined where only the model knows the value. */
  readonly outputs: ((() => bigint) | undefined)[] = [];
  /** The signals that later operations can use, and those that none has used yet. */
  readonly signals: Term[] = [];
  readonly unused = new Set<Term>();
  private readonly states: State[] = [];
  private readonly lets: (() => void)[] = [];
  private sample: readonly bigint[] = [];

  constructor(
    readonly systemName: string,
    readonly system: RandomSystem,
    readonly random: Random,
  ) {}

  /** Runs one sample. */
  step(sample: readonly bigint[]): (bigint | undefined)[] {
    this.sample = sample;
    for (const compute of this.lets) compute();
    const outputs = this.outputs.map((value) => value?.());
    const next = this.states.map((state) => state.next());
    this.states.forEach((state, index) => (state.current = next[index]));
    return outputs;
  }

  input(type: string, range: Range, count?: number): Term[] {
    const name = `x${this.inputs.length}`;
    this.lines.push(`in ${name}: ${type}${count ? `[${count}]` : ''}`);
    return Array.from({ length: count ?? 1 }, (_, element) => {
      const port = this.inputs.push(range) - 1;
      return this.offer({ ...range, text: count ? `${name}[${element}]` : name, value: () => this.sample[port] });
    });
  }

  define(term: Term): Term {
    const name = `v${this.lets.length}`;
    let value = 0n;
    this.lets.push(() => (value = term.value()));
    this.lines.push(`let ${name} = ${term.text}`);
    return this.offer({ ...term, text: name, value: () => value });
  }

  output(text: string, value: (() => bigint) | undefined, type?: string): void {
    this.lines.push(`out y${this.outputs.length}${type ? `: ${type}` : ''} = ${text}`);
    this.outputs.push(value);
  }

  state(initial: bigint, next: () => bigint): State {
    const state = { current: initial, initial, next };
    this.states.push(state);
    return state;
  }

  /** Mostly one that nothing has used, so that the design is connected. */
  signal(): Term {
    const term = this.random.pick(this.unused.size > 0 && this.random.chance(0.7) ? [...this.unused] : this.signals);
    this.unused.delete(term);
    return term;
  }

  fits({ low, high }: Range): boolean {
    return low >= this.system.legal.low && high <= this.system.legal.high;
  }

  /** The term as something that may be read. Where it is too wide and cannot wrap, another signal stands in. */
  fitted(term: Term): Term {
    if (this.fits(term)) return term;
    const { legal, product, plain } = this.system;
    if (!plain) return this.random.pick(this.signals.filter((signal) => this.fits(signal)));
    return { ...legal, text: `wrap(${term.text})`, value: () => modulo(term.value() - legal.low, product) + legal.low };
  }

  readable(): Term {
    return this.fitted(this.signal());
  }

  offer(term: Term): Term {
    this.signals.push(term);
    this.unused.add(term);
    return term;
  }
}
