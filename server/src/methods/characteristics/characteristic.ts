import type { Characteristic } from '../../design/signal';
import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import type { Base } from '../../math/base';
import { core } from './core';
import { diagonal } from './diagonal';
import { intervalIndex } from './interval-index';
import { pirlo } from './pirlo';
import { rank, rankForm } from './rank';

interface CharacteristicMethod {
  readonly formula: string;
  build(graph: WordGraph, base: Base, residues: readonly Word[]): Word;
}

export const CHARACTERISTICS: Readonly<Record<Characteristic, CharacteristicMethod>> = {
  rank: { formula: 'rank = ⌊Σ Bᵢ·xᵢ / P⌋ = ⌊Σ kᵢ·xᵢ / 2^N⌋, kᵢ = ⌈2^N·wᵢ/pᵢ⌉', build: rank },
  normalized_rank: {
    formula: 'ξᵢ = |wᵢ·xᵢ|_pᵢ; rank = ⌊Σ ξᵢ/pᵢ⌋ = ⌊Σ ⌈2^N/pᵢ⌉·ξᵢ / 2^N⌋',
    build: (graph, base, residues) => rankForm(graph, base, residues).rank,
  },
  core: { formula: 'C = Σ vᵢ·⌊X/pᵢ⌋ = |Σ C(Bᵢ)·xᵢ| mod 2^N', build: core },
  diagonal: { formula: 'D = Σ ⌊X/pᵢ⌋ = |Σ kᵢ·xᵢ|_SQ, SQ = Σ Pᵢ, kᵢ = |−pᵢ⁻¹|_SQ', build: diagonal },
  pirlo: { formula: 'Pi = ⌊X/pₙ⌋ = |Σ ⌊Bᵢ/pₙ⌋·xᵢ|_Pₙ', build: pirlo },
  interval_index: {
    formula: 'X = Σ Mᵢ·|Mᵢ⁻¹·xᵢ|_pᵢ + Wₙ·I over all channels but the last, Mᵢ = Wₙ/pᵢ; I = Î − pₙ·Θ',
    build: intervalIndex,
  },
};

/** In a signed system too, the residues are read as a value in 0..P-1. */
export function characteristicOf(graph: WordGraph, name: Characteristic, base: Base, residues: readonly Word[]): Word {
  return CHARACTERISTICS[name].build(graph, base, residues);
}
