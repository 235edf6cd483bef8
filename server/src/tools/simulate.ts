import { setImmediate } from 'node:timers/promises';
import type { Design, Test } from '../design/design';
import { readSamples } from '../samples/csv';
import type { Failure, Outcome } from '../simulation/outcome';
import { Stimulus, type Origin } from '../simulation/stimulus';
import { benchOf, type Vector } from '../verilog/testbench-format';
import { runJobs, type SimulatorName } from './simulators';
import type { SimulatorOptions } from './simulators/simulator';

export const DEFAULT_VECTORS = 1000;
const BATCH = 256;

export interface Circuit {
  readonly design: Design;
  readonly verilog: string;
  readonly latency: number;
}

/** What to run through a circuit. With nothing set, it is every test, the boundaries and 1000 random vectors. */
export interface Plan {
  /** Only these tests. */
  readonly tests?: readonly Test[];
  /** Only the samples of this CSV file. */
  readonly input?: () => AsyncIterable<Uint8Array>;
  /** Given with `tests` or `input`, it brings the boundaries and the random vectors back. */
  readonly vectors?: number;
  readonly seed?: number;
}

export interface Verdict extends Outcome {
  readonly design: string;
  readonly simulator: SimulatorName;
  /** Nothing failed, and something was compared. */
  readonly passed: boolean;
  readonly counts: Stimulus['counts'];
  readonly failures: readonly (Failure & { readonly origin?: Origin })[];
}

/** Holds each circuit's Verilog to the model, all in one start of the simulator. */
export async function simulate(
  simulator: SimulatorName,
  circuits: readonly Circuit[],
  plan: Plan = {},
  options: SimulatorOptions = {},
): Promise<Verdict[]> {
  const stimuli = circuits.map(({ design }) => new Stimulus(design, plan.seed));
  const jobs = circuits.map(({ design, verilog, latency }, index) => ({
    bench: benchOf(design, latency),
    verilog,
    vectors: plannedVectors(design, stimuli[index], plan),
  }));
  const outcomes = await runJobs(simulator, jobs, options);
  return outcomes.map((outcome, index) => ({
    design: circuits[index].design.name,
    simulator,
    passed: outcome.failures.length === 0 && outcome.compared > 0,
    ...outcome,
    counts: stimuli[index].counts,
    failures: outcome.failures.map((failure) => ({ ...failure, origin: stimuli[index].originOf(failure.vector) })),
  }));
}

/** How many random vectors a plan asks for; undefined if it leaves out the generated vectors altogether. */
export function randomVectorsOf({ tests, input, vectors }: Plan): number | undefined {
  return vectors ?? (tests || input ? undefined : DEFAULT_VECTORS);
}

export async function* plannedVectors(design: Design, stimulus: Stimulus, plan: Plan): AsyncGenerator<Vector[]> {
  yield* inBatches(stimulus.tests(plan.tests ?? (plan.input ? [] : design.tests)));
  if (plan.input) yield* stimulus.samples(readSamples(design, plan.input()));
  const randoms = randomVectorsOf(plan);
  if (randoms === undefined) return;
  yield* inBatches(stimulus.boundaries());
  yield* inBatches(stimulus.randoms(randoms));
}

async function* inBatches(vectors: Iterable<Vector>): AsyncGenerator<Vector[]> {
  let batch: Vector[] = [];
  for (const vector of vectors) {
    if (batch.push(vector) < BATCH) continue;
    yield batch;
    batch = [];
    // Lets a Ctrl-C through.
    await setImmediate();
  }
  yield batch;
}
