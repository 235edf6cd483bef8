import type { Netlist } from '../../circuit/netlist';
import type { Design } from '../../design/design';
import type { Signal } from '../../design/signal';
import { BINARY } from '../../elaborate/context';
import type { Elaboration } from '../../elaborate/elaborate';
import type { Word } from '../../graph/word';
import { below, encloses, intersection, unsignedBits, width, type Interval } from '../../math/interval';
import type { WordCells } from '../word-cells';
import type { ClaimOperand, Variable } from './claim';

/** A design with the words and the cells that were made of it. */
export interface Built {
  readonly design: Design;
  readonly elaboration: Elaboration;
  readonly netlist: Netlist;
  readonly cells: WordCells;
}

/** A binary word that goes into a channel's sum without a converter does not count: it is only congruent. */
export function wordOf({ design, elaboration: { words } }: Built, signal: Signal, part: number): Word | undefined {
  const word = words[signal.id].get(signal.domain === 'binary' ? BINARY : part);
  const isUnconverted =
    signal.operation.kind === 'forward' && word && word === words[signal.operands[0].id].get(BINARY);
  return isUnconverted && !encloses(below(design.system.moduli[part]), word.interval) ? undefined : word;
}

/** What the design's intervals allow a part of a signal to hold. A channel of a redundant system may hold any bits. */
export function legalRange({ system }: Design, signal: Signal, part: number): Interval {
  if (part === BINARY || signal.domain === 'binary') return signal.interval;
  const residues = below(system.moduli[part]);
  if (system.redundancy) return unsignedBits(width(residues));
  return encloses(residues, signal.interval) ? signal.interval : residues;
}

/** Gathers the variables of a claim, and the words that hold them. Each method gives the index of a variable. */
export class Inputs {
  readonly variables: Variable[] = [];
  readonly operands: ClaimOperand[] = [];
  private readonly indices = new Map<Word | Signal, number>();

  constructor(private readonly built: Built) {}

  /** One word with any value of its interval. */
  word(signal: Signal, part = BINARY, isOwn = false): number {
    const word = wordOf(this.built, signal, part);
    const known = isOwn ? undefined : this.indices.get(word ?? signal);
    if (known !== undefined) return known;
    const channel = signal.domain === 'binary' || part === BINARY ? undefined : part;
    const range = word && this.isChecked(word) ? word.interval : legalRange(this.built.design, signal, part);
    const index = this.add(word ?? signal, { name: this.nameOf(signal, word), range, signal, channel });
    if (word) this.operands.push({ word, variable: index, isChecked: this.isChecked(word) });
    return index;
  }

  /** A value that these channels hold as its residues. By default it is the signal's own, which fits the system. */
  residues(signal: Signal, channels: readonly number[], range?: Interval): number {
    const known = this.indices.get(signal);
    if (known !== undefined) return known;
    const { moduli, capacity } = this.built.design.system;
    const words = channels.map((channel) => wordOf(this.built, signal, channel));
    const name = this.nameOf(signal, words.find(Boolean)).replace(/_r\d+$/, '');
    const index = this.add(signal, {
      name,
      signal,
      range: range ?? intersection(signal.interval, capacity) ?? signal.interval,
    });
    words.forEach((word, i) => {
      if (word)
        this.operands.push({ word, variable: index, modulus: moduli[channels[i]], isChecked: this.isChecked(word) });
    });
    return index;
  }

  /** Equal for inputs that are the same. */
  get key(): string {
    const ranges = this.variables.map(({ range }) => `${range.low}..${range.high}`);
    return [
      ...ranges,
      ...this.operands.map(({ word, variable, modulus }) => `${word.id} ${variable} ${modulus}`),
    ].join();
  }

  private add(source: Word | Signal, variable: Variable): number {
    this.indices.set(source, this.variables.length);
    return this.variables.push(variable) - 1;
  }

  private isChecked(word: Word): boolean {
    return this.built.cells.sharedBits(word) !== undefined;
  }

  private nameOf(signal: Signal, word: Word | undefined): string {
    return (word && this.built.cells.wireName(word)) ?? signal.name ?? `value${this.variables.length}`;
  }
}
