import type { Design } from '../../design/design';
import type { Operation, Signal } from '../../design/signal';
import type { Diagnostic } from '../../source/diagnostic';
import { warning } from '../reporter';

/** The operations that trust the working channels, with what each does to the value. */
const TRUSTING: Partial<Record<Operation['kind'], string>> = {
  reverse: 'converted to binary',
  less: 'compared',
  equal: 'compared',
  quotient: 'divided',
  remainder: 'divided',
  channel_remainder: 'divided',
  digit: 'read',
  characteristic: 'read',
};

/** What `max`, `abs` or a division make of a checked value needs no check of its own. */
const PASSING = new Set<Operation['kind']>([
  'select',
  'assume',
  'negate',
  'quotient',
  'remainder',
  'channel_remainder',
]);

/** Warns where a redundant value is read and nothing looks at its check channels. */
export function findLostProtection({ signals, system }: Design): Diagnostic[] {
  if (!system.redundancy) return [];
  const checks = signals.filter(({ operation }) => operation.kind === 'decode' || operation.kind === 'overflows');
  const settled = new Set(checks.map((check) => check.operands[0]));
  const isExposed = (signal: Signal): boolean =>
    signal.domain === 'residue' && !settled.has(signal) && !['constant', 'forward'].includes(signal.operation.kind);
  /** Downstream of a warning, where another would say nothing new. */
  const warned = new Set<Signal>();
  const warnings: Diagnostic[] = [];
  for (const signal of signals) {
    const { operation, operands } = signal;
    const exposed = operands.filter(isExposed);
    const action = TRUSTING[operation.kind];
    if (operands.some((operand) => warned.has(operand))) warned.add(signal);
    else if (action && exposed.length > 0) {
      warnings.push(describe(signal, exposed[0], action));
      for (const reported of [signal, ...exposed]) warned.add(reported);
    } else if (exposed.length === 0 && PASSING.has(operation.kind)) settled.add(signal);
  }
  return warnings;
}

function describe({ span }: Signal, { name }: Signal, action: string): Diagnostic {
  const message = `${name ? `\`${name}\`` : 'this value'} is ${action} with no check, so a faulty channel would go unnoticed`;
  const help =
    'read it through `correct(...)`, or test it with `faulty(...)`; after a correction, compute in `binary(...)`';
  return warning('lost-protection', span, message, help);
}
