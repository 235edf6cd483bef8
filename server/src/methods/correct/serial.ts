import type { WordGraph } from '../../graph/graph';
import { MAX_TABLE_BITS } from '../../graph/table-rows';
import { term, type Word, type WordRegister } from '../../graph/word';
import { createBase } from '../../math/base';
import { ceilDiv, ceilLog2, mod, pow2 } from '../../math/integers';
import { below, size } from '../../math/interval';
import { exactFraction } from '../characteristics/fraction';
import type { CorrectMethod } from '../method';
import { tooManyProjections, type Projection } from './plan';
import { ReceivedWord } from './received';

const MOST_PROJECTIONS = 2 ** MAX_TABLE_BITS;

/** A table of one constant for each projection, read at the present one. */
type Lookup = (name: string, entry: (projection: Projection) => bigint) => Word;

export const serial: CorrectMethod = {
  name: 'serial',
  summary: 'One fractional unit with tables of constants tries a projection on each clock, and stops at a legal one.',
  formula: 'key = |Σ kᵢ·xᵢ + offset| mod 2^N, kᵢ = 0 in an omitted channel; if key < limit, X = low + ⌊key·M / 2^N⌋',
  needs: `redundant moduli, \`interface stream\`, and at most ${MOST_PROJECTIONS} projections`,
  goodFor: 'codes with many projections: a sound word takes one clock, and only a faulty one stalls',
  whyNot(context) {
    if (context.design?.stream === false)
      return 'it takes several clocks for a faulty word, which needs `interface stream`';
    return tooManyProjections(context, 'all', MOST_PROJECTIONS);
  },
  build(graph, system, word, erased) {
    const received = new ReceivedWord(graph, system, word, erased);
    const projections = received.projections('all');
    if (projections.length === 0) return received.decodeByVote([], [], []);
    const count = BigInt(projections.length);
    const counter = count > 1n ? graph.register('projection', below(count), 0n) : undefined;
    const index = counter?.state ?? graph.constant(0n);
    const lookUp: Lookup = (name, entry) => graph.table(name, [index], (i) => entry(projections[Number(i)]));

    const omitted = lookUp('omitted', (projection) => projection.omitted.reduce((mask, i) => mask | pow2(i), 0n));
    const isOmitted = system.moduli.map((_, channel) => graph.field('', omitted, channel, 1));
    const { inRange, value } = fractionalUnit(graph, received, lookUp);
    const readable = isOmitted.map((flag, channel) => graph.any('', [flag, received.isReadable(channel)]));
    const leastErased = lookUp('', (projection) => BigInt(projection.leastErased));
    const allowed = graph.not('', graph.less('', received.erasures, leastErased));
    const legal = graph.all('legal', [inRange, graph.all('', readable), allowed]);

    if (counter) countUntil(graph, counter, legal);
    const sound = isOmitted.map((flag) => graph.all('', [legal, graph.not('', flag)]));
    return received.decode([{ when: legal, value }], sound);
  },
};

/** The count ends at the last projection, and past it too, where a fault may throw it. */
function countUntil(graph: WordGraph, counter: WordRegister, found: Word): void {
  const { state } = counter;
  const last = state.interval.high;
  const isLast = graph.less('', graph.constant(last - 1n), graph.anyBits('', state, last + 1n));
  counter.done = graph.any('done', [found, isLast]);
  counter.next = graph.sum('', [term(1n, state), term(1n)], state.interval);
}

/** The key is 2^N·(X − low)/M for the projection's M, and too high by less than 2^N/M. */
function fractionalUnit(graph: WordGraph, received: ReceivedWord, lookUp: Lookup): { inRange: Word; value: Word } {
  const { moduli, legal } = received.system;
  const whole = createBase(moduli);
  const bits = ceilLog2(whole.range * (whole.maxResidueSum + 1n));
  const keyOf = (value: bigint, { base }: Projection): bigint => ceilDiv(value << BigInt(bits), base.range);
  graph.note('N', BigInt(bits));
  const products = received.residues.map((residue, channel) => {
    const coefficient = lookUp(`k${channel}`, ({ base, kept }) =>
      kept.includes(channel) ? exactFraction(base, bits).coefficients[kept.indexOf(channel)] : 0n,
    );
    return term(1n, coefficient, residue);
  });
  const offset = lookUp('offset', (projection) => keyOf(mod(-legal.low, projection.base.range), projection));
  const key = graph.sumMod('key', [...products, term(1n, offset)], pow2(bits));
  const limit = lookUp('limit', (projection) => keyOf(size(legal), projection));
  const range = lookUp('M', ({ base }) => base.range);
  const legalKey = graph.within('', key, below(limit.interval.high));
  const scaledUp = graph.sum('', [term(1n, legalKey, range), term(legal.low << BigInt(bits))], {
    low: legal.low << BigInt(bits),
    high: ((legal.high + 1n) << BigInt(bits)) - 1n,
  });
  return { inRange: graph.less('in_range', key, limit), value: graph.shiftRight('X', scaledUp, bits) };
}
