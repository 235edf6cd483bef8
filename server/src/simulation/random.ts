import { bitLength } from '../math/integers';
import { size, type Interval } from '../math/interval';

/** Seeded random numbers (sfc32): the same on every machine. */
export class Random {
  private a: number;
  private b: number;
  private c = 0x9e3779b9 | 0;
  private counter = 1;

  constructor(seed: number) {
    this.a = seed | 0;
    this.b = Math.floor(seed / 2 ** 32) | 0;
    for (let round = 0; round < 16; round++) this.uint32();
  }

  uint32(): number {
    const result = (this.a + this.b + this.counter++) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + result) | 0;
    return result >>> 0;
  }

  /** 0..count-1, for a count far below 2^32. */
  below(count: number): number {
    return Math.floor((this.uint32() / 2 ** 32) * count);
  }

  chance(probability: number): boolean {
    return this.uint32() < probability * 2 ** 32;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }

  bits(count: number): bigint {
    if (count <= 32) return count === 0 ? 0n : BigInt(this.uint32() >>> (32 - count));
    let value = 0n;
    for (let have = 0; have < count; have += 32) value = (value << 32n) | BigInt(this.uint32());
    return BigInt.asUintN(count, value);
  }

  /** Uniform. */
  within(range: Interval): bigint {
    const count = size(range);
    if (count <= 0x10000n) return range.low + BigInt(this.below(Number(count)));
    const width = bitLength(count - 1n);
    for (;;) {
      const offset = this.bits(width);
      if (offset < count) return range.low + offset;
    }
  }
}
