import type { Word } from '../graph/word';
import { mod } from '../math/integers';
import { includes, width } from '../math/interval';
import { tableAddress } from '../graph/table-rows';
import type { Claim } from './claims/claim';
import { proveLogicWord } from './logic-words';
import { need, NoProof, obstacleTo } from './no-proof';
import { ClaimRunner, countInputs, everyInput } from './run-claim';
import { proveSum } from './sums/prove-sum';
import type { LinkedText } from './text/link';
import type { WordCells } from './word-cells';

const MOST_INPUTS_OF_A_SUM = 2n ** 20n;

/** Shows that the text computes single words of the graph. It remembers each, as blocks may share words. */
export class WordProver {
  private readonly obstacles = new Map<Word, string | undefined>();

  constructor(
    private readonly cells: WordCells,
    private readonly text: LinkedText,
  ) {}

  require(word: Word): void {
    if (!this.obstacles.has(word))
      this.obstacles.set(
        word,
        obstacleTo(() => this.prove(word)),
      );
    const obstacle = this.obstacles.get(word);
    if (obstacle !== undefined)
      throw new NoProof(word.name === '' ? obstacle : `in the step ${word.name}, ${obstacle}`);
  }

  private prove(word: Word): void {
    const { cells, text } = this;
    // Such a word is a constant in the hardware, or is read only by words that are.
    if (!cells.hasCells(word)) return;
    const block = cells.blockOf(word);
    need(!block || text.matches.get(block) === 'same', 'the text differs from the circuit that the compiler made');
    need(cells.isWiredAsRecorded(word), 'the netlist differs from its record');
    const { bits } = cells.recordOf(word);
    if (!bits) return;
    need(bits.length === width(word.interval), 'a word has the wrong width');
    if (word.operation.kind !== 'sum') return proveLogicWord(word, cells);
    const obstacle = obstacleTo(() => proveSum(word, cells));
    if (obstacle !== undefined) need(block && this.holdsOnEveryInput(word), obstacle);
  }

  /** For a narrow sum whose bounds are too tight to follow. */
  private holdsOnEveryInput(sum: Word): boolean {
    const { cells, text } = this;
    const members = cells.withJoined(sum);
    const read = [...new Set(members.flatMap(({ operands }) => operands))].filter((word) => !members.includes(word));
    const at = (given: readonly bigint[]): bigint => {
      const values = new Map<Word, bigint | undefined>(read.map((word, i) => [word, given[i]]));
      for (const member of members) values.set(member, valueOf(member, values));
      return values.get(sum) ?? sum.interval.high + 1n;
    };
    const claim: Claim = {
      variables: read.map(({ name, interval }) => ({ name, range: interval })),
      operands: read.map((word, variable) => ({ word, variable, isChecked: true })),
      results: [{ word: sum, name: sum.name, formula: { at }, legal: sum.interval }],
    };
    if (countInputs(claim) > MOST_INPUTS_OF_A_SUM) return false;
    const runner = ClaimRunner.of(claim, text.graph, (word) => cells.operandOf(word, sum).bits.map(text.literalOf));
    return runner !== undefined && !runner.run(everyInput(claim)).counterexample;
  }
}

/** Of a sum or a table. Undefined where it, or a word that it reads, leaves its interval. */
function valueOf(
  { operation, operands, interval }: Word,
  values: ReadonlyMap<Word, bigint | undefined>,
): bigint | undefined {
  const read = operands.map((operand) => values.get(operand));
  if (!read.every((value) => value !== undefined)) return undefined;
  if (operation.kind === 'table')
    return operation.rows[
      tableAddress(
        operands.map((index) => index.interval),
        read,
      )
    ];
  need(operation.kind === 'sum', 'an unknown word joins the heap');
  let total = 0n;
  for (const { coefficient, factors } of operation.terms) {
    total += factors.reduce((value, factor) => value * (values.get(factor) as bigint), coefficient);
  }
  if (operation.modulus !== undefined) total = interval.low + mod(total - interval.low, operation.modulus);
  return includes(interval, total) ? total : undefined;
}
