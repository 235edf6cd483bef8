import type { Redundancy, System } from '../../design/system';
import { createBase } from '../../math/base';
import { encloses, isSigned, point, type Interval } from '../../math/interval';
import type { Span } from '../../source/span';
import type { ModuliStatement, Statement, SystemStatement, TypeNode } from '../../syntax/tree';
import type { Context } from '../context';
import { error, reject, Rejection, required } from '../reporter';
import { evaluateBounds } from '../types';
import { showInterval } from '../wording';
import { choiceFor } from './auto';
import type { CheckChannel } from './blueprint';
import { describeFalseClaim, evaluateClaims, spendOnSearch, type Claim } from './claims';
import { chooseRedundant, chooseTrusted, closestWords, codeOf, redundancyOf, type Code } from './distance';
import { checkModuli, checkSize, evaluateModuli, type Modulus } from './moduli';
import { capacityOf, growSystem } from './overflow';

/** A false claim is reported and still gives a system, so that the designs over it can be checked. */
export function checkSystem(cx: Context, source: SystemStatement): System {
  const body = cx.names.placed(source.body);
  const lists = body.filter((statement): statement is ModuliStatement => statement.kind === 'redundant');
  const statement = body.find((candidate): candidate is ModuliStatement => candidate.kind === 'moduli');
  const listed = statement?.auto ? [] : listedModuli(cx, source, statement);
  const declared = lists.map((list) => evaluateModuli(cx, list));
  const written = [...listed, ...declared.flat()];
  checkSize(valuesOf(written), source.name.span);
  checkModuli(cx, written);
  // A line that could not be read may have been `signed` or a `range`.
  if (body.some(({ kind }) => kind === 'error')) throw new Rejection();

  const claims = evaluateClaims(cx, body);
  const rangeType = body.find((candidate) => candidate.kind === 'range')?.type;
  const range = rangeType && evaluateRange(cx, rangeType);
  const choice = statement?.auto ? choiceFor(cx, source, statement, valuesOf(written)) : undefined;
  const working = choice?.working.map((value) => ({ value, trusted: false })) ?? listed;
  const plain = plainSystem(source, body, valuesOf(working), valuesOf(declared.flat()), choice !== undefined);
  if (rangeType && range) checkRangeFits(cx, source, plain, range, rangeType.span);
  // The legal values show in the results of `correct`, so they do not follow moduli that were chosen.
  const legal = range ?? (lists.length > 0 ? choice?.range : undefined) ?? plain.capacity;

  const auto = lists.find((list) => list.auto);
  const given = codeOf([...working, ...declared.flat()], legal);
  const added = auto ? (choice?.checks ?? chooseChecks(cx, auto, given, claims)) : [];
  const checks = lists.flatMap((list, i) =>
    list.auto ? added.map((value) => ({ value, trusted: list.trusted })) : declared[i],
  );
  const channels = [...working, ...checks];
  const isProbe = choice !== undefined && cx.declarations.isProbe;
  if (!isProbe) checkSize(valuesOf(channels), source.name.span);

  const code = codeOf(channels, legal);
  const needed = Math.max(1, ...claims.map((claim) => claim.distance));
  const distance = isProbe ? Math.max(2, needed) : closestWords(code).distance;
  const redundancy = checks.length > 0 && {
    ...withClaims(redundancyOf(channels, working.length, distance), claims),
    added,
  };
  const system = { ...plain, moduli: valuesOf(channels), legal, ...(redundancy && { redundancy }) };
  cx.declarations.blueprints.set(system, {
    source,
    range,
    declared: declared.flat().map(({ value, trusted }) => ({ value, trusted })),
    added: auto && { trusted: auto.trusted },
    distance: needed,
    need: point(0n),
  });
  for (const claim of claims)
    if (claim.distance > distance) cx.report(describeFalseClaim(cx, source, system, code, claim));
  return system;
}

function valuesOf(channels: readonly CheckChannel[]): bigint[] {
  return channels.map(({ value }) => value);
}

/** Before `range` and `redundant auto`. */
function plainSystem(
  { name, span }: SystemStatement,
  body: readonly Statement[],
  working: readonly bigint[],
  declared: readonly bigint[],
  isAuto: boolean,
): System {
  const base = createBase(working);
  const signed = body.some(({ kind }) => kind === 'signed');
  const capacity = capacityOf(base.range, signed);
  const moduli = [...working, ...declared];
  return { name: name.text, span, base, moduli, signed, capacity, legal: capacity, ...(isAuto && { isAuto }) };
}

function listedModuli(cx: Context, source: SystemStatement, statement: ModuliStatement | undefined): Modulus[] {
  const moduli = statement ? evaluateModuli(cx, statement) : [];
  if (moduli.length > 0) return moduli;
  if (cx.reporter.hasErrorIn(source.span)) throw new Rejection();
  const message = `the system \`${source.name.text}\` has no moduli`;
  const help = 'give it some, as in `moduli 7, 8, 9`, or write `moduli auto`';
  return reject('missing-moduli', (statement ?? source.name).span, message, help);
}

function evaluateRange(cx: Context, type: TypeNode): Interval {
  if (!type.residue && type.lengths.length === 0) return evaluateBounds(cx, required(type.bounds)).interval;
  const message = 'a `range` is a plain type, without `rns` or `[...]`';
  return reject('invalid-type', type.span, message, 'write it as in `range u16`');
}

function checkRangeFits(cx: Context, source: SystemStatement, system: System, interval: Interval, span: Span): void {
  // A range that is too large even for a probe is reported as such.
  if (encloses(system.capacity, interval) || (system.isAuto && cx.declarations.isProbe)) return;
  const fix = required(growSystem(cx.names.source, source, { ...system, legal: interval }, interval));
  const code = isSigned(interval) && !system.signed ? 'negative-value' : 'range-overflow';
  const message = `the range is ${showInterval(interval)}, but the moduli of ${system.name} hold ${showInterval(system.capacity)}`;
  throw new Rejection(
    error(code, span, message, `${fix.title[0].toLowerCase()}${fix.title.slice(1)}, or narrow the range`, {
      fixes: [fix],
    }),
  );
}

/** Without a claim, `redundant auto` detects one fault. */
function chooseChecks(cx: Context, { trusted, span }: ModuliStatement, code: Code, claims: readonly Claim[]): bigint[] {
  const distance = Math.max(2, ...claims.map((claim) => claim.distance));
  spendOnSearch(cx, code, distance, span);
  return trusted ? [chooseTrusted(code, distance)] : chooseRedundant(code, distance);
}

function withClaims(redundancy: Redundancy, claims: readonly Claim[]): Redundancy {
  const claimed = (kind: Claim['kind']): number =>
    Math.min(redundancy[kind], claims.find((claim) => claim.kind === kind)?.faults ?? Infinity);
  return { ...redundancy, corrects: claimed('corrects'), detects: claimed('detects') };
}
