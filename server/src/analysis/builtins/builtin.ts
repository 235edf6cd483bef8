import type { Domain } from '../../design/signal';
import type { System } from '../../design/system';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { blockSystem, checkSameSystem, unfoldConstant } from '../operations/conversion';
import { reject, required } from '../reporter';
import { noteDependence } from '../systems/blueprint';
import type { Bounds } from '../types';
import { scalarsOf, type Operand, type Scalar, type Value } from '../values';

export interface Call {
  readonly name: string;
  /** As many as the table of built-ins allows, without a type. */
  readonly args: readonly Operand[];
  readonly type?: Bounds;
  readonly span: Span;
}

export interface Builtin {
  /** Where `+ - *` in its arguments happen. By default, where they do around the call. */
  readonly argumentsIn?: Domain;
  /** Its last argument is a type. */
  readonly takesType?: boolean;
  apply(cx: Context, call: Call): Value;
}

/** The block's system; at the top level, that of a residue tuple in the argument, or else the file's only one. */
export function systemFor(cx: Context, { name, args, span }: Call): System {
  const constants = scalarsOf(args[0].value).filter((scalar) => scalar.kind === 'constant');
  const system = cx.place.block.system
    ? required(blockSystem(cx, span))
    : constants.find((value) => value.system)?.system;
  constants.forEach((value) => checkSameSystem(value, system, args[0].span));
  const { systems } = cx.declarations;
  if (system || systems.size === 1) return system ?? required([...systems.values()][0].get(span));
  const reason = systems.size === 0 ? 'there is no system' : 'there is more than one system';
  const help = 'write it inside a system or a design, or give it a residue tuple such as `S(1, 2, 3)`';
  return reject('needs-system', span, `\`${name}\` needs moduli, and ${reason}`, help);
}

/** For a built-in whose value depends on the moduli. */
export function fixedSystemFor(cx: Context, call: Call): System {
  const system = systemFor(cx, call);
  noteDependence(cx, system, `\`${call.name}\``, call.span);
  return system;
}

/** For a trace, a constant goes through the hardware as a signal would. */
export function unfoldIfTracing(cx: Context, operand: Operand<Scalar>): Operand<Scalar> {
  const { value, span } = operand;
  return cx.unfolds && value.kind === 'constant' ? { value: unfoldConstant(cx, value, span), span } : operand;
}
