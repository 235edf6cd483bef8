import { constantBits, type Operand } from '../circuit/bits';
import { isConstant, type Bit, type Leaf, type NetBlock, type Netlist, type Wire } from '../circuit/netlist';
import type { WordRecord } from '../circuit/record';
import type { Word } from '../graph/word';
import { width } from '../math/interval';
import { need } from './no-proof';

/** Finds the bits and the cells of a word graph's words in its netlist. */
export class WordCells {
  private readonly blocks = new Map<Word, NetBlock>();
  /** Words that are lowered one after another in one block share a number. */
  private readonly runs = new Map<Word, number>();
  private readonly leaves: Set<Leaf>;
  private readonly buffered: Map<Bit, Bit>;

  constructor(private readonly netlist: Netlist) {
    const { blocks } = netlist;
    this.leaves = new Set(blocks.flatMap(({ leaves }) => leaves));
    this.buffered = new Map(
      blocks.flatMap(({ buffers }) => buffers.map(({ inputs, outputs }) => [outputs[0], inputs[0]])),
    );
    const blockOfWire = new Map<Wire | undefined, NetBlock>(
      blocks.flatMap((block) => block.outputs.map((wire) => [wire, block])),
    );
    const members: Word[][] = [];
    for (const word of netlist.records.keys()) {
      if (members.at(-1)?.[0].block !== word.block) members.push([]);
      members[members.length - 1].push(word);
      this.runs.set(word, members.length);
    }
    for (const run of members) {
      const block = run.map((word) => blockOfWire.get(netlist.wires.get(word))).find(Boolean);
      if (block) for (const word of run) this.blocks.set(word, block);
    }
  }

  /** Absent for a word that needs no logic, or whose block gives only constants. */
  blockOf(word: Word): NetBlock | undefined {
    return this.blocks.get(word);
  }

  wireName(word: Word): string | undefined {
    return this.netlist.wires.get(word)?.name;
  }

  /** True if the word's record speaks of the very cells that its block has, and those drive the word's wire. */
  isWiredAsRecorded(word: Word): boolean {
    const [block, wire] = [this.blockOf(word), this.netlist.wires.get(word)];
    const { bits, leaves } = this.recordOf(word);
    if (!block) return !wire;
    const drives = (bit: Bit, i: number): boolean => this.buffered.get(bit) === bits?.[i];
    return leaves.every((leaf) => this.leaves.has(leaf)) && (!wire || wire.bits.every(drives));
  }

  hasCells(word: Word): boolean {
    return this.netlist.records.has(word);
  }

  recordOf(word: Word): WordRecord {
    const record = this.netlist.records.get(word);
    need(record, 'a word has no cells');
    return record;
  }

  /** True for a word that has no bits, as it goes straight into its user's heap. */
  isJoined(word: Word): boolean {
    return this.hasCells(word) && !this.recordOf(word).bits;
  }

  /** The words that join this one's heap and then the word, in the order in which they were built. */
  withJoined(word: Word): Word[] {
    const words = new Set([word]);
    for (const { operands } of words) for (const operand of operands) if (this.isJoined(operand)) words.add(operand);
    return [...words].sort((a, b) => a.id - b.id);
  }

  /** A word's bits as other blocks read them. Undefined if none can. */
  sharedBits(word: Word): readonly Bit[] | undefined {
    const { interval } = word;
    const [own, wire] = [this.netlist.records.get(word)?.bits, this.netlist.wires.get(word)];
    if (wire) return wire.bits.map((bit, i) => (own && isConstant(own[i]) ? own[i] : bit));
    if (own) return own.every(isConstant) ? own : undefined;
    return interval.low === interval.high && !this.hasCells(word)
      ? constantBits(interval.low, width(interval))
      : undefined;
  }

  /** A word as the cells of `reader` have it. */
  operandOf(word: Word, reader: Word): Operand {
    const isNear = this.hasCells(word) && this.runs.get(word) === this.runs.get(reader);
    const bits = isNear ? this.recordOf(word).bits : this.sharedBits(word);
    need(bits?.length === width(word.interval), 'an operand has no bits');
    return { bits, interval: word.interval };
  }
}
