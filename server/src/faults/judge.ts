import type { Wire } from '../circuit/netlist';
import type { Redundancy } from '../design/system';
import { isSigned } from '../math/interval';
import { addLanes, differences, hasLane, noLanes, valueInLane, type Lanes, type Planes } from './lanes';
import type { Probes } from './probes';

export const OUTCOMES = ['masked', 'corrected', 'detected', 'silent'] as const;
export type Outcome = (typeof OUTCOMES)[number];

/** The probed wires on one sample. */
export type Reading = ReadonlyMap<Wire, Planes>;

/** The first output that a fault changed. */
export interface WrongOutput {
  readonly output: string;
  /** Counted from 0 at the sample on which the fault begins. */
  readonly sample: number;
  readonly expected: bigint;
  readonly actual: bigint;
}

export function probedWires({ results, codewords, flags, masks, statuses, correctors }: Probes): Wire[] {
  const corrected = correctors.flatMap(({ inputs, value }) => [...inputs, value]);
  return [...results, ...codewords.flat(), ...flags, ...masks, ...statuses, ...corrected];
}

/** Compares a batch of faulty lanes with the same lanes free of faults, sample by sample. */
export class Judge {
  /** A flag is up even without the fault, as in an overflow, so the redundancy is in use already. */
  readonly burdened = noLanes();
  private readonly alarmed = noLanes();
  private readonly statusChanged = noLanes();
  private readonly repaired = noLanes();
  private readonly wrong = noLanes();
  /** Wrong before any alarm. */
  private readonly unnoticed = noLanes();
  private readonly miscorrected = noLanes();
  private readonly history: { expected: Reading; actual: Reading }[] = [];

  constructor(
    private readonly probes: Probes,
    private readonly redundancy?: Redundancy,
  ) {}

  compare(expected: Reading, actual: Reading, hung: Lanes): void {
    const { probes } = this;
    const changesIn = (wires: readonly Wire[]): Lanes => {
      const lanes = noLanes();
      for (const wire of wires) addLanes(lanes, differences(expected.get(wire) as Planes, actual.get(wire) as Planes));
      return lanes;
    };
    this.history.push({ expected, actual });
    const lostFlags = noLanes();
    for (const flag of probes.flags) {
      const [without, withFault] = [expected.get(flag) as Lanes, actual.get(flag) as Lanes];
      addLanes(this.burdened, without);
      addLanes(this.alarmed, withFault, without);
      addLanes(lostFlags, without, withFault);
    }
    addLanes(this.alarmed, changesIn(probes.masks));
    addLanes(this.statusChanged, changesIn(probes.statuses));
    this.addWrong(lostFlags);
    for (const { inputs, value } of probes.correctors) {
      const missed = changesIn([value]);
      addLanes(this.repaired, changesIn(inputs), missed);
      addLanes(this.miscorrected, missed);
    }
    for (const word of probes.codewords) this.judgeCodeword(word.map((wire) => changesIn([wire])));
    this.addWrong(changesIn(probes.results));
    addLanes(this.unnoticed, hung);
  }

  /** Where the fault is one that must be corrected, a flag does not excuse a wrong value from `correct`. */
  outcomeOf(lane: number, mustCorrect: boolean): Outcome {
    if (hasLane(this.unnoticed, lane)) return 'silent';
    if (hasLane(this.wrong, lane)) return mustCorrect && hasLane(this.miscorrected, lane) ? 'silent' : 'detected';
    if (hasLane(this.repaired, lane)) return 'corrected';
    return hasLane(this.alarmed, lane) || hasLane(this.statusChanged, lane) ? 'detected' : 'masked';
  }

  wrongOutputOf(lane: number): WrongOutput | undefined {
    for (const [sample, readings] of this.history.entries()) {
      for (const wire of [...this.probes.results, ...this.probes.codewords.flat()]) {
        const [expected, actual] = [readings.expected, readings.actual].map((reading) =>
          valueInLane(reading.get(wire) as Planes, lane, isSigned(wire.interval)),
        );
        if (expected !== actual) return { output: wire.name, sample, expected, actual };
      }
    }
    return undefined;
  }

  private addWrong(lanes: Lanes): void {
    addLanes(this.wrong, lanes);
    addLanes(this.unnoticed, lanes, this.alarmed);
  }

  /** A word that leaves in residues counts as what a decoder is sure to make of it. */
  private judgeCodeword(changed: readonly Lanes[]): void {
    const { trusted, corrects, distance } = this.redundancy as Redundancy;
    // moreThan[n] has the lanes with more than n changed channels.
    const moreThan = Array.from({ length: distance }, noLanes);
    changed.forEach((lanes, channel) => {
      if (trusted.includes(channel)) return this.addWrong(lanes);
      for (let n = distance - 1; n >= 0; n--) {
        moreThan[n].forEach((_, word) => (moreThan[n][word] |= lanes[word] & (n === 0 ? -1 : moreThan[n - 1][word])));
      }
    });
    addLanes(this.repaired, moreThan[0], moreThan[corrects]);
    addLanes(this.wrong, moreThan[corrects]);
    addLanes(this.unnoticed, moreThan[distance - 1], this.alarmed);
  }
}
