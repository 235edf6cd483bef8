import { evaluateExpression } from '../../analysis/expression';
import type { Fact } from '../../analysis/result';
import { count } from '../../analysis/wording';
import type { System } from '../../design/system';
import { residuesOf } from '../../math/base';
import type { Diagnostic } from '../../source/diagnostic';
import { shortInterval } from '../summary';
import type { Evaluation, Outcome, ParamsOf, Reading } from './protocol';
import { failure, SourceFile } from './source-file';

const MOST_BINARY_DIGITS = 64;

export function withHelp({ message, help }: Diagnostic): string {
  return `${message}\n${help}`;
}

export function evaluate({ text, offset, expression }: ParamsOf<'evaluate'>): Outcome<Evaluation> {
  const { analysis } = SourceFile.of(text);
  const { diagnostics, fact, system } = evaluateExpression(analysis, expression, { offset });
  const error = diagnostics.find(({ severity }) => severity === 'error');
  if (error || !fact) return failure(error ? withHelp(error) : 'the expression has no value');
  const readings = readingsOf(fact, system ? [system] : analysis.systems);
  return { value: { readings, warnings: diagnostics.map(withHelp) } };
}

/** In full, as the language writes it, so that it can be pasted back. */
export function spell(fact: Fact): string {
  if (fact.kind === 'list') return `[${fact.elements.map(spell).join(', ')}]`;
  if (fact.kind !== 'constant') return shortInterval(fact.interval, Infinity);
  return String(fact.isBool ? fact.value !== 0n : fact.value);
}

function readingsOf(fact: Fact, systems: readonly System[]): Reading[] {
  const text = spell(fact);
  if (fact.kind === 'list') return [{ text, description: count(fact.elements.length, 'element') }];
  if (fact.kind !== 'constant') return [{ text, description: 'interval' }];
  if (fact.isBool) return [{ text, description: 'bool' }];
  const { value } = fact;
  const [sign, magnitude] = value < 0n ? ['-', -value] : ['', value];
  const binary = magnitude.toString(2);
  return [
    { text, description: 'decimal' },
    ...systems.map(({ name, moduli }) => ({
      text: `${name}(${residuesOf(value, moduli).join(', ')})`,
      description: `residues modulo ${moduli.join(', ')}`,
    })),
    { text: `${sign}0x${magnitude.toString(16)}`, description: 'hex' },
    ...(binary.length > MOST_BINARY_DIGITS
      ? []
      : [{ text: `${sign}0b${binary}`, description: `binary, ${count(binary.length, 'bit')}` }]),
  ];
}
