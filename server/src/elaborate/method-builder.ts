import { METHOD_KINDS, type Design, type MethodKind } from '../design/design';
import type { System } from '../design/system';
import { WordGraph } from '../graph/graph';
import { constantOf, type Block, type Word } from '../graph/word';
import { formatInterval } from '../math/interval';
import { applicableMethods } from '../methods/catalog';
import type { MethodOfKind, MethodSource } from '../methods/method';
import { MethodPicker } from '../methods/picker';
import { chooseMethod } from './auto';

/** The methods that a design's hardware is built with. `auto` may choose several of one kind. */
export type UsedMethods = ReadonlyMap<MethodKind, readonly string[]>;

/** A block that any method of a kind can build. */
export interface Job<Kind extends MethodKind> {
  readonly kind: Kind;
  readonly block: Block;
  readonly operands: readonly Word[];
  /** Given where the block works on only some of the design's channels. */
  readonly system?: System;
  /** It may be called on a scratch graph too, so it reads no word but the operands that it is handed. */
  build(graph: WordGraph, method: MethodOfKind[Kind], operands: readonly Word[], methods: MethodSource): Word[];
}

/** Builds each block with the user's method, or else the automatic one. */
export class MethodBuilder {
  private readonly names = new Map<MethodKind, Set<string>>();
  private readonly chosen = new Map<string, string>();
  private readonly candidates = new Map<MethodKind, readonly MethodOfKind[MethodKind][]>();

  constructor(
    private readonly graph: WordGraph,
    private readonly design: Design,
  ) {}

  get used(): UsedMethods {
    const kinds = METHOD_KINDS.filter((kind) => this.names.has(kind));
    return new Map(kinds.map((kind) => [kind, [...(this.names.get(kind) ?? [])]]));
  }

  /** The user's method, if the design names one. */
  requested<Kind extends MethodKind>(kind: Kind): MethodOfKind[Kind] | undefined {
    return this.picker().requested(kind);
  }

  /** False if the user's method cannot work on this system. */
  canBuild(kind: MethodKind, system: System): boolean {
    return this.requested(kind)?.whyNot?.({ system, design: this.design }) === undefined;
  }

  build<Kind extends MethodKind>(job: Job<Kind>): Word[] {
    const { graph } = this;
    const method = this.choose(job);
    const picker = this.picker(job.system, { [job.kind]: method.name });
    this.record(job.kind, method.name);
    const block = { ...job.block, method: method.name };
    return this.recording(picker, () => graph.inBlock(block, () => job.build(graph, method, job.operands, picker)));
  }

  /** For a construction that asks for whichever methods it needs. */
  withMethods<Result>(build: (methods: MethodSource) => Result): Result {
    const picker = this.picker();
    return this.recording(picker, () => build(picker));
  }

  private choose<Kind extends MethodKind>(job: Job<Kind>): MethodOfKind[Kind] {
    const { kind, block } = job;
    const picker = this.picker(job.system);
    if (picker.requested(kind)) return picker.pick(kind);
    const candidates = this.candidatesFor(job);
    if (candidates.length === 0) return picker.pick(kind);
    const build = (method: MethodOfKind[Kind]): WordGraph => this.buildAlone(job, method);
    const key = likeness(job);
    const known = candidates.find(({ name }) => key !== undefined && name === this.chosen.get(key));
    const method = known ?? chooseMethod({ design: this.design, kind, block, candidates, build });
    if (key !== undefined) this.chosen.set(key, method.name);
    return method;
  }

  private candidatesFor<Kind extends MethodKind>({ kind, system }: Job<Kind>): readonly MethodOfKind[Kind][] {
    const { design } = this;
    if (system) return applicableMethods(kind, { system, design });
    const candidates = this.candidates.get(kind) ?? applicableMethods(kind, { system: design.system, design });
    this.candidates.set(kind, candidates);
    return candidates as readonly MethodOfKind[Kind][];
  }

  private buildAlone<Kind extends MethodKind>(job: Job<Kind>, method: MethodOfKind[Kind]): WordGraph {
    const scratch = new WordGraph();
    const copies = new Map<Word, Word>();
    const operands = job.operands.map((word) => {
      const value = constantOf(word);
      const copy =
        copies.get(word) ??
        (value === undefined ? scratch.input(`x${copies.size}`, word.interval) : scratch.constant(value));
      copies.set(word, copy);
      return copy;
    });
    const picker = this.picker(job.system, { [job.kind]: method.name });
    const results = scratch.inBlock({ ...job.block }, () => job.build(scratch, method, operands, picker));
    results.forEach((word, i) => scratch.output(`y${i}`, word));
    return scratch;
  }

  private picker(system = this.design.system, chosen = {}): MethodPicker {
    return new MethodPicker({ system, design: this.design }, { ...this.design.methods, ...chosen });
  }

  private recording<Result>(picker: MethodPicker, build: () => Result): Result {
    const result = build();
    for (const [kind, name] of picker.used) this.record(kind, name);
    return result;
  }

  private record(kind: MethodKind, name: string): void {
    this.names.set(kind, (this.names.get(kind) ?? new Set<string>()).add(name));
  }
}

/** Equal for blocks that one choice serves, such as the conversions of an array. A sum's terms do not show in it. */
function likeness({ kind, block, operands }: Job<MethodKind>): string | undefined {
  if (kind === 'multiply' && block.role !== 'product') return undefined;
  const intervals = [block, ...operands].map(({ interval }) => interval && formatInterval(interval));
  return [kind, block.role, block.modulus, ...intervals].join();
}
