/** How a word of a graph is worked out, in the numbers of one run: `(2 − 1)·2 mod 5`. */
import type { WordValue } from '../graph/evaluate';
import { WordGraph } from '../graph/graph';
import type { Term, Word } from '../graph/word';
import { abs, ceilDiv, pow2 } from '../math/integers';
import { formatInterval } from '../math/interval';

/** Longer working is of no use to a reader. */
const LONGEST_WORKING = 200;
const JOINERS = { less: ' < ', equal: ' == ', all: ' and ', any: ' or ', parity: ' xor ' };

export class Working {
  constructor(private readonly values: readonly WordValue[]) {}

  /** Undefined where the value says it all. */
  of(word: Word): string | undefined {
    const text = this.spell(word);
    return text === undefined || text.length > LONGEST_WORKING || text === this.number(word) ? undefined : text;
  }

  private spell(word: Word): string | undefined {
    const { operation, operands } = word;
    const numbers = (): string[] => operands.map((operand) => this.number(operand));
    switch (operation.kind) {
      case 'sum':
        return operation.modulus === undefined
          ? this.sum(operation.terms)
          : this.sumMod(word, operation.terms, operation.modulus);
      case 'field':
        return this.field(operands[0], operation.from, operation.count);
      case 'table':
        return `table[${numbers().join(', ')}]`;
      case 'less':
      case 'equal':
      case 'all':
      case 'any':
      case 'parity':
        return `(${numbers().join(JOINERS[operation.kind])})`;
      case 'not':
        return this.negation(operands[0]);
      case 'select':
        return this.selection(operands);
      default:
        return undefined;
    }
  }

  private number(word: Word): string {
    return String(this.values[word.id] ?? 'unused');
  }

  private negation(operand: Word): string {
    if (operand.name !== '' || operand.operation.kind !== 'less') return `not ${this.number(operand)}`;
    return `(${operand.operands.map((side) => this.number(side)).join(' >= ')})`;
  }

  private selection([index, ...options]: readonly Word[]): string | undefined {
    const chosen = options.at(Number(this.values[index.id] ?? options.length));
    if (chosen?.name === '' && chosen.operation.kind === 'sum') return this.spell(chosen);
    if (options.length !== 2 || options.some((option) => this.values[option.id] === undefined)) return undefined;
    return `(${this.number(index)} ? ${this.number(options[1])} : ${this.number(options[0])})`;
  }

  private sumMod(word: Word, terms: readonly Term[], modulus: bigint): string {
    const { low, high } = word.interval;
    const total = terms.length > 1 && !commonFactor(terms) ? `(${this.sum(terms)})` : this.sum(terms);
    const window = low < 0n || high >= modulus ? `, in ${formatInterval(word.interval)}` : '';
    return `${total} mod ${modulus}${window}`;
  }

  private sum(terms: readonly Term[]): string {
    const factor = commonFactor(terms);
    if (factor) return `(${this.sum(terms.map((t) => ({ ...t, coefficient: t.coefficient / factor })))})·${factor}`;
    const parts = terms.map(({ coefficient, factors }, i) => {
      const numbers = factors.map((word) => this.number(word)).map((n) => (n.startsWith('-') ? `(${n})` : n));
      const product = [...(abs(coefficient) !== 1n || factors.length === 0 ? [abs(coefficient)] : []), ...numbers].join(
        '·',
      );
      if (i === 0) return coefficient < 0n ? `-${product}` : product;
      return `${coefficient < 0n ? '-' : '+'} ${product}`;
    });
    return parts.join(' ') || '0';
  }

  private field(operand: Word, from: number, count: number | undefined): string {
    const value = this.number(operand);
    if (count === 1) return `bit ${from} of ${value}`;
    if (count !== undefined) return `bits ${from}..${from + count - 1} of ${value}`;
    const { operation } = operand;
    if (operand.name !== '' || operation.kind !== 'sum') return from === 0 ? value : `⌊${value} / 2^${from}⌋`;
    const divisor = divisorOf(operation.terms, from);
    if (divisor) return `⌊${this.number(operand.operands[0])} / ${divisor}⌋`;
    const total = this.sum(operation.terms);
    return `⌊${operation.terms.length > 1 ? `(${total})` : total} / 2^${from}⌋`;
  }
}

/** The factor of a difference that is scaled as a whole, as in mixed-radix conversion. */
function commonFactor(terms: readonly Term[]): bigint | undefined {
  if (terms.length < 2 || terms[0].coefficient < 2n || !terms.some(({ coefficient }) => coefficient < 0n))
    return undefined;
  const factor = terms[0].coefficient;
  const fits = ({ coefficient, factors }: Term): boolean =>
    factors.length === 0 ? coefficient % factor === 0n : abs(coefficient) === factor;
  return terms.every(fits) ? factor : undefined;
}

/** The divisor, if these terms and this shift are how a graph divides by a constant. */
function divisorOf(terms: readonly Term[], shift: number): bigint | undefined {
  const [{ coefficient, factors }] = terms.length === 1 ? terms : [{ coefficient: 0n, factors: [] }];
  if (factors.length !== 1 || coefficient < 1n) return undefined;
  const divisor = ceilDiv(pow2(shift), coefficient);
  const graph = new WordGraph();
  const { operation, operands } = graph.quotient('', graph.input('', factors[0].interval), divisor);
  const product = operands[0].operation;
  const isSame = operation.kind === 'field' && operation.from === shift && product.kind === 'sum';
  return isSame && product.terms[0].coefficient === coefficient ? divisor : undefined;
}
