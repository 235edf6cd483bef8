import { SPARE_ADDEND_BITS } from '../elaborate/conversion';
import { GATE_AREAS } from '../circuit/area';
import type { Cost } from '../circuit/cost';
import { signedDigits } from '../circuit/sums/digits';
import { gateDelay } from '../circuit/timing';
import { preAdd } from '../elaborate/pre-add';
import type { Term, Word } from '../graph/word';
import { ceilLog2, exactLog2, mod } from '../math/integers';
import { below, encloses, width } from '../math/interval';
import { findMethod } from '../methods/catalog';
import { periodic } from '../methods/forward/periodic';
import { fold } from '../methods/multiply/fold';
import { isNearPowerOfTwo } from '../methods/needs';
import { blockCost, corrected, FREE } from './block-cost';
import { STATE_BIT_AREA } from './registers';
import { isReading, type Addend, type ChannelStep, type ForwardStep, type Workload } from './workload';

/** Above this width, general moduli of one width and one number of digits are taken to cost the same. */
const WIDEST_TOLD_APART = 8;
/** A long sum is costed from a sample. A narrow channel needs a large one, since its terms share coefficients. */
const SAMPLE = { narrowTerms: 256, wideBits: 512, least: 4 };
/** `estimate` over `sketch`, on conversions, products and sums of up to 200 terms, for moduli from 7 to 2^15. */
const CORRECTIONS = {
  power: { area: 0.75, delay: 0.85 },
  beside: { area: 0.97, delay: 1.22 },
  general: { area: 0.82, delay: 0.88 },
};
/** Terms that share a coefficient are added first, and that sum overlaps the next more than a sketch knows. */
const PRE_ADDED_DELAY = 0.83;

/** What one channel costs for each of a design's loads. The loads that read all the channels are free here. */
export class ChannelCosts {
  private readonly known = new Map<bigint | string, readonly Cost[]>();

  constructor(private readonly workload: Workload) {}

  of(modulus: bigint): readonly Cost[] {
    const exact = this.known.get(modulus);
    if (exact) return exact;
    const bits = ceilLog2(modulus);
    const isGeneral = bits > WIDEST_TOLD_APART && !isNearPowerOfTwo(modulus);
    const key = isGeneral ? `${bits} ${Math.min(4, signedDigits(modulus).length)}` : modulus;
    const costs =
      this.known.get(key) ?? this.workload.loads.map(({ step }) => (isReading(step) ? FREE : this.cost(step, modulus)));
    this.known.set(key, costs).set(modulus, costs);
    return costs;
  }

  private cost(step: ChannelStep, modulus: bigint): Cost {
    const bits = ceilLog2(modulus);
    const form = exactLog2(modulus) !== undefined ? 'power' : isNearPowerOfTwo(modulus) ? 'beside' : 'general';
    if (step.kind === 'sum') return corrected(this.sum(step.addends, modulus), CORRECTIONS[form]);
    if (step.kind === 'forward') return corrected(this.forward(step, modulus), CORRECTIONS[form]);
    return step.kind === 'store'
      ? { area: bits * STATE_BIT_AREA, delay: 0 }
      : { area: bits * GATE_AREAS.mux, delay: gateDelay('mux') };
  }

  private forward({ interval, isLoneAddend }: ForwardStep, modulus: bigint): Cost {
    const method = findMethod('forward', this.workload.methods.forward ?? '');
    const spare = width(interval) - ceilLog2(modulus);
    if (encloses(below(modulus), interval) || exactLog2(modulus) !== undefined) return FREE;
    if (isLoneAddend && !method && spare <= SPARE_ADDEND_BITS) {
      return { area: 2 * Math.max(0, spare) * GATE_AREAS.full_adder, delay: Math.max(0, spare) * 50 };
    }
    return blockCost(
      [interval],
      this.workload,
      (graph, [value]) => (method ?? periodic).build(graph, [modulus], value)[0],
    );
  }

  private sum(addends: readonly Addend[], modulus: bigint): Cost {
    const { goal, methods } = this.workload;
    const method = findMethod('multiply', methods.multiply ?? '') ?? fold;
    const bits = ceilLog2(modulus);
    const most = bits <= WIDEST_TOLD_APART ? SAMPLE.narrowTerms : Math.max(SAMPLE.least, SAMPLE.wideBits / bits);
    const stride = Math.ceil(addends.length / most);
    const sample = addends.filter((_, i) => i % stride === 0);
    const half = (modulus - 1n) / 2n;
    const inputs = sample.flatMap(({ factors }) => Array.from({ length: factors }, () => below(modulus)));
    let sums = 0;
    const { area, delay } = blockCost(inputs, this.workload, (graph, words) => {
      const terms = sample
        .map(({ coefficient, factors }) => ({
          coefficient: mod(coefficient + half, modulus) - half,
          factors: words.splice(0, factors),
        }))
        .filter(({ coefficient }) => coefficient !== 0n);
      const add = (some: readonly Term[]): Word => {
        sums++;
        return method.build(graph, modulus, some);
      };
      return terms.some(({ factors }) => factors.length > 0)
        ? add(preAdd(terms, goal, add, modulus))
        : graph.constant(0n);
    });
    // The adders that the sample leaves out deepen the tree by as much in every channel.
    const deeper = 2 * gateDelay('xor') * Math.log2(stride);
    return { area: (area * addends.length) / sample.length, delay: delay * (sums > 1 ? PRE_ADDED_DELAY : 1) + deeper };
  }
}
