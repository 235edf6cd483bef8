import { term, type Word } from '../../graph/word';
import { pow2 } from '../../math/integers';
import { width } from '../../math/interval';
import type { MultiplyMethod } from '../method';
import { exactProduct, withMultiplier } from './products';

export const karatsuba: MultiplyMethod = {
  name: 'karatsuba',
  summary: 'Three products of half the width in place of four.',
  formula: 'r = |HH·2^2k + (MM − HH − LL)·2^k + LL|_p; HH = aH·bH, LL = aL·bL, MM = (aH + aL)·(bH + bL)',
  needs: 'any moduli',
  goodFor: 'small area in channels of some dozens of bits',
  build: withMultiplier((graph, _modulus, a, b, prefix) => {
    const k = Math.ceil(Math.max(width(a.interval), width(b.interval)) / 2);
    graph.note('k', BigInt(k));
    const split = (name: string, word: Word): Word[] => {
      const [high, low] = [graph.shiftRight(`${name}H`, word, k), graph.field(`${name}L`, word, 0, k)];
      return [high, graph.sum(`${name}M`, [term(1n, high), term(1n, low)]), low];
    };
    const [left, right] = [split(`${prefix}a`, a), split(`${prefix}b`, b)];
    const [hh, mm, ll] = ['HH', 'MM', 'LL'].map((name, i) => exactProduct(graph, prefix + name, left[i], right[i]));
    return [term(pow2(2 * k) - pow2(k), hh), term(pow2(k), mm), term(1n - pow2(k), ll)];
  }),
};
