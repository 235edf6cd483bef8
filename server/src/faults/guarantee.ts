import type { Design } from '../design/design';
import type { Decoding, Signal } from '../design/signal';

/** How many faulty channels a design has to withstand, none of them trusted. */
export interface Guarantee {
  /** With this many, `correct` gives the right value. */
  readonly corrects: number;
  /** With this many, no result is silently wrong. At least `corrects`. */
  readonly detects: number;
}

/** Absent without redundant moduli. `erasures` is the number of channels that the design always erases. */
export function guaranteeOf({ system, signals }: Design, erasures: number): Guarantee | undefined {
  if (!system.redundancy) return undefined;
  const spare = Math.max(0, system.redundancy.distance - 1 - erasures);
  const corrects = Math.min(system.redundancy.corrects, Math.floor(spare / 2));
  const claimed = Math.min(system.redundancy.detects, spare);
  const noticed = resultsByDecoder(signals).map((results) => {
    if (results.has('faulty')) return claimed;
    return results.has('uncorrectable') ? Math.min(claimed, spare - corrects) : corrects;
  });
  // A design that leaves its redundancy unused still has to answer for one channel.
  const detects = Math.max(corrects, Math.min(claimed, 1), noticed.length > 0 ? Math.min(...noticed) : 0);
  return { corrects, detects };
}

function resultsByDecoder(signals: readonly Signal[]): Set<Decoding>[] {
  const decoders = new Map<string, Set<Decoding>>();
  for (const { operation, operands } of signals) {
    if (operation.kind !== 'decode') continue;
    const key = operands.map(({ id }) => id).join();
    decoders.set(key, (decoders.get(key) ?? new Set<Decoding>()).add(operation.result));
  }
  return [...decoders.values()];
}
