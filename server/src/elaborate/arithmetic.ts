import type { Signal } from '../design/signal';
import type { WordGraph } from '../graph/graph';
import { constantOf, term, type Term, type Word } from '../graph/word';
import { abs, mod } from '../math/integers';
import { below, encloses } from '../math/interval';
import { BINARY, narrowed, type Context } from './context';
import type { Monomial } from './polynomial';
import { preAdd } from './pre-add';

/** Builds one sum of products: exact in binary, reduced in a channel. */
type Adder = (terms: readonly Term[]) => Word;

/** Builds a block's result with an adder, from these operands alone. */
type Formula = (graph: WordGraph, add: Adder, operands: readonly Word[]) => Word;

/**
 * One part of a flattened tree of arithmetic. `isInLoop` marks what comes round a pipelined feedback loop; the other
 * terms are then summed first, so that the loop, which no register may cut, is as short as it can be.
 */
export function buildSum(context: Context, signal: Signal, part: number, isInLoop: (read: Signal) => boolean): Word {
  const modulus = part === BINARY ? undefined : context.system.moduli[part];
  const monomials = reduced(context.polynomials.of(signal), modulus);
  if (monomials.every(({ factors }) => factors.length === 0)) {
    const value = monomials.at(0)?.coefficient ?? 0n;
    return context.graph.constant(modulus === undefined ? value : mod(value, modulus));
  }
  const reads = [...new Set(monomials.flatMap(({ factors }) => factors))];
  const positions = new Map(reads.map((read, i) => [read, i]));
  const operands = reads.map((read) => context.word(read, part));
  const multiplies = monomials.some((m) => m.factors.length > 1 || (m.factors.length > 0 && abs(m.coefficient) > 1n));
  const isCopy = monomials.length === 1 && monomials[0].coefficient === 1n && !multiplies;
  if (isCopy && (modulus === undefined || encloses(below(modulus), operands[0].interval))) return operands[0];

  const looped = monomials.filter(({ factors }) => factors.some(isInLoop));
  const fed = monomials.filter(({ factors }) => !factors.some(isInLoop));
  const formula: Formula = (graph, add, words) => {
    const termsOf = (some: readonly Monomial[]): Term[] => {
      const wordOf = (read: Signal): Word => words[positions.get(read) as number];
      const terms = some.map(({ coefficient, factors }) => ({ coefficient, factors: factors.map(wordOf) }));
      return preAdd(terms, context.design.goal, add, modulus);
    };
    if (looped.length === 0 || isOneAddend(fed)) return add(termsOf(monomials));
    const feed = add(termsOf(fed));
    return add([...termsOf(looped), term(1n, graph.within('feed', feed, feed.interval))]);
  };
  const role = monomials.length === 1 && multiplies ? 'product' : 'sum';
  return buildFormula(context, signal, part, { role, multiplies, operands, formula });
}

/** Square and multiply, from the exponent's highest bit. */
export function buildPower(context: Context, signal: Signal, part: number, exponent: bigint): Word {
  const formula: Formula = (_, add, [base]) => {
    let power = base;
    for (const bit of exponent.toString(2).slice(1)) {
      power = add([term(1n, power, power)]);
      if (bit === '1') power = add([term(1n, power, base)]);
    }
    return power;
  };
  const operands = [context.word(signal.operands[0], part)];
  return buildFormula(context, signal, part, { role: 'power', multiplies: true, operands, formula });
}

/** A residue below its modulus, from a word that may hold any bits. */
export function fullyReduced(context: Context, signal: Signal, channel: number, word: Word): Word {
  const { graph } = context;
  const modulus = context.system.moduli[channel];
  const value = constantOf(word);
  if (encloses(below(modulus), word.interval)) return word;
  if (value !== undefined) return graph.constant(mod(value, modulus));
  return graph.inBlock(context.block(signal, 'reduce', channel), () => graph.sumMod('r', [term(1n, word)], modulus));
}

function buildFormula(
  context: Context,
  signal: Signal,
  part: number,
  job: { role: string; multiplies: boolean; operands: readonly Word[]; formula: Formula },
): Word {
  const { operands, formula } = job;
  const block = context.block(signal, job.role, part);
  const { modulus } = block;
  const finish = (graph: WordGraph, add: Adder, words: readonly Word[]): Word =>
    narrowed(graph, formula(graph, add, words), context.intervalOf(signal, part));
  if (modulus === undefined || !job.multiplies) {
    const { graph } = context;
    const add: Adder = (terms) => (modulus === undefined ? graph.sum('sum', terms) : graph.sumMod('r', terms, modulus));
    return graph.inBlock(block, () => finish(graph, add, operands));
  }
  return context.methods.build({
    kind: 'multiply',
    block,
    operands,
    build: (graph, method, words) => [finish(graph, (terms) => method.build(graph, modulus, terms), words)],
  })[0];
}

/** Each coefficient as its remainder of least magnitude, without those that vanish. */
function reduced(monomials: readonly Monomial[], modulus: bigint | undefined): readonly Monomial[] {
  if (modulus === undefined) return monomials;
  const half = (modulus - 1n) / 2n;
  return monomials
    .map(({ coefficient, factors }) => ({ coefficient: mod(coefficient + half, modulus) - half, factors }))
    .filter(({ coefficient }) => coefficient !== 0n);
}

function isOneAddend(monomials: readonly Monomial[]): boolean {
  const variable = monomials.filter(({ factors }) => factors.length > 0);
  return (
    variable.length <= 1 && variable.every(({ coefficient, factors }) => factors.length === 1 && abs(coefficient) <= 2n)
  );
}
