/** What a testbench is given and what it reports. The Verilog testbench and the built-in simulator both follow it. */
import { isClocked, type Design } from '../design/design';
import { pinsOf, type Pin } from '../design/pins';

/** The circuit as a testbench sees it. */
export interface Bench {
  readonly name: string;
  readonly inputs: readonly Pin[];
  readonly outputs: readonly Pin[];
  readonly clocked: boolean;
  readonly stream: boolean;
  readonly latency: number;
  /** A result may be late even though nothing held it back. */
  readonly mayStall: boolean;
  /** The most samples that the testbench keeps in flight. */
  readonly depth: number;
  /** The clocks without a transfer after which the circuit has failed to answer. */
  readonly patience: number;
  /** The clocks to watch after the last result, for one that comes twice. */
  readonly tail: number;
  /** The clocks in a burst of back-pressure: enough to fill every stage. */
  readonly burst: number;
}

export function benchOf(design: Design, latency: number): Bench {
  const mayStall = design.stream && design.methods.correct === 'serial';
  return {
    name: design.name,
    inputs: design.inputs.flatMap((port) => pinsOf(port, design.system)),
    outputs: design.outputs.flatMap((port) => pinsOf(port, design.system)),
    clocked: isClocked(design),
    stream: design.stream,
    latency,
    mayStall,
    depth: 2 * latency + 16,
    patience: 4 * latency + (mayStall ? 100_000 : 1000),
    tail: latency + 4,
    burst: latency + 8,
  };
}

/** The ports that the design does not declare. */
export function controlsOf(bench: Bench): string[] {
  if (!bench.clocked) return [];
  return ['clk', 'rst', 'in_valid', 'out_valid', ...(bench.stream ? ['in_ready', 'out_ready'] : [])];
}

/** A reset before a vector: once the results in flight have come out, or at once, which drops them. */
export const RESET = { none: 0, drain: 1, drop: 2 } as const;

/** When out_ready is low: never, a quarter of the time, three quarters, until out_valid is seen, or in long bursts. */
export const PRESSURE = { none: 0, light: 1, heavy: 2, lazy: 3, bursts: 4 } as const;

/** How a vector enters a clocked circuit. Each field fits a hex digit. */
export interface Pacing {
  readonly reset: number;
  /** Clocks with in_valid low before it. */
  readonly idle: number;
  readonly pressure: number;
}

export interface Vector extends Pacing {
  /** One for each input pin. */
  readonly inputs: readonly bigint[];
  /** One for each output pin; undefined where any value will do. */
  readonly expected: readonly (bigint | undefined)[];
}

export const FAILURES = {
  mismatch: 'an output has the wrong value',
  late: 'out_valid is low when a result is due',
  early: 'out_valid is high before the result is due',
  spurious: 'out_valid is high with no sample in flight',
  unknown: 'out_valid or in_ready is neither 0 nor 1',
  unstable: 'out_valid or an output changed before out_ready took the result',
  combinational: 'in_ready or out_valid follows out_ready within a clock',
  reset: 'a sample is accepted during reset',
  timeout: 'the circuit has stopped answering',
} as const;

export type FailureKind = keyof typeof FAILURES;

/** A run ends after this many wrong results, or at the first break of the protocol. */
export const MOST_FAILURES = 5;

/** Where the generator of back-pressure starts. */
export const PRESSURE_SEED = 0x2545f491;
