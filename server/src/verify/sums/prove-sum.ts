import type { Operand } from '../../circuit/bits';
import type { Bit } from '../../circuit/netlist';
import type { SumNote, WordRecord } from '../../circuit/record';
import type { Term, Word } from '../../graph/word';
import { pow2 } from '../../math/integers';
import { add, below, encloses, isSigned, multiply, point, signedBits, unsignedBits } from '../../math/interval';
import { driversOf, type Drivers } from '../gates/diagrams';
import { need } from '../no-proof';
import type { WordCells } from '../word-cells';
import { Facts, meet } from './facts';
import { Form } from './form';
import { eliminate, Network, type Identity } from './network';
import { proveProduct } from './products';
import { boundSum, ReductionProof, requireLowBits, type Bounded } from './reduction';

/** Shows that the cells of a `sum` word give its value, whenever its operands and the value are in their intervals. */
export function proveSum(word: Word, cells: WordCells): void {
  new SumProof(word, cells).run();
}

class SumProof {
  readonly network: Network;
  readonly facts = new Facts();
  readonly drivers: Drivers;
  /** The words that join this one's heap, and last the word itself. */
  private readonly records: WordRecord[];
  private readonly notes: SumNote[];
  /** Inner sums that were added up before a coefficient was applied. */
  private readonly inner: Identity[] = [];

  constructor(
    private readonly word: Word,
    private readonly cells: WordCells,
  ) {
    this.records = cells.withJoined(word).map((member) => cells.recordOf(member));
    this.notes = this.records.flatMap(({ notes }) => notes);
    this.network = new Network(this.records.flatMap(({ leaves }) => leaves));
    this.drivers = driversOf(this.network.leaves);
  }

  run(): void {
    const { word, network, facts, notes } = this;
    const { bits } = this.cells.recordOf(word);
    need(bits && word.operation.kind === 'sum', 'the word is no sum');
    const { modulus, terms } = word.operation;
    const wanted = this.boundTerms(terms, modulus);
    const last = notes.findLastIndex(({ kind }) => kind === (modulus === undefined ? 'total' : 'start'));
    const start = notes[last];
    need(start && start.kind !== 'end', 'the sum was built in an unknown way');
    this.proveInnerSums(notes.slice(0, last), modulus);

    const first = boundSum(network, facts, start.sum);
    const difference = first.form.minus(wanted.form);
    for (const identity of this.inner.toReversed()) eliminate(difference, identity);
    const divisor = facts.divisorOf(difference);
    need(divisor % (modulus ?? pow2(bits.length)) === 0n, 'the heap is not shown to hold the terms');
    if (modulus === undefined) return requireLowBits(network, facts, bits, first.form);

    const range = divisor === 0n && this.inner.length === 0 ? meet(first.range, wanted.range) : first.range;
    facts.add(first.form, range);
    const proof = new ReductionProof(network, facts, { modulus, window: word.interval }, { form: first.form, range });
    follow(proof, notes.slice(last + 1), bits);
  }

  /** The terms' total, less those that the modulus cancels. */
  private boundTerms(terms: readonly Term[], modulus?: bigint): Bounded {
    const form = new Form();
    let range = point(0n);
    for (const { coefficient, factors } of terms) {
      if (modulus !== undefined && coefficient % modulus === 0n) continue;
      const value = factors.length === 2 ? this.product(factors) : factors.length === 1 && this.value(factors[0]);
      form.add(value || new Form().addConstant(1n), coefficient);
      range = add(range, factors.map(({ interval }) => interval).reduce(multiply, point(coefficient)));
    }
    return { form, range };
  }

  private operand(word: Word): Operand {
    const operand = this.cells.operandOf(word, this.word);
    this.facts.add(Form.ofOperand(operand), operand.interval);
    return operand;
  }

  private value(word: Word): Form {
    const { operation, operands } = word;
    if (!this.cells.isJoined(word)) return Form.ofOperand(this.operand(word));
    if (operation.kind === 'table') {
      return new Form().addLookup(
        operands.flatMap((index) => this.operand(index).bits),
        operation.rows,
      );
    }
    need(operation.kind === 'sum' && operation.modulus === undefined, 'an unknown word joins the heap');
    const { form } = this.boundTerms(operation.terms);
    this.facts.add(form, word.interval);
    return form;
  }

  private product(words: readonly Word[]): Form {
    const factors = words.map((word) => this.operand(word));
    const isFor = (operand: Operand, i: number): boolean =>
      operand.bits.join() === factors[i].bits.join() && isSigned(operand.interval) === isSigned(factors[i].interval);
    const index = this.notes.findIndex(
      (note) => note.kind === 'product' && !this.used.has(note) && note.factors.every(isFor),
    );
    const note = this.notes[index];
    need(note?.kind === 'product', 'a product was built in an unknown way');
    this.used.add(note);
    const form = this.network.formOfSum(note.sum);
    proveProduct(this, form, factors);
    this.facts.add(form, multiply(factors[0].interval, factors[1].interval));
    return form;
  }

  private readonly used = new Set<SumNote>();

  private proveInnerSums(notes: readonly SumNote[], modulus: bigint | undefined): void {
    const { network, facts } = this;
    for (let index = 0; index < notes.length; index++) {
      const note = notes[index];
      if (note.kind === 'total') {
        const { form, range } = boundSum(network, facts, note.sum);
        const holds = (isSigned(note.sum.range) ? signedBits : unsignedBits)(note.bits.length);
        need(encloses(holds, range), 'an inner sum is not shown to fit its bits');
        requireLowBits(network, facts, note.bits, form);
        this.addInner({ bits: note.bits, interval: note.sum.range }, { form, range });
      } else if (note.kind === 'start') {
        const end = notes.findIndex(({ kind }, i) => i > index && kind === 'end');
        const result = notes[end];
        need(modulus !== undefined && result?.kind === 'end', 'an inner sum was reduced in an unknown way');
        const [first, window] = [boundSum(network, facts, note.sum), below(modulus)];
        follow(
          new ReductionProof(network, facts, { modulus, window }, first),
          notes.slice(index + 1, end),
          result.bits,
        );
        this.addInner({ bits: result.bits, interval: window }, { form: first.form, range: window });
        index = end;
      }
    }
  }

  /** With a modulus, the identity holds only modulo that, which is all that the heap is held to. */
  private addInner({ bits, interval }: Operand, { form, range }: Bounded): void {
    const value = Form.ofOperand({ bits: bits.map(this.network.source), interval });
    this.facts.add(value, range);
    this.inner.push({ zero: value.minus(form), pivots: [Math.max(0, ...value.weights.keys())] });
  }
}

function follow(proof: ReductionProof, notes: readonly SumNote[], bits: readonly Bit[]): void {
  for (const note of notes) {
    if (note.kind === 'form') proof.moveTo(note.sum);
    else if (note.kind === 'total') proof.addTotal(note);
  }
  proof.finish(bits);
}
