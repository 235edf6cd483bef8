import type { WordGraph } from '../graph/graph';
import { requireBuildable, requireStorable } from '../graph/size-limit';
import type { Block, Word } from '../graph/word';
import { width } from '../math/interval';
import type { LoweringOptions } from './area';
import { constantBits, resize, type Operand } from './bits';
import { Logic } from './logic';
import { lowerAsPendingSum, lowerWord, type Lowered } from './lower-word';
import { isConstant, type Bit, type Cell, type NetBlock, type Netlist, type Wire } from './netlist';
import type { WordRecord } from './record';
import { sketch } from './sketch';
import type { Sum } from './sums/sum';
import { Usage, isFixed } from './usage';

/** The gates for all that the graph's outputs need. Throws `CircuitTooLarge` past the limit. */
export function lower(graph: WordGraph, options: LoweringOptions): Netlist {
  requireBuildable(sketch(graph, options).area);
  requireStorable(graph.registers.reduce((bits, { state }) => bits + width(state.interval), 0));
  return new Lowering(graph, options).run();
}

class Lowering implements Lowered {
  private readonly logic: Logic;
  private readonly usage: Usage;
  private readonly bits = new Map<Word, readonly Bit[]>();
  private readonly pendingSums = new Map<Word, Sum>();
  private readonly records = new Map<Word, WordRecord>();
  /** Of the top module. */
  private readonly wires = new Map<Word, Wire>();

  constructor(
    private readonly graph: WordGraph,
    options: LoweringOptions,
  ) {
    this.logic = new Logic(options);
    this.usage = new Usage(graph);
  }

  run(): Netlist {
    const { graph, usage } = this;
    const inputs = graph.inputs.map((word) => this.source(word));
    const states = usage.registers.map(({ state }) => this.source(state));
    const blocks = runsOfOneBlock(usage.words).flatMap((words) => this.lowerBlock(words) ?? []);
    const registers = usage.registers.map(({ state, next, done, initial, channel, span }, i) => ({
      state: states[i],
      next: resize(this.operandOf(next), state.interval).bits,
      done: done && this.operandOf(done).bits[0],
      initial,
      channel,
      span,
    }));
    const outputs = graph.outputs.map(({ name, word, interval }) => ({
      name,
      ...resize(this.operandOf(word), interval),
    }));
    return {
      netCount: this.logic.netCount,
      inputs,
      registers,
      blocks,
      outputs,
      records: this.records,
      wires: this.wires,
    };
  }

  operandOf(word: Word): Operand {
    const { interval } = word;
    return { bits: this.bits.get(word) ?? constantBits(interval.low, width(interval)), interval };
  }

  pendingSumOf(word: Word): Sum | undefined {
    return this.pendingSums.get(word);
  }

  private source(word: Word): Wire {
    const wire = { name: word.name, bits: lowerWord(this.logic, word, this), interval: word.interval };
    this.bits.set(word, wire.bits);
    this.wires.set(word, wire);
    return wire;
  }

  private lowerBlock(words: readonly Word[]): NetBlock | undefined {
    const { logic, usage } = this;
    const members = new Set(words);
    const origin = words[0].block as Block;
    const inputs = [...new Set(words.flatMap(({ operands }) => operands))].flatMap(
      (word) => this.wires.get(word) ?? [],
    );
    const leaving = new Set(words.filter((word) => usage.isUsedOutside(word, members)));
    const steps: Wire[] = [];
    logic.leaves = [];
    for (const word of words) {
      logic.step = word.name;
      logic.notes = [];
      const firstLeaf = logic.leaves.length;
      if (!leaving.has(word) && usage.joinsItsUser(word)) {
        this.pendingSums.set(word, lowerAsPendingSum(logic, word, this));
      } else {
        this.bits.set(word, lowerWord(logic, word, this));
        if (word.name !== '') steps.push({ name: word.name, ...this.operandOf(word) });
      }
      this.records.set(word, { bits: this.bits.get(word), leaves: logic.leaves.slice(firstLeaf), notes: logic.notes });
    }
    const buffers: Cell[] = [];
    const outputs = [...leaving].flatMap((word) => this.output(word, origin, buffers) ?? []);
    return outputs.length === 0 ? undefined : { origin, inputs, leaves: logic.leaves, steps, buffers, outputs };
  }

  /** Later blocks read the word from a wire of the top module, but still see which bits are constant. */
  private output(word: Word, origin: Block, buffers: Cell[]): Wire | undefined {
    const { bits, interval } = this.operandOf(word);
    if (bits.every(isConstant)) return undefined;
    const name = this.graph.wireNames.get(word) ?? `${origin.name}_${word.name || 'value'}`;
    const wire = { name, bits: bits.map((bit) => this.logic.buffer(bit, buffers)), interval };
    this.bits.set(
      word,
      bits.map((bit, i) => (isConstant(bit) ? bit : wire.bits[i])),
    );
    this.wires.set(word, wire);
    return wire;
  }
}

function runsOfOneBlock(words: readonly Word[]): Word[][] {
  const runs: Word[][] = [];
  for (const word of words.filter((candidate) => candidate.block !== undefined && !isFixed(candidate))) {
    const run = runs.at(-1);
    if (run && run[0].block === word.block) run.push(word);
    else runs.push([word]);
  }
  return runs;
}
