import type { Schedule } from '../circuit/pipeline/schedule';
import { isClocked, type Design, type Goal, type MethodKind, type Port, type Target } from '../design/design';
import { pinsOf } from '../design/pins';
import type { UsedMethods } from '../elaborate/method-builder';
import type { Interval } from '../math/interval';

/** An integer in decimal, as JSON numbers lose digits. */
type Decimal = string;

export interface IntervalReport {
  readonly low: Decimal;
  readonly high: Decimal;
}

/** One Verilog data port. */
export interface PortReport {
  readonly name: string;
  readonly direction: 'input' | 'output';
  readonly width: Decimal;
  readonly signed: boolean;
  readonly interval: IntervalReport;
  /** For one channel of a residue port: that port, and the interval of its integer. */
  readonly residueOf?: { readonly name: string; readonly interval: IntervalReport };
  readonly modulus?: Decimal;
}

/** Estimates from the timing model, in picoseconds of a 180 nm library. */
export interface TimingReport {
  /** For a combinational design, its delay. */
  readonly periodPs: Decimal;
  readonly pipelineFlipFlops: Decimal;
  /** The slowest feedback loop. No `pipeline` gives a shorter period than its own. */
  readonly loop?: { readonly registers: readonly string[]; readonly periodPs: Decimal; readonly limitsClock: boolean };
}

/** The contents of D.json. */
export interface Report {
  readonly design: string;
  readonly interface: 'combinational' | 'valid' | 'stream';
  readonly ports: readonly PortReport[];
  /** The working moduli. */
  readonly moduli: readonly Decimal[];
  readonly redundant: readonly Decimal[];
  readonly signed: boolean;
  readonly latency: Decimal;
  /** Only the kinds that the circuit uses. Where blocks differ, their methods are separated by commas. */
  readonly methods: Readonly<Partial<Record<MethodKind, string>>>;
  readonly optimize: Goal;
  readonly target: Target;
  readonly timing: TimingReport;
}

export function reportOf(design: Design, methods: UsedMethods, schedule: Schedule): Report {
  const { system } = design;
  return {
    design: design.name,
    interface: design.stream ? 'stream' : isClocked(design) ? 'valid' : 'combinational',
    ports: [
      ...design.inputs.flatMap((port) => portReports(design, port, 'input')),
      ...design.outputs.flatMap((port) => portReports(design, port, 'output')),
    ],
    moduli: system.base.moduli.map(String),
    redundant: system.redundancy?.moduli.map(String) ?? [],
    signed: system.signed,
    latency: String(schedule.latency),
    methods: Object.fromEntries([...methods].map(([kind, names]) => [kind, names.join(',')])),
    optimize: design.goal,
    target: design.target,
    timing: timingReport(schedule),
  };
}

function portReports({ system }: Design, port: Port, direction: PortReport['direction']): PortReport[] {
  return pinsOf(port, system).map(({ name, width, signed, interval, channel }) => ({
    name,
    direction,
    width: String(width),
    signed,
    interval: intervalReport(interval),
    ...(channel !== undefined && {
      modulus: String(system.moduli[channel]),
      residueOf: { name: port.name, interval: intervalReport(port.interval) },
    }),
  }));
}

function intervalReport({ low, high }: Interval): IntervalReport {
  return { low: String(low), high: String(high) };
}

function timingReport({ period, flipFlops, slowestLoop }: Schedule): TimingReport {
  return {
    periodPs: String(period),
    pipelineFlipFlops: String(flipFlops),
    ...(slowestLoop && {
      loop: {
        registers: slowestLoop.registers.map(({ state }) => state.name),
        periodPs: String(slowestLoop.period),
        limitsClock: slowestLoop.limitsClock,
      },
    }),
  };
}
