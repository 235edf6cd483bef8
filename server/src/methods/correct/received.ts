import type { System } from '../../design/system';
import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { max, min, pow2 } from '../../math/integers';
import { below } from '../../math/interval';
import type { Decoded } from '../method';
import { erasableBy, NO_MASK, planProjections, type Erasable, type Extent, type Projection } from './plan';

/** A value, and whether it is the answer. */
export interface Candidate {
  readonly when: Word;
  readonly value: Word;
}

/** A word of any bits with its erasures, and the steps that every decoder takes before and after its projections. */
export class ReceivedWord {
  readonly residues: readonly Word[];
  /** By channel. */
  readonly isErased: readonly Word[];
  /** By channel: its bits are below its modulus. */
  readonly isResidue: readonly Word[];
  readonly erasures: Word;
  private readonly erasable: Erasable;

  constructor(
    private readonly graph: WordGraph,
    readonly system: System,
    word: readonly Word[],
    private readonly mask?: Word,
  ) {
    const { moduli } = system;
    this.erasable = erasableBy(system, mask?.interval ?? NO_MASK);
    this.residues = moduli.map((modulus, i) => graph.anyBits('', word[i], modulus));
    this.isResidue = moduli.map((modulus, i) => graph.less('', this.residues[i], graph.constant(modulus)));
    this.isErased = moduli.map((_, i) =>
      mask && this.erasable.sometimes.includes(i)
        ? graph.field(`erased${i}`, mask, i, 1)
        : graph.constant(BigInt(this.erasable.always.includes(i))),
    );
    this.erasures = graph.sum(
      '',
      this.isErased.map((flag) => term(1n, flag)),
    );
  }

  projections(extent: Extent): Projection[] {
    return planProjections(this.system, this.mask?.interval ?? NO_MASK, extent);
  }

  residuesIn({ kept }: Projection): Word[] {
    return kept.map((channel) => this.residues[channel]);
  }

  /** The channel is not erased and holds a residue, so a projection may keep it. */
  isReadable(channel: number): Word {
    const { graph } = this;
    if (!this.mayBeErased(channel)) return this.isResidue[channel];
    return graph.all('', [this.isResidue[channel], graph.not('', this.isErased[channel])]);
  }

  /** A projection is legal if its value is, it can read all that it keeps, and it omits no more than the code allows. */
  isLegal({ kept, label, leastErased }: Projection, inRange: Word): Word {
    const { graph } = this;
    const readable = graph.all(
      '',
      kept.map((channel) => this.isReadable(channel)),
    );
    const needsErasures = leastErased > this.erasable.always.length;
    const allowed = needsErasures ? [graph.less('', graph.constant(BigInt(leastErased - 1)), this.erasures)] : [];
    return graph.all(`legal_${label}`, [inRange, readable, ...allowed]);
  }

  /** From projections side by side: a channel is sound if a legal projection keeps it. */
  decodeByVote(projections: readonly Projection[], legal: readonly Word[], candidates: readonly Candidate[]): Decoded {
    const sound = this.residues.map((_, channel) =>
      this.graph.any(
        '',
        legal.filter((_, i) => projections[i].kept.includes(channel)),
      ),
    );
    return this.decode(candidates, sound);
  }

  /** `sound` says for each channel that it was read and agrees with the answer. It is false if there is no answer. */
  decode(candidates: readonly Candidate[], sound: readonly Word[]): Decoded {
    const { graph } = this;
    const { legal } = this.system;
    const found = graph.any(
      '',
      candidates.map(({ when }) => when),
    );
    const uncorrectable = graph.not('uncorrectable', found);
    const fallback = { when: uncorrectable, value: graph.constant(min(max(0n, legal.low), legal.high)) };
    const correct = graph.oneHot('correct', [...candidates, fallback], legal);
    const changed = sound.map((isSound, channel) =>
      graph.all(`fault${channel}`, [found, graph.not('', isSound), ...this.differsIfErased(channel, correct)]),
    );
    const places = changed.map((flag, channel) => term(pow2(channel), flag));
    const excused = sound.map((isSound, channel) => graph.any('', [isSound, this.isErased[channel]]));
    return {
      correct,
      uncorrectable,
      fault_mask: graph.sum('fault_mask', places, below(pow2(sound.length))),
      faulty: graph.not('faulty', graph.all('', [found, ...excused])),
    };
  }

  private mayBeErased(channel: number): boolean {
    return this.isErased[channel].interval.high > 0n;
  }

  /** No projection reads an erased channel, so only the answer's own residue can tell whether its bits were right. */
  private differsIfErased(channel: number, answer: Word): Word[] {
    const { graph } = this;
    if (!this.mayBeErased(channel)) return [];
    const restored = graph.sumMod(`restored${channel}`, [term(1n, answer)], this.system.moduli[channel]);
    return [graph.not('', graph.all('', [this.isErased[channel], graph.equal('', restored, this.residues[channel])]))];
  }
}
