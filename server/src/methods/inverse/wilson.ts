import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import type { InverseMethod } from '../method';
import { notPrime } from '../needs';
import { upTo } from '../steps';

/** Each residue costs a multiplier. */
const MAX_MODULUS = 257n;

export const wilson: InverseMethod = {
  name: 'wilson',
  summary: "Wilson's theorem: 1 to p − 2 multiply to 1, so without a they give its inverse.",
  formula: 'inverse = |Π k|_p over k = 2…p − 2 but a; 0 and p − 1 are their own results',
  needs: `prime moduli of at most ${MAX_MODULUS}`,
  goodFor: 'teaching',
  whyNot({ system }) {
    const large = system.moduli.find((modulus) => modulus > MAX_MODULUS);
    if (large === undefined) return notPrime(system.moduli);
    return `the modulus ${large} would take a multiplier for each of its residues, and the limit is ${MAX_MODULUS}`;
  },
  build(graph, modulus, a) {
    if (modulus <= 3n) return graph.sumMod('inverse', [term(1n, a)], modulus);
    const is = (value: bigint): Word => graph.equal('', a, graph.constant(value));
    const factors = upTo(Number(modulus) - 3)
      .map((i) => BigInt(i + 2))
      .map((k) => graph.select(`factor${k}`, is(k), [graph.constant(k), graph.constant(1n)]));
    const product = productTree(graph, modulus, factors, 2);
    return graph.select('inverse', graph.any('bypass', [is(0n), is(modulus - 1n)]), [product, a]);
  },
};

function productTree(graph: WordGraph, modulus: bigint, factors: readonly Word[], first: number): Word {
  if (factors.length === 1) return factors[0];
  const middle = Math.floor(factors.length / 2);
  const lower = productTree(graph, modulus, factors.slice(0, middle), first);
  const upper = productTree(graph, modulus, factors.slice(middle), first + middle);
  return graph.sumMod(`product${first}_to_${first + factors.length - 1}`, [term(1n, lower, upper)], modulus);
}
