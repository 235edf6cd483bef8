import type { System } from '../../design/system';
import { ceilDiv, max } from '../../math/integers';
import {
  encloses,
  formatInterval,
  interval,
  isSigned,
  signedBits,
  size,
  union,
  unsignedBits,
  width,
  type Interval,
} from '../../math/interval';
import type { Diagnostic, Edit, Fix } from '../../source/diagnostic';
import { LIMITS } from '../../source/limits';
import type { Span } from '../../source/span';
import type { ModuliStatement, SystemStatement } from '../../syntax/tree';
import type { Context } from '../context';
import { addToSystem, insert, surround } from '../edits';
import { error } from '../reporter';
import { showBits, showInterval, showNumber, showNumbers, typeNameFor, worstEnd } from '../wording';
import { nextCoprime } from './coprime';

export interface Overflow {
  readonly interval: Interval;
  /** What the system has to hold for this and what follows from it to fit. By default, the interval. */
  readonly need?: Interval;
  readonly span: Span;
  /** All the places where the same value is read. */
  readonly readAt?: readonly Span[];
  readonly name?: string;
  readonly canWrap: boolean;
  /** More moduli would not help, as they would make the value larger too. */
  readonly growsWithSystem?: boolean;
}

/** A gap that needs more moduli of the present size than this is closed by one large modulus. */
const MAX_ADDED_MODULI = 12;

export function isPlain(system: System): boolean {
  return !system.redundancy && encloses(system.legal, system.capacity);
}

export function capacityOf(range: bigint, signed: boolean): Interval {
  return signed ? interval(-(range / 2n), range - range / 2n - 1n) : interval(0n, range - 1n);
}

export function describeOverflow(cx: Context, system: System, overflow: Overflow): Diagnostic {
  const { interval: actual, span, name } = overflow;
  const isNegative = isSigned(actual) && !system.signed;
  const subject = name === undefined ? 'this value' : `\`${name}\``;
  const reach = `${size(actual) === 1n ? 'is' : 'can reach'} ${showNumber(isNegative ? actual.low : worstEnd(actual, system.legal))}`;
  const holds = `${system.name} ${isNegative ? 'is unsigned and ' : ''}holds ${showInterval(system.legal)}`;
  const label = `${showInterval(actual)} needs ${showBits(actual)} bits; ${system.name} has ${showBits(system.legal)}`;

  const source = cx.declarations.blueprints.get(system)?.source;
  const need = overflow.need ?? actual;
  const canGrow = source && !cx.place.isIdle && !overflow.growsWithSystem && width(need) < LIMITS.systemBits;
  const growth = canGrow ? growSystem(cx.names.source, source, system, need) : undefined;
  const wraps = overflow.canWrap && isPlain(system) && !system.isAuto;
  const fixes = [...(growth ? [growth] : []), ...(wraps ? [wrapAll(overflow.readAt ?? [span])] : [])];
  const grow = growth
    ? growth.title[0].toLowerCase() + growth.title.slice(1)
    : 'narrow the values that it comes from, with a type such as `rns u8` or with `assume`';
  const help = wraps
    ? `${grow}, or write wrap(...) if the value is meant modulo ${showNumber(system.base.range)}`
    : grow;
  const needsMore = size(actual) > size(system.legal);
  const details = { fixes, label: needsMore ? label : size(actual) > 1n ? showInterval(actual) : undefined };
  return error(
    isNegative ? 'negative-value' : 'range-overflow',
    span,
    `${subject} ${reach}, but ${holds}`,
    help,
    details,
  );
}

function wrapAll(spans: readonly Span[]): Fix {
  const distinct = new Map(spans.map((span) => [`${span.start} ${span.end}`, span]));
  const edits = [...distinct.values()].flatMap((span) => surround(span, 'wrap(', ')'));
  return { title: 'Write `wrap(...)`', edits: joinInsertions(edits) };
}

/** All that it takes for the system to hold `need`: a sign, more moduli, a wider `range`. Undefined if none would do. */
export function growSystem(text: string, source: SystemStatement, system: System, need: Interval): Fix | undefined {
  const steps: { title: string; edit: Edit }[] = [];
  const signed = system.signed || isSigned(need);
  const range = source.body.find((statement) => statement.kind === 'range');
  const added = system.isAuto ? [] : moduliToHold(system, range ? union(need, system.legal) : need, signed);
  const moduli = source.body.find((statement) => statement.kind === 'moduli') as ModuliStatement;
  if (added.length > 0) {
    steps.push({
      title: `add the ${added.length > 1 ? 'moduli' : 'modulus'} ${showNumbers(added)}`,
      edit: appendModuli(moduli, added),
    });
  }
  if (signed !== system.signed) steps.push({ title: 'add `signed`', edit: addToSystem(text, source, 'signed') });
  if (range && !encloses(system.legal, need)) {
    const capacity = capacityOf(
      added.reduce((total, modulus) => total * modulus, system.base.range),
      signed,
    );
    const wider = union(system.legal, need);
    const rounded = (isSigned(wider) ? signedBits : unsignedBits)(width(wider));
    const type = system.isAuto || encloses(capacity, rounded) ? typeNameFor(wider) : formatInterval(wider);
    steps.push({
      title: `widen the \`range\` to ${type.length > 80 ? 'hold it' : type}`,
      edit: { span: range.type.span, text: type },
    });
  }
  if (steps.length === 0) return undefined;
  const title = steps.map((step) => step.title).join(' and ');
  return { title: title[0].toUpperCase() + title.slice(1), edits: joinInsertions(steps.map((step) => step.edit)) };
}

export function appendModuli({ values }: ModuliStatement, added: readonly bigint[]): Edit {
  const last = values[values.length - 1];
  const end = (last.kind === 'list' ? last.elements.at(-1) : undefined)?.span.end ?? last.span.end;
  return insert(end, `, ${added.join(', ')}`);
}

/** The least product of moduli that holds the interval. */
export function valuesToHold(need: Interval, signed: boolean): bigint {
  return signed ? max(-2n * need.low, 2n * need.high + 1n) : need.high + 1n;
}

function moduliToHold(system: System, need: Interval, signed: boolean): bigint[] {
  const values = valuesToHold(need, signed);
  const largest = system.base.moduli.reduce(max);
  const missing = ceilDiv(values, system.base.range);
  if (missing > (2n * largest) ** BigInt(MAX_ADDED_MODULI)) return [nextCoprime(missing, system.moduli)];
  const added: bigint[] = [];
  for (let factor = missing; factor > 1n; factor = ceilDiv(factor, added[added.length - 1])) {
    added.push(nextCoprime(factor > 2n * largest ? largest : factor, [...system.moduli, ...added]));
  }
  return added;
}

/** Editors differ on the order of two insertions at one place, so they become one. */
function joinInsertions(edits: readonly Edit[]): Edit[] {
  const byStart = new Map<number, Edit>();
  for (const { span, text } of edits)
    byStart.set(span.start, { span, text: (byStart.get(span.start)?.text ?? '') + text });
  return [...byStart.values()];
}
