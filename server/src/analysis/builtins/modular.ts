import type { Signal } from '../../design/signal';
import type { System } from '../../design/system';
import { ceilLog2 } from '../../math/integers';
import { below, encloses, unsignedBits } from '../../math/interval';
import { applicableMethods, METHODS } from '../../methods/catalog';
import { channelInverse, wordOf, wrapValue } from '../../model/words';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { expectScalar } from '../expect';
import { add, subtract } from '../operations/arithmetic';
import { toResidues } from '../operations/conversion';
import { remainder } from '../operations/division';
import * as rules from '../operations/interval-rules';
import { integerOrWord } from '../operations/words';
import { reject } from '../reporter';
import { isPlain } from '../systems/overflow';
import { constant, dynamic, list, mapScalars, type Operand, type Scalar, type Value } from '../values';
import { fixedSystemFor, unfoldIfTracing, type Builtin, type Call } from './builtin';
import { constantInverse, spendOnEuclid } from './number-theory';
import { spendOnWord } from './tuples';

/** These work in each channel alone, so their operand need not fit the system. */
export const MODULAR = {
  wrap: { apply: wrap },
  inverse: {
    argumentsIn: 'residue',
    apply: (cx, call) => (call.args.length === 2 ? constantInverse : inverse)(cx, call),
  },
  residues: { argumentsIn: 'residue', apply: residues },
} satisfies Record<string, Builtin>;

function plainSystemFor(cx: Context, call: Call): System {
  const system = fixedSystemFor(cx, call);
  if (isPlain(system)) return system;
  const message = `\`${call.name}\` works modulo P, but ${system.name} has \`${system.redundancy ? 'redundant' : 'range'}\``;
  return reject(
    'needs-plain-system',
    call.span,
    message,
    'use `% m` on a value that fits, or a system without `redundant` and `range`',
  );
}

function wrap(cx: Context, call: Call): Value {
  const system = plainSystemFor(cx, call);
  const [argument, span] = [call.args[0], call.span];
  return mapScalars(argument.value, (value) => {
    if (value.kind === 'constant') return { ...constant(wrapValue(system, value.value)), system };
    if (encloses(system.capacity, value.interval)) return { ...value, isBool: false };
    const operand = { value, span: argument.span };
    const interval = rules.wrap(value.interval, system.capacity);
    if (value.domain === 'residue' || !cx.place.inBinary) {
      return dynamic(cx.signals.add({ kind: 'wrap' }, [toResidues(cx, operand)], 'residue', interval, span));
    }
    return wrapInBinary(cx, system, operand, span);
  });
}

function wrapInBinary(cx: Context, { capacity, base }: System, operand: Operand<Scalar>, span: Span): Scalar {
  const at = (value: Scalar): Operand<Scalar> => ({ value, span });
  const [low, range] = [at(constant(capacity.low)), at(constant(base.range))];
  if (capacity.low === 0n) return remainder(cx, operand, range, span);
  return add(cx, [at(remainder(cx, at(subtract(cx, operand, low, span)), range, span)), low], span);
}

function inverse(cx: Context, call: Call): Value {
  const system = plainSystemFor(cx, call);
  const operand = unfoldIfTracing(cx, expectScalar(call.args[0]));
  if (operand.value.kind === 'constant') {
    for (const modulus of system.moduli) spendOnEuclid(cx, modulus, call.span);
    spendOnWord(cx, system, call.span);
    return { ...constant(channelInverse(system, operand.value.value)), system };
  }
  if (applicableMethods('inverse', { system }).length === 0) {
    const reasons = METHODS.inverse.map((method) => `\`${method.name}\`: ${method.whyNot?.({ system })}`).join('; ');
    reject(
      'method-not-applicable',
      call.span,
      `no method can build \`inverse\` over ${system.name} (${reasons})`,
      'use smaller or prime moduli',
    );
  }
  return dynamic(cx.signals.add({ kind: 'inverse' }, [toResidues(cx, operand)], 'residue', system.capacity, call.span));
}

function residues(cx: Context, call: Call): Value {
  const system = fixedSystemFor(cx, call);
  const operand = unfoldIfTracing(cx, expectScalar(call.args[0]));
  spendOnWord(cx, system, call.span);
  if (operand.value.kind === 'constant') return list(wordOf(system, integerOrWord(operand.value)).map(constant));
  const source = toResidues(cx, operand);
  const isRaw = system.redundancy && mayHoldAnyBits(source);
  return list(
    system.moduli.map((modulus, channel) => {
      const interval = isRaw ? unsignedBits(ceilLog2(modulus)) : below(modulus);
      return dynamic(cx.signals.add({ kind: 'residue', channel }, [source], 'binary', interval, call.span));
    }),
  );
}

/** Ports and raw words may, and these pass their bits on unreduced. */
function mayHoldAnyBits({ operation }: Signal): boolean {
  return ['input', 'from_residues', 'state', 'select', 'assume'].includes(operation.kind);
}
