import type { Design } from '../design/design';
import type { Signal } from '../design/signal';
import { Decoder } from './decoder';
import { ruleOf } from './rules';
import type { Value } from './value';

type Instruction = () => void;

/** The steps that compute one sample. They read and write `values`, by signal id. */
export function compileProgram(design: Design, values: Value[]): Instruction[] {
  const { signals, system } = design;
  const decoder = system.redundancy && new Decoder(system, system.redundancy);
  const byRule = signals.map((signal): Instruction | undefined => {
    const rule = ruleOf(signal, system, decoder);
    const ids = signal.operands.map(({ id }) => id);
    return rule && (() => void (values[signal.id] = rule(ids.map((id) => values[id]))));
  });
  const fused = productsInsideSums(design);
  return signals.flatMap((signal) => {
    if (fused.has(signal)) return [];
    if (signal.operation.kind !== 'add') return byRule[signal.id] ?? [];
    const parts = [...signal.operands.filter((term) => fused.has(term)), signal];
    return dotProduct(signal, fused, values, () => parts.forEach(({ id }) => byRule[id]?.()));
  });
}

/** The products whose only use is as a term of one sum. */
function productsInsideSums({ signals, outputs, registers }: Design): Set<Signal> {
  const uses = new Int32Array(signals.length);
  for (const { operands } of signals) for (const { id } of operands) uses[id]++;
  for (const { signal } of outputs) uses[signal.id]++;
  for (const { next } of registers) uses[next.id]++;
  const terms = signals.flatMap(({ operation, operands }) => (operation.kind === 'add' ? operands : []));
  return new Set(terms.filter(({ id, operation }) => operation.kind === 'multiply' && uses[id] === 1));
}

/** Sums of products are nearly all of the work, so on plain integers each is one loop. */
function dotProduct(
  { id, operands }: Signal,
  fused: Set<Signal>,
  values: Value[],
  otherwise: Instruction,
): Instruction {
  const factors = operands.flatMap((term) => (fused.has(term) ? term.operands.map((factor) => factor.id) : []));
  const addends = operands.flatMap((term) => (fused.has(term) ? [] : term.id));
  return () => {
    let total = 0n;
    for (let i = 0; i < factors.length; i += 2) {
      const a = values[factors[i]];
      const b = values[factors[i + 1]];
      if (typeof a !== 'bigint' || typeof b !== 'bigint') return otherwise();
      total += a * b;
    }
    for (const addend of addends) {
      const term = values[addend];
      if (typeof term !== 'bigint') return otherwise();
      total += term;
    }
    values[id] = total;
  };
}
