import type { Netlist, Wire } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';
import type { Design } from '../design/design';
import { pinValues } from '../samples/pin-values';
import { Random } from '../simulation/random';
import { FaultyCircuit, type State } from './faulty-circuit';
import { guaranteeOf, type Guarantee } from './guarantee';
import { Judge, probedWires, type Outcome, type Reading, type WrongOutput } from './judge';
import { addLane, hasLane, LANES, noLanes, putInLane, WORDS, type Lanes, type Planes } from './lanes';
import { probesOf, type Probes } from './probes';
import { memoryOf, RunMaker, type InputSample } from './samples';
import { partsOf, type Part } from './sites';
import { channelsSpoiledBy, FAULT_KINDS, Injector, targetsOf, type FaultKind, type Target } from './targets';

export interface Circuit {
  readonly design: Design;
  readonly netlist: Netlist;
  readonly schedule: Schedule;
}

export interface CampaignOptions {
  readonly injections: number;
  readonly seed: number;
  readonly kinds?: readonly FaultKind[];
  /** How many samples each fault is watched for. The default lets it pass through every register. */
  readonly samples?: number;
  /** In place of random samples. */
  readonly input?: readonly InputSample[];
  readonly onProgress?: (done: number) => void;
}

export type Counts = Record<Outcome, number>;

export interface TargetResult {
  readonly target: Target;
  readonly isGuaranteed: boolean;
  readonly counts: Counts;
  /** The injections that the guarantee covers, and those of them that were silent. */
  covered: number;
  escaped: number;
  /** What the first of those did. Absent if it kept a loop from ending. */
  example?: WrongOutput;
}

export interface CampaignResult {
  readonly design: Design;
  readonly guarantee?: Guarantee;
  readonly samples: number;
  readonly targets: readonly TargetResult[];
}

/** A run in each lane, with what it gives when nothing is at fault. */
interface Batch {
  readonly start: State;
  readonly inputs: readonly (readonly Planes[])[];
  readonly expected: readonly Reading[];
  readonly clean: Lanes;
}

/** Drawing samples costs far more than simulating them, so about this many are drawn and then used again. */
const SAMPLES_TO_DRAW = 8192;
/** Samples before the fault, beyond those that fill the registers, so that an accumulator is not near 0. */
const EXTRA_WARM_UP = 4;

/** Injects faults one at a time, in equal numbers for each target. */
export function injectFaults(circuit: Circuit, options: CampaignOptions): CampaignResult {
  return new Campaign(circuit, options).run();
}

class Campaign {
  private readonly random: Random;
  private readonly runs: RunMaker;
  private readonly lanes: FaultyCircuit;
  private readonly parts: readonly Part[];
  private readonly probes: Probes;
  private readonly wires: readonly Wire[];
  private readonly guarantee?: Guarantee;
  private readonly warmUp: number;
  private readonly samples: number;

  constructor(
    private readonly circuit: Circuit,
    private readonly options: CampaignOptions,
  ) {
    const { design, netlist, schedule } = circuit;
    const memory = memoryOf(design);
    this.random = new Random(options.seed);
    this.runs = new RunMaker(design, this.random, options.input);
    this.lanes = new FaultyCircuit(netlist, schedule);
    this.parts = partsOf(design, netlist, schedule);
    this.probes = probesOf(design, netlist);
    this.wires = probedWires(this.probes);
    this.guarantee = guaranteeOf(design, this.runs.erasures);
    this.warmUp = memory > 0 ? memory + EXTRA_WARM_UP : 0;
    this.samples = options.samples ?? memory + 1;
  }

  run(): CampaignResult {
    const { guarantee, samples } = this;
    const { design } = this.circuit;
    const { injections, kinds = FAULT_KINDS, onProgress } = this.options;
    const targets = targetsOf(design.system, this.parts, guarantee)
      .filter(({ kind }) => kinds.includes(kind))
      .map((target) => ({
        target,
        isGuaranteed: channelsSpoiledBy(target, design.system) <= (guarantee?.detects ?? 0),
        counts: noCounts(),
        covered: 0,
        escaped: 0,
      }));
    const batches: Batch[] = [];
    const batchCount = Math.ceil(SAMPLES_TO_DRAW / (LANES * (this.warmUp + samples)));
    for (let done = 0; done < injections && targets.length > 0; done += LANES) {
      const aims = Array.from(
        { length: Math.min(LANES, injections - done) },
        (_, i) => targets[(done + i) % targets.length],
      );
      this.runBatch((batches[(done / LANES) % batchCount] ??= this.newBatch()), this.random.below(LANES), aims);
      onProgress?.(done + aims.length);
    }
    return { design, guarantee, samples, targets };
  }

  /** The aims take the lanes from `first` on, so that a target does not meet the same few runs every time. */
  private runBatch(batch: Batch, first: number, aims: readonly TargetResult[]): void {
    const { lanes } = this;
    const { system } = this.circuit.design;
    const injector = new Injector(lanes, this.parts, this.random);
    const judge = new Judge(this.probes, system.redundancy);
    aims.forEach(({ target }, i) => injector.inject(target, (first + i) % LANES));
    lanes.state = batch.start;
    batch.inputs.forEach((inputs, sample) => {
      injector.beforeSample();
      judge.compare(batch.expected[sample], this.step(inputs), lanes.hung);
    });
    aims.forEach((result, i) => {
      const lane = (first + i) % LANES;
      const isCovered = result.isGuaranteed && hasLane(batch.clean, lane) && !hasLane(judge.burdened, lane);
      const mustCorrect = isCovered && channelsSpoiledBy(result.target, system) <= (this.guarantee?.corrects ?? 0);
      const outcome = judge.outcomeOf(lane, mustCorrect);
      result.counts[outcome]++;
      if (isCovered) result.covered++;
      if (isCovered && outcome === 'silent' && result.escaped++ === 0) result.example = judge.wrongOutputOf(lane);
    });
  }

  private newBatch(): Batch {
    const { lanes, warmUp } = this;
    const { design, netlist } = this.circuit;
    const length = warmUp + this.samples;
    const inputs = Array.from({ length }, () => netlist.inputs.map(({ bits }) => new Int32Array(bits.length * WORDS)));
    const clean = noLanes();
    for (let lane = 0; lane < LANES; lane++) {
      const run = this.runs.run(length);
      if (run.isClean) addLane(clean, lane);
      run.samples.forEach((sample, i) =>
        pinValues<never>(design.inputs, sample, design.system).forEach((value, pin) =>
          putInLane(inputs[i][pin], lane, value),
        ),
      );
    }
    lanes.repair();
    lanes.state = lanes.initialState();
    for (const sample of inputs.splice(0, warmUp)) lanes.step(sample);
    return { start: lanes.state, inputs, expected: inputs.map((sample) => this.step(sample)), clean };
  }

  private step(inputs: readonly Planes[]): Reading {
    this.lanes.step(inputs);
    return new Map(this.wires.map((wire) => [wire, this.lanes.read(wire.bits)]));
  }
}

export function noCounts(): Counts {
  return { masked: 0, corrected: 0, detected: 0, silent: 0 };
}
