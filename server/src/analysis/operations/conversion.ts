import type { Domain, Signal } from '../../design/signal';
import type { System } from '../../design/system';
import { encloses, type Interval } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Context, Read } from '../context';
import { definedValue } from '../expect';
import { reject } from '../reporter';
import { noteNeed } from '../systems/blueprint';
import { dynamic, intervalOf, isInResidues, type Constant, type Dynamic, type Operand, type Scalar } from '../values';

/** The system of the block being checked; undefined at the top level, or if that system has errors. */
export function blockSystem(cx: Context, span: Span): System | undefined {
  return cx.place.block.system?.get(span);
}

export function fitsSystem(cx: Context, interval: Interval, span: Span): boolean {
  const system = blockSystem(cx, span);
  return !system || encloses(system.legal, interval);
}

/** Notes that the signal has to fit the system. All such places are checked together, when the design is complete. */
export function noteRead(cx: Context, read: Read): void {
  const isDue = !cx.place.isIdle && read.signal.domain === 'residue';
  if (isDue) noteNeed(cx, blockSystem(cx, read.span), read.signal.interval);
  if (isDue && !fitsSystem(cx, read.signal.interval, read.span))
    cx.place.block.reads.push({ ...read, call: cx.place.call });
}

export function toResidues(cx: Context, { value, span }: Operand<Scalar>): Signal {
  if (value.kind === 'constant')
    return value.faulty ? wordSignal(cx, value, span) : cx.signals.constant(value.value, 'residue', span);
  const { signal } = value;
  if (signal.domain === 'residue') return signal;
  if (signal.operation.kind === 'constant') return cx.signals.constant(signal.operation.value, 'residue', span);
  return cx.signals.add({ kind: 'forward' }, [signal], 'residue', signal.interval, span);
}

/** In residues, for an operation that needs the value itself. */
export function readResidues(cx: Context, operand: Operand<Scalar>, name?: string): Signal {
  const signal = toResidues(cx, operand);
  noteRead(cx, { signal, span: operand.span, name });
  return signal;
}

export function toBinary(cx: Context, operand: Operand<Scalar>, name?: string): Signal {
  const { value, span } = operand;
  if (value.kind === 'constant') return cx.signals.constant(definedValue(value, span), 'binary', span);
  if (value.domain === 'binary') return value.signal;
  const signal = readResidues(cx, operand, name);
  return cx.signals.add({ kind: 'reverse' }, [signal], 'binary', signal.interval, span);
}

export function toDomain(cx: Context, operand: Operand<Scalar>, domain: Domain): Signal {
  return domain === 'binary' ? toBinary(cx, operand) : toResidues(cx, operand);
}

/**
 * Both operands of a comparison or a division, in one domain: in residues if one is there already and the other
 * fits the system. A binary value need not fit, and then the work is done in binary.
 */
export function readTogether(cx: Context, a: Operand<Scalar>, b: Operand<Scalar>): [Signal, Signal] {
  const canJoin = ({ value, span }: Operand<Scalar>): boolean =>
    isInResidues(value) || fitsSystem(cx, intervalOf(value), span);
  const inResidues = !cx.place.inBinary && (isInResidues(a.value) || isInResidues(b.value)) && canJoin(a) && canJoin(b);
  const read = inResidues ? readResidues : toBinary;
  return [read(cx, a), read(cx, b)];
}

/** A constant as the output of the converter that would produce it, for a trace. */
export function unfoldConstant(cx: Context, value: Constant, span: Span): Dynamic {
  if (value.word) return dynamic(wordSignal(cx, value, span));
  const source = cx.signals.constant(value.value, 'binary', span);
  return dynamic(cx.signals.add({ kind: 'forward' }, [source], 'residue', source.interval, span));
}

export function checkSameSystem({ faulty, system }: Constant, expected: System | undefined, span: Span): void {
  if (!faulty || !expected || system === expected) return;
  const message = `this is a raw word of ${system?.name}, but the moduli here are those of ${expected.name}`;
  reject('wrong-kind', span, message, `write it as \`${expected.name}(...)\``);
}

function wordSignal(cx: Context, value: Constant, span: Span): Signal {
  checkSameSystem(value, blockSystem(cx, span), span);
  if (value.system !== blockSystem(cx, span)) return cx.signals.constant(value.value, 'residue', span);
  const entries = (value.word ?? []).map((residue) => cx.signals.constant(residue, 'binary', span));
  return cx.signals.add({ kind: 'from_residues' }, entries, 'residue', intervalOf(value), span);
}
