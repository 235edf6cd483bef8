import type { WordGraph } from '../../graph/graph';
import { constantOf, term, type Term, type Word } from '../../graph/word';
import { mod } from '../../math/integers';
import type { MultiplyMethod } from '../method';
import { scaled } from '../steps';

/** Terms that are congruent to a·b. The steps' names start with the prefix. */
export type Multiplier = (graph: WordGraph, modulus: bigint, a: Word, b: Word, prefix: string) => Term[];

/** Gives each product of two signals its own multiplier, and adds their results and all addends in one sum. */
export function withMultiplier(multiplier: Multiplier): MultiplyMethod['build'] {
  return (graph, modulus, terms) => {
    const products = terms.filter(isProduct);
    const results = products.flatMap(({ coefficient, factors: [a, b] }, i) =>
      scaled(coefficient, multiplier(graph, modulus, a, b, products.length > 1 ? `m${i}_` : '')),
    );
    return graph.sumMod('r', [...results, ...terms.filter((t) => !isProduct(t))], modulus);
  };
}

/** Forms the whole sum of products exactly, and hands it to a forward method. */
export function withReducer(
  reducer: (graph: WordGraph, modulus: bigint, value: Word) => Word,
): MultiplyMethod['build'] {
  return (graph, modulus, terms) => {
    if (!terms.some(isProduct)) return graph.sumMod('r', terms, modulus);
    const small = terms.map(({ coefficient, factors }) => ({
      coefficient: nearestZero(coefficient, modulus),
      factors,
    }));
    return reducer(graph, modulus, graph.sum('product', small));
  };
}

export function exactProduct(graph: WordGraph, name: string, a: Word, b: Word): Word {
  return graph.sum(name, [term(1n, a, b)]);
}

function isProduct({ factors }: Term): boolean {
  return factors.filter((factor) => constantOf(factor) === undefined).length === 2;
}

function nearestZero(value: bigint, modulus: bigint): bigint {
  const remainder = mod(value, modulus);
  return 2n * remainder > modulus ? remainder - modulus : remainder;
}
