import type { Redundancy, System } from '../../design/system';
import { createBase } from '../../math/base';
import { encloses, isSigned, size, type Interval } from '../../math/interval';
import type { ModuliStatement, Statement, SystemStatement } from '../../syntax/tree';
import type { Context } from '../context';
import { error, reject, Rejection, required } from '../reporter';
import { evaluateBounds } from '../types';
import { showInterval } from '../wording';
import { describeFalseClaim, evaluateClaims, spendOnSearch, type Claim } from './claims';
import { chooseRedundant, chooseTrusted, closestWords, type Code } from './distance';
import { checkModuli, checkSize, evaluateModuli, type Modulus } from './moduli';
import { capacityOf, growSystem } from './overflow';

type Channel = Pick<Modulus, 'value' | 'trusted'>;

/** A false claim is reported and still gives a system, so that the designs over it can be checked. */
export function checkSystem(cx: Context, source: SystemStatement): System {
  const body = cx.names.placed(source.body);
  const lists = body.filter((statement): statement is ModuliStatement => statement.kind === 'redundant');
  const working = workingModuli(cx, source, body);
  const declared = lists.map((statement) => evaluateModuli(cx, statement));
  const all = [...working, ...declared.flat()];
  checkSize(
    all.map(({ value }) => value),
    source.name.span,
  );
  checkModuli(cx, all);
  // A line that could not be read may have been `signed` or a `range`.
  if (body.some(({ kind }) => kind === 'error')) throw new Rejection();

  const base = createBase(working.map(({ value }) => value));
  const signed = body.some(({ kind }) => kind === 'signed');
  const capacity = capacityOf(base.range, signed);
  const plain = {
    name: source.name.text,
    span: source.span,
    base,
    moduli: all.map(({ value }) => value),
    signed,
    capacity,
    legal: capacity,
  };
  const legal = legalRange(cx, source, plain);
  const claims = evaluateClaims(cx, body);
  const chosen = (statement: ModuliStatement): Channel[] => chooseChannels(cx, statement, codeOf(all, legal), claims);
  const channels = [...working, ...lists.flatMap((statement, i) => (statement.auto ? chosen(statement) : declared[i]))];
  const moduli = channels.map(({ value }) => value);
  checkSize(moduli, source.name.span);

  const code = codeOf(channels, legal);
  const { distance } = closestWords(code);
  const redundancy =
    channels.length > working.length ? redundancyOf(channels, working.length, distance, claims) : undefined;
  const system = { ...plain, moduli, legal, ...(redundancy && { redundancy }) };
  cx.declarations.systemSources.set(system, source);
  for (const claim of claims)
    if (claim.distance > distance) cx.report(describeFalseClaim(cx, source, system, code, claim));
  return system;
}

function workingModuli(cx: Context, source: SystemStatement, body: readonly Statement[]): Modulus[] {
  const statement = body.find((candidate): candidate is ModuliStatement => candidate.kind === 'moduli');
  if (statement?.auto) {
    reject(
      'not-supported',
      statement.span,
      '`moduli auto` is not supported yet',
      'list the moduli, as in `moduli 255, 256, 257`',
    );
  }
  const moduli = statement ? evaluateModuli(cx, statement) : [];
  if (moduli.length > 0) return moduli;
  if (cx.reporter.hasErrorIn(source.span)) throw new Rejection();
  const message = `the system \`${source.name.text}\` has no moduli`;
  return reject('missing-moduli', (statement ?? source.name).span, message, 'give it some, as in `moduli 7, 8, 9`');
}

function legalRange(cx: Context, source: SystemStatement, system: System): Interval {
  const type = cx.names.placed(source.body).find((statement) => statement.kind === 'range')?.type;
  if (!type) return system.capacity;
  if (type.residue || type.lengths.length > 0) {
    reject(
      'invalid-type',
      type.span,
      'a `range` is a plain type, without `rns` or `[...]`',
      'write it as in `range u16`',
    );
  }
  const { interval } = evaluateBounds(cx, required(type.bounds));
  if (encloses(system.capacity, interval)) return interval;
  const fix = growSystem(cx.names.source, source, { ...system, legal: interval }, interval);
  const code = isSigned(interval) && !system.signed ? 'negative-value' : 'range-overflow';
  const message = `the range is ${showInterval(interval)}, but the moduli of ${system.name} hold ${showInterval(system.capacity)}`;
  throw new Rejection(
    error(code, type.span, message, `${fix.title[0].toLowerCase()}${fix.title.slice(1)}, or narrow the range`, {
      fixes: [fix],
    }),
  );
}

function codeOf(channels: readonly Channel[], legal: Interval): Code {
  const moduliWhere = (trusted: boolean): bigint[] =>
    channels.filter((channel) => channel.trusted === trusted).map(({ value }) => value);
  return { values: size(legal), trusted: moduliWhere(true), fallible: moduliWhere(false) };
}

/** Without a claim, `redundant auto` detects one fault. */
function chooseChannels(
  cx: Context,
  { trusted, span }: ModuliStatement,
  code: Code,
  claims: readonly Claim[],
): Channel[] {
  const distance = Math.max(2, ...claims.map((claim) => claim.distance));
  spendOnSearch(cx, code, distance, span);
  return (trusted ? [chooseTrusted(code, distance)] : chooseRedundant(code, distance)).map((value) => ({
    value,
    trusted,
  }));
}

function redundancyOf(
  channels: readonly Channel[],
  working: number,
  distance: number,
  claims: readonly Claim[],
): Redundancy {
  const claimed = (kind: Claim['kind'], most: number): number =>
    Math.min(most, claims.find((claim) => claim.kind === kind)?.faults ?? most);
  return {
    moduli: channels.slice(working).map(({ value }) => value),
    trusted: channels.flatMap((channel, i) => (channel.trusted ? [i] : [])),
    distance,
    corrects: claimed('corrects', Math.floor((distance - 1) / 2)),
    detects: claimed('detects', distance - 1),
  };
}
