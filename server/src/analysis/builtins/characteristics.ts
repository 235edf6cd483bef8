import type { Characteristic } from '../../design/signal';
import type { System } from '../../design/system';
import type { Base } from '../../math/base';
import { sum } from '../../math/integers';
import { below, includes, interval, point, type Interval } from '../../math/interval';
import { characteristicOf, digitOf } from '../../model/characteristics';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { definedValue, expectScalar } from '../expect';
import { readResidues } from '../operations/conversion';
import { Rejection } from '../reporter';
import { noteNeed } from '../systems/blueprint';
import { describeOverflow } from '../systems/overflow';
import { constant, dynamic, list, type Value } from '../values';
import { fixedSystemFor, unfoldIfTracing, type Builtin, type Call } from './builtin';
import { spendOnWord } from './tuples';

export const CHARACTERISTICS = {
  digits: { argumentsIn: 'residue', apply: digits },
  rank: characteristic('rank'),
  normalized_rank: characteristic('normalized_rank'),
  core: characteristic('core'),
  diagonal: characteristic('diagonal'),
  pirlo: characteristic('pirlo'),
  interval_index: characteristic('interval_index'),
} satisfies Record<string, Builtin>;

/** A constant that is read as residues has to fit, as a signal would. */
export function checkConstantFits(cx: Context, system: System, value: bigint, span: Span): bigint {
  noteNeed(cx, system, point(value));
  if (includes(system.legal, value)) return value;
  throw new Rejection(describeOverflow(cx, system, { interval: point(value), span, canWrap: true }));
}

function digits(cx: Context, call: Call): Value {
  const system = fixedSystemFor(cx, call);
  const operand = unfoldIfTracing(cx, expectScalar(call.args[0]));
  const { base } = system;
  spendOnWord(cx, system, call.span);
  if (operand.value.kind === 'constant') {
    const value = checkConstantFits(cx, system, definedValue(operand.value, operand.span), operand.span);
    return list(base.moduli.map((_, position) => constant(digitOf(base, value, position))));
  }
  const source = readResidues(cx, operand);
  return list(
    base.moduli.map((modulus, position) =>
      dynamic(cx.signals.add({ kind: 'digit', position }, [source], 'binary', below(modulus), call.span)),
    ),
  );
}

function characteristic(name: Characteristic): Builtin {
  const apply = (cx: Context, call: Call): Value => {
    const system = fixedSystemFor(cx, call);
    const operand = unfoldIfTracing(cx, expectScalar(call.args[0]));
    spendOnWord(cx, system, call.span);
    if (operand.value.kind === 'constant') {
      const value = checkConstantFits(cx, system, definedValue(operand.value, operand.span), operand.span);
      return constant(characteristicOf(name, system.base, value));
    }
    const source = readResidues(cx, operand);
    return dynamic(
      cx.signals.add({ kind: 'characteristic', name }, [source], 'binary', rangeOf(name, system.base), call.span),
    );
  };
  return { argumentsIn: 'residue', apply };
}

/** Over all the values of the base. */
function rangeOf(name: Characteristic, base: Base): Interval {
  const { channels, range } = base;
  const last = channels[channels.length - 1];
  switch (name) {
    case 'normalized_rank':
      return interval(0n, sum(channels.map((c) => c.cofactor * (c.modulus - 1n))) / range);
    case 'interval_index': {
      const terms = channels.slice(0, -1).map((c) => (last.radix / c.modulus) * (c.modulus - 1n));
      return interval(-(sum(terms) / last.radix), last.modulus - 1n);
    }
    default:
      // The rest are greatest at P - 1, where the value and every residue are.
      return interval(0n, characteristicOf(name, base, range - 1n));
  }
}
