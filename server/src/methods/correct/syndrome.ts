import type { System } from '../../design/system';
import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { createBase } from '../../math/base';
import { inverse, product } from '../../math/integers';
import { below, interval, size } from '../../math/interval';
import type { CorrectMethod } from '../method';
import { weighted } from '../steps';
import { crtTerms, isWithin, valueIn, windowFrom } from './legal';
import type { Projection } from './plan';
import { ReceivedWord } from './received';
import { decodeSideBySide, SIDE_BY_SIDE_NEEDS, tooManySideBySide, type Projected } from './side-by-side';

export const syndrome: CorrectMethod = {
  name: 'syndrome',
  summary: 'Extends the working channels to the redundant ones. The differences give the place and size of the fault.',
  formula:
    'Y = |Σ Bᵢ·xᵢ|_P; sᵣ = |Y − xᵣ|_pᵣ; a fault in channel j has the size e ≡ s·Pⱼ⁻¹, and X_without_j = Y − e·Pⱼ',
  needs: SIDE_BY_SIDE_NEEDS,
  goodFor: 'little area, at the most delay',
  whyNot: tooManySideBySide,
  build(graph, system, word, erased) {
    const received = new ReceivedWord(graph, system, word, erased);
    const { base, moduli, legal } = system;
    graph.note('P', base.range);
    const working = graph.sumMod('Y', crtTerms(base, received.residues), base.range, windowFrom(legal, base.range));
    const syndromes = new Map<number, Word>();
    for (let r = base.moduli.length; r < moduli.length; r++) {
      syndromes.set(r, graph.sumMod(`s${r}`, [term(1n, working), term(-1n, received.residues[r])], moduli[r]));
    }
    return decodeSideBySide(graph, received, (projection) => repair(graph, system, projection, working, syndromes));
  },
};

/** Faults in the omitted working channels move Y by a multiple of `step`, the product of the kept ones. */
function repair(
  graph: WordGraph,
  { base, moduli, legal }: System,
  { kept, label }: Projection,
  working: Word,
  syndromes: ReadonlyMap<number, Word>,
): Projected {
  const step = product(kept.filter((channel) => !syndromes.has(channel)).map((channel) => moduli[channel]));
  const checks = [...syndromes].filter(([channel]) => kept.includes(channel));
  const differences = checks.map(([, difference]) => difference);
  if (step === base.range) {
    return { value: working, provided: differences.map((s) => graph.equal('', s, graph.constant(0n))) };
  }

  const { channels, range: checked } = createBase(checks.map(([channel]) => moduli[channel]));
  const factors = channels.map(({ basis, modulus }) => (basis * inverse(step, modulus)) % checked);
  const possible = interval(-((size(legal) - 1n) / step), (base.range - 1n) / step);
  const isAmbiguous = size(possible) > checked;
  const window = isAmbiguous ? below(checked) : windowFrom(possible, checked);
  const error = valueIn(graph, `e_${label}`, weighted(factors, differences), checked, window);
  if (isAmbiguous) {
    // The syndrome names several sizes, and the reduction takes the one that can give a legal value.
    const terms = [term(1n, working), term(-step, error)];
    return { value: valueIn(graph, `X_${label}`, terms, step * checked, windowFrom(legal, step * checked)) };
  }
  const value = graph.sum(`X_${label}`, [term(1n, working), term(-step, graph.within('', error, possible))]);
  return { value, provided: [isWithin(graph, '', error, possible)] };
}
