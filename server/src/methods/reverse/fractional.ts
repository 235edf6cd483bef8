import { term } from '../../graph/word';
import { ceilDiv } from '../../math/integers';
import { interval } from '../../math/interval';
import { exactFraction, fractionKey } from '../characteristics/fraction';
import type { ReverseMethod } from '../method';
import { originOf } from '../steps';

export const fractional: ReverseMethod = {
  name: 'fractional',
  summary: 'Finds the fraction X/P in a sum modulo a power of two, and multiplies it by P.',
  formula: 'F = |Σ kᵢ·xᵢ| mod 2^N, kᵢ = ⌈2^N·wᵢ/pᵢ⌉, N = lg(Pρ); X = ⌊F·P / 2^N⌋',
  needs: 'any moduli',
  goodFor: 'two plain sums with no modular correction',
  build(graph, base, residues, range) {
    const fraction = exactFraction(base);
    const bits = BigInt(fraction.bits);
    const offset = ceilDiv(originOf(base, range) << bits, base.range);
    graph.note('P', base.range);
    const key = fractionKey(graph, 'F', fraction, residues, offset);
    const promise = interval(range.low << bits, ((range.high + 1n) << bits) - 1n);
    const scaledUp = graph.sum('', [term(base.range, key), term(base.range * offset)], promise);
    return graph.shiftRight('X', scaledUp, fraction.bits);
  },
};
