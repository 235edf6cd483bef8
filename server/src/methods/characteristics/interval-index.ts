import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { createBase, type Base } from '../../math/base';
import { inverse, mod } from '../../math/integers';
import { sequentialDigits } from './mixed-radix';
import { rankForm } from './rank';

/** What Kolyada's structure yields. X = Σ Mᵢ·ξᵢ + Wₙ·index, over all channels but the last. */
export interface IntervalForm {
  readonly xi: readonly Word[];
  readonly index: Word;
  readonly digits: readonly Word[];
}

/** One order of the structure: divmod(Σ Rᵢ, p) over the channels up to one. */
interface Order {
  readonly xi: readonly Word[];
  readonly rank: Word;
  readonly index: Word;
}

/** A stretch of positions: whether Θ comes out of it with no Θ coming in, and with one. */
interface Carry {
  readonly always: Word;
  readonly ifCarried: Word;
}

/** Θ is one bit only while each modulus is at least its channel's number. */
export function modulusTooSmall(moduli: readonly bigint[]): string | undefined {
  const channel = moduli.findIndex((modulus, i) => modulus < BigInt(i));
  if (channel < 0) return undefined;
  return `the modulus of channel ${channel} must be at least ${channel}, and is ${moduli[channel]}; list the small moduli first`;
}

export function intervalForm(graph: WordGraph, base: Base, residues: readonly Word[], prefix = ''): IntervalForm {
  const [first, ...moduli] = base.moduli;
  const d0 = graph.sumMod(`${prefix}d0`, [term(1n, residues[0])], first);
  if (moduli.length === 0) return { xi: [], index: graph.within(`${prefix}I`, d0, d0.interval), digits: [d0] };
  const orders = moduli.map((_, i) => order(graph, base, residues, i + 1, prefix));
  const sums = orders.map(({ index }, i) => [term(1n, index), ...(i > 0 ? [term(1n, orders[i - 1].rank)] : [])]);
  const stretches = sums.map((terms, i) => {
    const total = graph.sum('', terms);
    const reaches = (limit: bigint): Word => graph.less('', graph.constant(limit - 1n), total);
    return { always: reaches(moduli[i]), ifCarried: reaches(moduli[i] - 1n) };
  });
  const thetas = prefixCarries(graph, stretches).map(({ always }, i) =>
    graph.within(`${prefix}theta${i + 1}`, always, always.interval),
  );
  const digits = sums.map((terms, i) =>
    graph.sumMod(`${prefix}d${i + 1}`, i > 0 ? [...terms, term(1n, thetas[i - 1])] : terms, moduli[i]),
  );
  const last = moduli.length - 1;
  const index = graph.sum(`${prefix}I`, [term(1n, orders[last].index), term(-moduli[last], thetas[last])]);
  return { xi: orders[last].xi, index, digits: [d0, ...digits] };
}

/** Where the structure does not apply, the index is the top digit less the normalized rank of the other channels. */
export function intervalIndex(graph: WordGraph, base: Base, residues: readonly Word[]): Word {
  if (!modulusTooSmall(base.moduli)) return intervalForm(graph, base, residues).index;
  const top = sequentialDigits(graph, base, residues)[residues.length - 1];
  const { rank } = rankForm(graph, createBase(base.moduli.slice(0, -1)), residues);
  return graph.sum('I', [term(1n, top), term(-1n, rank)]);
}

function order(graph: WordGraph, base: Base, residues: readonly Word[], l: number, prefix: string): Order {
  const { modulus, radix } = base.channels[l];
  const earlier = base.moduli.slice(0, l);
  const weights = earlier.map((p) => inverse(radix / p, p));
  const factors = [...earlier.map((p) => mod(-inverse(p, modulus), modulus)), inverse(radix, modulus)];
  graph.note(`order ${l}: factors of ξ`, weights);
  graph.note(`order ${l}: factors of R`, factors);
  const xi = earlier.map((p, i) => graph.sumMod(`${prefix}xi${l}_${i}`, [term(weights[i], residues[i])], p));
  const parts = [...xi, residues[l]].map((word, i) =>
    term(1n, graph.sumMod(`${prefix}R${l}_${i}`, [term(factors[i], word)], modulus)),
  );
  const rank = graph.quotient(`${prefix}rhat${l}`, graph.sum('', parts), modulus);
  return { xi, rank, index: graph.sumMod(`${prefix}Ihat${l}`, parts, modulus) };
}

/** Sklansky's network: each result covers all positions up to its own. */
function prefixCarries(graph: WordGraph, stretches: readonly Carry[]): Carry[] {
  if (stretches.length === 1) return [...stretches];
  const middle = Math.ceil(stretches.length / 2);
  const lower = prefixCarries(graph, stretches.slice(0, middle));
  const upper = prefixCarries(graph, stretches.slice(middle)).map(({ always, ifCarried }) => {
    const given = (carry: Word): Word => graph.any('', [always, graph.all('', [ifCarried, carry])]);
    return { always: given(lower[middle - 1].always), ifCarried: given(lower[middle - 1].ifCarried) };
  });
  return [...lower, ...upper];
}
