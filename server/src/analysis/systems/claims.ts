import type { System } from '../../design/system';
import { residuesOf } from '../../math/base';
import { bitLength, max, product } from '../../math/integers';
import type { Diagnostic, Fix } from '../../source/diagnostic';
import { LIMITS } from '../../source/limits';
import type { Span } from '../../source/span';
import type { Statement, SystemStatement } from '../../syntax/tree';
import type { Context } from '../context';
import { addToSystem, replaceAll } from '../edits';
import { evaluateOperand } from '../evaluate';
import { expectAtMost } from '../expect';
import { error } from '../reporter';
import { count, showNumber, showNumbers, showWord } from '../wording';
import { chooseRedundant, closestWords, type Code } from './distance';
import { appendModuli } from './overflow';

export interface Claim {
  readonly kind: 'detects' | 'corrects';
  readonly faults: number;
  /** The least distance that makes it true. */
  readonly distance: number;
  readonly span: Span;
  readonly valueSpan: Span;
}

export function evaluateClaims(cx: Context, body: readonly Statement[]): Claim[] {
  return body.flatMap((statement) => {
    if (statement.kind !== 'detects' && statement.kind !== 'corrects') return [];
    const { kind, span, value } = statement;
    const faults = expectAtMost(evaluateOperand(cx, value), 'the number of faults', LIMITS.channels);
    return [{ kind, faults, distance: (kind === 'detects' ? faults : 2 * faults) + 1, span, valueSpan: value.span }];
  });
}

/** The search tries each bit of each new modulus against all the others. */
export function spendOnSearch(cx: Context, code: Code, distance: number, span: Span): void {
  const bits = bitLength(code.fallible.reduce(max));
  const channels = code.fallible.length + distance;
  cx.budget.spend(Math.ceil(((distance * bits * channels) / 4) * (1 + bitLength(product(code.fallible)) / 1024)), span);
}

export function describeFalseClaim(
  cx: Context,
  source: SystemStatement,
  system: System,
  code: Code,
  claim: Claim,
): Diagnostic {
  const { distance, gap } = closestWords(code);
  const { kind, faults, span } = claim;
  const most = kind === 'detects' ? distance - 1 : Math.floor((distance - 1) / 2);
  const verdict = `${system.name} ${kind} ${count(most, 'fault')}, not ${faults}`;
  const { low, high } = system.legal;
  const first = low <= 0n && gap <= high ? 0n : low;
  const [a, b] = [first, first + gap].map(
    (value) => `${showNumber(value)} = ${showWord(system, residuesOf(value, system.moduli))}`,
  );
  const reason =
    gap < code.values
      ? `${a} and ${b} differ in only ${count(distance, 'channel')}`
      : `only ${count(code.fallible.length, 'channel')} can fail`;

  spendOnSearch(cx, code, claim.distance, span);
  const added = chooseRedundant(code, claim.distance);
  const last = source.body.findLast(
    (statement) => statement.kind === 'redundant' && !statement.trusted && !statement.auto,
  );
  const edit =
    last?.kind === 'redundant'
      ? appendModuli(last, added)
      : addToSystem(cx.names.source, source, `redundant ${added.join(', ')}`);
  const moduli = `the redundant ${added.length > 1 ? 'moduli' : 'modulus'} ${showNumbers(added)}`;
  const fixes: Fix[] = [
    { title: `Add ${moduli}`, edits: [edit] },
    replaceAll(`Claim \`${kind} ${most}\``, [claim.valueSpan], `${most}`),
  ];
  const label = `needs distance ${claim.distance}; ${system.name} has ${distance}`;
  return error('false-claim', span, `${verdict}: ${reason}`, `add ${moduli}, or claim \`${kind} ${most}\``, {
    label,
    fixes,
  });
}
