import type { WordGraph } from '../../graph/graph';
import { term, type Term, type Word } from '../../graph/word';
import type { Base } from '../../math/base';

/** The value modulo the product of some channels, as terms that have not been added yet. */
export interface Part {
  readonly channels: readonly number[];
  readonly modulus: bigint;
  readonly terms: readonly Term[];
}

export function channelParts(base: Base, residues: readonly Word[]): Part[] {
  return base.moduli.map((modulus, i) => ({ channels: [i], modulus, terms: [term(1n, residues[i])] }));
}

/** Such as `0_1`, to end the names of the part's steps. */
export function labelOf(...parts: readonly Part[]): string {
  const channels = parts.flatMap((part) => part.channels).sort((a, b) => a - b);
  const isLongRun = channels.length > 3 && channels.every((channel, i) => channel === channels[0] + i);
  return isLongRun ? `${channels[0]}_to_${channels[channels.length - 1]}` : channels.join('_');
}

export function wordOf(graph: WordGraph, part: Part): Word {
  return part.terms.length === 1 ? part.terms[0].factors[0] : graph.sum(`X${labelOf(part)}`, part.terms);
}

/** start + steps·(the start's modulus), which also has the other part's remainder. */
export function mergedPart(start: Part, startWord: Word, steps: Word, other: Part): Part {
  return {
    channels: [...start.channels, ...other.channels],
    modulus: start.modulus * other.modulus,
    terms: [term(1n, startWord), term(start.modulus, steps)],
  };
}
