import type { Design } from '../design/design';
import type { Signal } from '../design/signal';
import type { System } from '../design/system';
import type { WordGraph } from '../graph/graph';
import type { Block, Word } from '../graph/word';
import { below, encloses, intersection, type Interval } from '../math/interval';
import { MethodBuilder } from './method-builder';
import { Polynomials } from './polynomial';
import { SharingGraph } from './sharing-graph';
import { nameSignals } from './signal-names';

/** A signal is built in parts: each channel by its index, and the integer in binary under this number. */
export const BINARY = -1;

/** What the builders of one design share: the graph, and the words of the signals built so far. */
export class Context {
  readonly graph = new SharingGraph();
  readonly system: System;
  readonly methods: MethodBuilder;
  readonly polynomials: Polynomials;
  readonly allChannels: readonly number[];
  readonly workingChannels: readonly number[];
  /** By signal, the word of each part that is built. */
  readonly words: Map<number, Word>[];
  private readonly names: readonly string[];
  private readonly shared = new Map<string, readonly Word[]>();

  /** With `opaque`, nothing is concluded from the value of a constant in residues. */
  constructor(
    readonly design: Design,
    readonly opaque: boolean,
  ) {
    this.system = design.system;
    this.methods = new MethodBuilder(this.graph, design);
    this.polynomials = new Polynomials(design, !opaque);
    this.allChannels = this.system.moduli.map((_, channel) => channel);
    this.workingChannels = this.allChannels.slice(0, this.system.base.moduli.length);
    this.names = nameSignals(design);
    this.words = design.signals.map(() => new Map());
  }

  word(signal: Signal, part = BINARY): Word {
    const word = this.words[signal.id].get(signal.domain === 'binary' ? BINARY : part);
    if (!word) throw new Error(`${this.nameOf(signal, part)} is read before it is built`);
    return word;
  }

  residues(signal: Signal, channels = this.workingChannels): Word[] {
    return channels.map((channel) => this.word(signal, channel));
  }

  define(signal: Signal, part: number, word: Word): void {
    this.words[signal.id].set(part, word);
    this.nameWire(word, this.nameOf(signal, part));
  }

  /** A word keeps the first name that it is given. */
  nameWire(word: Word, name: string): void {
    if (word.block && !this.graph.wireNames.has(word)) this.graph.wireNames.set(word, name);
  }

  nameOf(signal: Signal, part = BINARY): string {
    return this.names[signal.id] + (part === BINARY ? '' : `_r${part}`);
  }

  block(signal: Signal, role: string, part = BINARY): Block {
    const channel = part === BINARY ? {} : { channel: part, modulus: this.system.moduli[part] };
    return { name: this.nameOf(signal, part), role, span: signal.span, interval: signal.interval, ...channel };
  }

  /** Builds the words that several signals take their values from, the first time that they are asked for. */
  once(key: string, build: () => readonly Word[]): readonly Word[] {
    const words = this.shared.get(key) ?? build();
    this.shared.set(key, words);
    return words;
  }

  hasBuilt(key: string): boolean {
    return this.shared.has(key);
  }

  /** For blocks outside the channels, which may reuse each other's steps. A trace shows every step instead. */
  sharing<Result>(build: () => Result): Result {
    return this.opaque ? build() : this.graph.sharing(build);
  }

  /** The interval of a signal that is read, and so fits the system. */
  rangeOf(signal: Signal): Interval {
    const { capacity } = this.system;
    return this.opaque ? capacity : (intersection(signal.interval, capacity) ?? capacity);
  }

  /** What a part of a signal can hold. A small value needs less than its channel, unless that may be faulty. */
  intervalOf(signal: Signal, part: number): Interval {
    if (part === BINARY) return signal.interval;
    const residues = below(this.system.moduli[part]);
    const narrows = !this.opaque && !this.system.redundancy && encloses(residues, signal.interval);
    return narrows ? signal.interval : residues;
  }
}

/** The word under a promise, if that says anything new. */
export function narrowed(graph: WordGraph, word: Word, promise: Interval): Word {
  if (encloses(promise, word.interval)) return word;
  return graph.within('', word, intersection(word.interval, promise) ?? promise);
}

/** Takes residues to be below their moduli, as a faulty word that is read without `correct` has no defined value. */
export function takenAsLegal(graph: WordGraph, residues: readonly Word[], moduli: readonly bigint[]): Word[] {
  return residues.map((residue, i) => narrowed(graph, residue, below(moduli[i])));
}
