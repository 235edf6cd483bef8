import type { Decoding, Signal } from '../../design/signal';
import type { Word } from '../../graph/word';
import type { Interval } from '../../math/interval';
import type { Formula } from './integers';

/** An integer that a block's inputs depend on. */
export interface Variable {
  readonly name: string;
  readonly range: Interval;
  /** The value that it is, or with a channel the residue of. */
  readonly signal?: Signal;
  readonly channel?: number;
}

/** A word that holds a variable, or with a modulus its remainder. */
export interface ClaimOperand {
  readonly word: Word;
  readonly variable: number;
  readonly modulus?: bigint;
  /** The word is in the hardware, so that another claim keeps it in its interval. */
  readonly isChecked: boolean;
}

export interface ClaimResult {
  readonly word: Word;
  readonly name: string;
  readonly formula: Formula;
  /** Inputs that give a value outside it are not legal: the design's intervals rule them out. */
  readonly legal?: Interval;
  /** Which result of a decoder it is. */
  readonly decoding?: Decoding;
}

/** That some words are functions of others, for every value of the variables. */
export interface Claim {
  readonly variables: readonly Variable[];
  readonly operands: readonly ClaimOperand[];
  readonly results: readonly ClaimResult[];
  /** It orders its two variables, which are in residues. */
  readonly isComparison?: boolean;
  /** Its variables are the channels of a received word, and then the mask of erasures if there is one. */
  readonly isDecoder?: boolean;
}

/** The words between the claim's operands and its results, in the order of the graph. */
export function wordsOf({ operands, results }: Record<'operands' | 'results', readonly { word: Word }[]>): Word[] {
  const given = new Set(operands.map(({ word }) => word));
  const words = new Set(results.map(({ word }) => word));
  for (const word of words) if (!given.has(word)) for (const operand of word.operands) words.add(operand);
  return [...words].filter((word) => !given.has(word)).sort((a, b) => a.id - b.id);
}
