import type { WordGraph } from '../graph/graph';
import type { Term, Word, WordRegister } from '../graph/word';
import { append } from '../math/grouping';
import { isShift } from './sums/digits';

/** Which words the outputs need, and who needs them. */
export class Usage {
  /** In the graph's order. */
  readonly words: readonly Word[];
  readonly registers: readonly WordRegister[];
  /** `undefined` stands for the top module. */
  private readonly users = new Map<Word, (Word | undefined)[]>();
  private readonly terms = new Map<Word, Term[]>();

  constructor(graph: WordGraph) {
    const registerOf = new Map(graph.registers.map((register) => [register.state, register]));
    const waiting: Word[] = [];
    const use = (word: Word, user?: Word): void => {
      if (!this.users.has(word)) waiting.push(word);
      append(this.users, word, user);
    };
    for (const { word } of graph.outputs) use(word);
    for (let word = waiting.pop(); word; word = waiting.pop()) {
      const register = registerOf.get(word);
      if (register) use(register.next);
      if (register?.done) use(register.done);
      if (isFixed(word)) continue;
      for (const operand of word.operands) use(operand, word);
      for (const term of word.operation.kind === 'sum' ? word.operation.terms : []) {
        for (const factor of term.factors) append(this.terms, factor, term);
      }
    }
    this.words = graph.words.filter((word) => this.users.has(word));
    this.registers = graph.registers.filter(({ state }) => this.users.has(state));
  }

  isUsedOutside(word: Word, block: ReadonlySet<Word>): boolean {
    return this.users.get(word)?.some((user) => user === undefined || !block.has(user)) ?? false;
  }

  /** True for a table or an exact sum that only one term of one sum reads: it can join that sum's heap. */
  joinsItsUser(word: Word): boolean {
    const [term, otherTerm] = this.terms.get(word) ?? [];
    if (!term || otherTerm || term.factors.length > 1 || this.users.get(word)?.length !== 1) return false;
    const { operation } = word;
    return operation.kind === 'table' || (operation.kind === 'sum' && !operation.modulus && isShift(term.coefficient));
  }
}

/** A computed word with only one value needs no logic. */
export function isFixed({ interval, block, operation }: Word): boolean {
  return interval.low === interval.high && (block !== undefined || operation.kind === 'constant');
}
