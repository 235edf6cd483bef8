import type { Decoding } from '../design/signal';
import type { Redundancy, System } from '../design/system';
import { createBase, type Base } from '../math/base';
import { max, min, mod, pow2, sum } from '../math/integers';
import type { RawWord } from './value';
import { valueOfResidues, wordOf } from './words';

export type Decoded = Readonly<Record<Decoding, bigint>>;

const MAX_CACHED_BASES = 512;

/** Decodes the words of a redundant system by the definition: it looks for the legal value that is close enough. */
export class Decoder {
  private readonly bases = new Map<string, Base>();
  private readonly channels: readonly number[];

  constructor(
    private readonly system: System,
    private readonly redundancy: Redundancy,
  ) {
    this.channels = system.moduli.map((_, channel) => channel);
  }

  /**
   * An integer stands for its own word, and must be legal. Erased channels are not read. With as many erasures as the
   * distance, or with a trusted channel erased, the word counts as faulty and uncorrectable.
   */
  decode(received: bigint | RawWord, erasedMask = 0n): Decoded {
    const { distance, corrects, trusted } = this.redundancy;
    const erased = this.channels.filter((channel) => erasedMask & pow2(channel));
    if (erased.length >= distance || erased.some((channel) => trusted.includes(channel))) return this.failure();
    if (typeof received === 'bigint') return { correct: received, faulty: 0n, fault_mask: 0n, uncorrectable: 0n };

    const suspects = this.channels.filter((channel) => !erased.includes(channel) && !trusted.includes(channel));
    const mostFaults = Math.min(corrects, Math.floor((distance - 1 - erased.length) / 2));
    for (let faults = 0; faults <= mostFaults; faults++) {
      for (const faulty of subsets(suspects, faults)) {
        const value = this.legalValueWithout(received, [...erased, ...faulty]);
        if (value === undefined) continue;
        const changed = wordOf(this.system, value).map((residue, i) => (residue === received[i] ? 0n : pow2(i)));
        return { correct: value, faulty: BigInt(faults > 0), fault_mask: sum(changed), uncorrectable: 0n };
      }
    }
    return this.failure();
  }

  private failure(): Decoded {
    const { low, high } = this.system.legal;
    return { correct: min(max(0n, low), high), faulty: 1n, fault_mask: 0n, uncorrectable: 1n };
  }

  private legalValueWithout(word: RawWord, ignored: readonly number[]): bigint | undefined {
    const kept = this.channels.filter((channel) => !ignored.includes(channel));
    const base = this.baseOf(kept);
    const residues = kept.map((channel) => word[channel]);
    if (residues.some((residue, i) => residue !== mod(residue, base.moduli[i]))) return undefined;
    const value = valueOfResidues(base, residues, this.system.legal.low);
    return value <= this.system.legal.high ? value : undefined;
  }

  private baseOf(channels: readonly number[]): Base {
    const key = channels.join();
    const base = this.bases.get(key) ?? createBase(channels.map((channel) => this.system.moduli[channel]));
    if (this.bases.size < MAX_CACHED_BASES) this.bases.set(key, base);
    return base;
  }
}

function* subsets(items: readonly number[], count: number): Generator<number[]> {
  if (count === 0) return yield [];
  for (let i = 0; i + count <= items.length; i++) {
    for (const rest of subsets(items.slice(i + 1), count - 1)) yield [items[i], ...rest];
  }
}
