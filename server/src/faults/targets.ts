/** What faults are aimed at, and how each kind is put into a lane. */
import type { System } from '../design/system';
import type { Random } from '../simulation/random';
import type { FaultyCircuit } from './faulty-circuit';
import type { Guarantee } from './guarantee';
import { addLane, noLanes, type Lanes } from './lanes';
import type { Part } from './sites';

/** Random bits on every wire of a channel; one flip-flop inverted once; one gate's output held at 0 or 1. */
export const FAULT_KINDS = ['channel', 'flip', 'stuck'] as const;
export type FaultKind = (typeof FAULT_KINDS)[number];

/** One part with one kind of fault, or whole channels. */
export type Target =
  | { readonly kind: 'flip' | 'stuck'; readonly part: Part }
  /** `count` channels, drawn from `among` for each injection. */
  | { readonly kind: 'channel'; readonly among: readonly number[]; readonly count: number };

/** Several channels at once go to one more than the guarantee, to show what happens past it. */
export function targetsOf(system: System, parts: readonly Part[], guarantee?: Guarantee): Target[] {
  const channels = system.moduli.map((_, i) => i).filter((i) => parts.some(({ channel }) => channel === i));
  const among = channels.filter((channel) => !system.redundancy?.trusted.includes(channel));
  const most = Math.min(among.length, (guarantee?.detects ?? 0) + 1);
  return [
    ...channels.map((channel): Target => ({ kind: 'channel', among: [channel], count: 1 })),
    ...Array.from({ length: most - 1 }, (_, i): Target => ({ kind: 'channel', among, count: i + 2 })),
    ...parts.flatMap((part): Target[] => [
      { kind: 'stuck', part },
      ...(part.flipFlops.length > 0 ? [{ kind: 'flip', part } as const] : []),
    ]),
  ];
}

/** How many channels a target's faults spoil; Infinity where no code helps, outside them or in a trusted one. */
export function channelsSpoiledBy(target: Target, { redundancy }: System): number {
  const channels = target.kind === 'channel' ? target.among : [target.part.channel];
  if (channels.some((channel) => channel === undefined || redundancy?.trusted.includes(channel))) return Infinity;
  return target.kind === 'channel' ? target.count : 1;
}

/** The faults of one batch of lanes. */
export class Injector {
  /** By channel, the lanes in which it has failed. */
  private readonly failed = new Map<number, Lanes>();

  constructor(
    private readonly circuit: FaultyCircuit,
    private readonly parts: readonly Part[],
    private readonly random: Random,
  ) {
    circuit.repair();
  }

  inject(target: Target, lane: number): void {
    const { circuit, random } = this;
    if (target.kind === 'channel') return this.failChannels([...target.among], target.count, lane);
    if (target.kind === 'stuck') {
      return circuit.force(random.pick(target.part.nets), lane >> 5, 1 << (lane & 31), random.uint32());
    }
    const { net, stage } = random.pick(target.part.flipFlops);
    circuit.flip(net, stage, lane);
  }

  /** Gives the failed channels new random bits. */
  beforeSample(): void {
    for (const { channel, results } of this.parts) {
      this.failed.get(channel ?? -1)?.forEach((lanes, word) => {
        if (lanes !== 0) for (const net of results) this.circuit.force(net, word, lanes, this.random.uint32());
      });
    }
  }

  private failChannels(left: number[], count: number, lane: number): void {
    for (let i = 0; i < count; i++) {
      const [channel] = left.splice(this.random.below(left.length), 1);
      const lanes = this.failed.get(channel) ?? noLanes();
      this.failed.set(channel, lanes);
      addLane(lanes, lane);
    }
  }
}
