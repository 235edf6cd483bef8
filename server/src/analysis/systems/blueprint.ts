import type { System } from '../../design/system';
import { union, type Interval } from '../../math/interval';
import type { Span } from '../../source/span';
import type { SystemStatement } from '../../syntax/tree';
import type { Context } from '../context';
import { reject } from '../reporter';
import { pinModuli } from './pin';

export interface CheckChannel {
  readonly value: bigint;
  readonly trusted: boolean;
}

/** What a file says and asks of a system, its working moduli aside: all that it takes to choose others. */
export interface Blueprint {
  readonly source: SystemStatement;
  /** That of `range`. */
  readonly range?: Interval;
  readonly declared: readonly CheckChannel[];
  /** There with `redundant auto`. */
  readonly added?: { readonly trusted: boolean };
  /** The least that the claims need. */
  readonly distance: number;
  /** Holds 0 and every value that has to fit. */
  need: Interval;
  /** Holds the operands of `overflows`, which the moduli of all the channels have to tell apart. */
  watched?: Interval;
  hasResiduePorts?: boolean;
  /** The first thing found whose value would differ with other moduli. */
  dependence?: string;
}

/** An expression from outside the file, and code that never runs, ask nothing of a system. */
function blueprintOf(cx: Context, system: System | undefined): Blueprint | undefined {
  const { block, isIdle } = cx.place;
  return system && !isIdle && !block.isLoneExpression ? cx.declarations.blueprints.get(system) : undefined;
}

export function noteNeed(cx: Context, system: System | undefined, interval: Interval): void {
  const blueprint = blueprintOf(cx, system);
  if (blueprint) blueprint.need = union(blueprint.need, interval);
}

export function noteWatched(cx: Context, system: System, interval: Interval): void {
  const blueprint = blueprintOf(cx, system);
  if (blueprint) blueprint.watched = union(blueprint.watched ?? interval, interval);
}

export function hasRange(cx: Context, system: System): boolean {
  return cx.declarations.blueprints.get(system)?.range !== undefined;
}

/** `what` has a value that depends on the moduli, which `moduli auto` cannot promise to keep. */
export function noteDependence(cx: Context, system: System, what: string, span: Span, otherwise?: string): void {
  const blueprint = blueprintOf(cx, system);
  if (!blueprint) return;
  blueprint.dependence ??= what;
  if (system.isAuto) refuse(cx, system, blueprint, span, `the value of ${what} depends on the moduli`, otherwise);
}

export function noteResiduePort(cx: Context, system: System | undefined, span: Span): void {
  const blueprint = blueprintOf(cx, system);
  if (!system || !blueprint) return;
  blueprint.hasResiduePorts = true;
  if (!system.isAuto) return;
  refuse(
    cx,
    system,
    blueprint,
    span,
    'the wires of a residue port depend on the moduli',
    'give the port a binary type',
  );
}

/** `rns` alone is the system's range. */
export function noteWholeRange(cx: Context, system: System, span: Span): void {
  const blueprint = blueprintOf(cx, system);
  if (!blueprint || blueprint.range || !system.isAuto) return;
  refuse(cx, system, blueprint, span, 'the range of `rns` depends on the moduli', 'give it bounds, as in `rns u16`');
}

function refuse(cx: Context, system: System, blueprint: Blueprint, span: Span, cause: string, otherwise = ''): never {
  const message = `${cause}, and those of ${system.name} are \`auto\`, so a later release may choose others`;
  const help = `list the moduli of ${system.name}${otherwise && `, or ${otherwise}`}`;
  const fixes = cx.declarations.isProbe ? [] : [pinModuli(cx.names.source, blueprint.source, system)];
  return reject('needs-fixed-moduli', span, message, help, { fixes });
}
