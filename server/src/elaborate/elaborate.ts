import type { Design } from '../design/design';
import type { Signal } from '../design/signal';
import type { WordGraph } from '../graph/graph';
import type { Word } from '../graph/word';
import { mod } from '../math/integers';
import { encloses } from '../math/interval';
import { buildPower, buildSum } from './arithmetic';
import { buildCharacteristic, buildDigit } from './characteristics';
import { buildEqual, buildLess } from './comparison';
import { BINARY, Context, narrowed } from './context';
import { buildForward, buildFromResidues, buildReverse, constantResidue } from './conversion';
import { buildDecode, buildOverflows } from './decoding';
import { findDemand, findLoneAddends } from './demand';
import { buildChannelRemainder, buildDivision, hasBinaryForm } from './division';
import { findLoops } from './feedback';
import type { UsedMethods } from './method-builder';
import { isArithmetic } from './polynomial';
import { buildInputs, buildOutputs } from './ports';
import { Registers } from './state';

export interface ElaborateOptions {
  /** Treats constants in residues as unknown values, so that a trace shows the methods at work on them. */
  readonly opaque?: boolean;
}

export interface Elaboration {
  /** Its inputs and outputs are the design's pins, in order. */
  readonly graph: WordGraph;
  readonly methods: UsedMethods;
  /** By signal, the word of each part that is built. */
  readonly words: readonly ReadonlyMap<number, Word>[];
}

/** Turns a checked design into a word graph, with one block for each conversion and each channel's operation. */
export function elaborate(design: Design, { opaque = false }: ElaborateOptions = {}): Elaboration {
  const context = new Context(design, opaque);
  new Elaborator(context).run();
  return { graph: context.graph, methods: context.methods.used, words: context.words };
}

class Elaborator {
  private readonly inputs: Map<number, Word>[];
  private readonly registers: Registers;
  private readonly demand: readonly (readonly number[])[];
  private readonly loneAddends: ReadonlySet<Signal>;
  /** Only a pipeline gains from keeping a loop short. */
  private readonly loops?: Int32Array;

  constructor(private readonly context: Context) {
    this.inputs = buildInputs(context);
    this.registers = new Registers(context);
    this.demand = findDemand(context);
    this.loneAddends = findLoneAddends(context, this.demand);
    if (context.design.pipeline > 0) this.loops = findLoops(context.design);
  }

  run(): void {
    const { context } = this;
    this.demand.forEach((parts, id) => {
      if (parts.length > 0) this.buildParts(context.design.signals[id], parts);
    });
    this.registers.connect();
    buildOutputs(context);
  }

  private buildParts(signal: Signal, parts: readonly number[]): void {
    const { context } = this;
    const { operation, operands } = signal;
    switch (operation.kind) {
      case 'forward':
        return buildForward(context, signal, parts, context.word(operands[0]), this.loneAddends.has(signal));
      case 'from_residues':
        return buildFromResidues(context, signal, parts);
      case 'quotient':
      case 'remainder':
        return buildDivision(context, signal, parts);
      case 'channel_remainder':
        return buildChannelRemainder(context, signal, parts, operation.channels);
      default:
        for (const part of parts) context.define(signal, part, this.buildPart(signal, part));
    }
  }

  private buildPart(signal: Signal, part: number): Word {
    const { context, loops } = this;
    const { graph } = context;
    const { operation, operands } = signal;
    if (isArithmetic(signal)) {
      return buildSum(context, signal, part, (read) => loops !== undefined && loops[read.id] === loops[signal.id]);
    }
    switch (operation.kind) {
      case 'constant':
        if (part === BINARY) return graph.constant(operation.value);
        return constantResidue(context, signal, part, mod(operation.value, context.system.moduli[part]));
      case 'input':
        return this.inputs[operation.port].get(part) as Word;
      case 'state':
        return this.registers.create(signal, operation.register, part);
      case 'reverse':
        if (hasBinaryForm(context, operands[0])) return context.word(operands[0]);
        return buildReverse(context, operands[0], context.rangeOf(signal), context.block(signal, 'reverse'));
      case 'power':
        return buildPower(context, signal, part, operation.exponent);
      case 'less':
        return buildLess(context, signal);
      case 'equal':
        return buildEqual(context, signal);
      case 'residue':
        return context.word(operands[0], operation.channel);
      case 'digit':
        return buildDigit(context, signal, operation.position);
      case 'characteristic':
        return buildCharacteristic(context, signal, operation.name);
      case 'inverse':
        return this.buildInverse(signal, part);
      case 'decode':
        return buildDecode(context, signal, operation.result);
      case 'overflows':
        return buildOverflows(context, signal);
      default:
        return this.buildLogic(signal, part);
    }
  }

  /** What needs no method, and works alike on a binary word and on one channel. */
  private buildLogic(signal: Signal, part: number): Word {
    const { context } = this;
    const { graph } = context;
    const { kind } = signal.operation;
    const words = signal.operands.map((operand) => context.word(operand, part));
    const [first, ...rest] = words;
    if (kind === 'wrap') return first;
    if (kind === 'assume' && (part !== BINARY || encloses(signal.interval, first.interval))) return first;
    return graph.inBlock(context.block(signal, kind, part), () => {
      if (kind === 'assume') return narrowed(graph, first, signal.interval);
      if (kind === 'and') return graph.all('', words);
      if (kind === 'or') return graph.any('', words);
      if (kind === 'not') return graph.not('', first);
      if (kind !== 'select') throw new Error(`${kind} has no hardware`);
      const mayBeRaw = part !== BINARY && context.system.redundancy;
      return graph.select('selected', first, rest, mayBeRaw ? undefined : context.intervalOf(signal, part));
    });
  }

  private buildInverse(signal: Signal, channel: number): Word {
    const { context } = this;
    const modulus = context.system.moduli[channel];
    return context.methods.build({
      kind: 'inverse',
      block: context.block(signal, 'inverse', channel),
      operands: [context.word(signal.operands[0], channel)],
      build: (graph, method, [residue]) => [method.build(graph, modulus, residue)],
    })[0];
  }
}
