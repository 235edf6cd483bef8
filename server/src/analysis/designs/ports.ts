import type { OutputPort, Port } from '../../design/design';
import type { Signal } from '../../design/signal';
import { BOOL, encloses, formatInterval, union } from '../../math/interval';
import type { Span } from '../../source/span';
import type { InputStatement, Name, OutputStatement, TypeNode } from '../../syntax/tree';
import { declareValue, valueOf } from '../block';
import type { Block, Context } from '../context';
import { insert, replaceAll } from '../edits';
import { blockSystem, readResidues, toBinary } from '../operations/conversion';
import { reject, required } from '../reporter';
import { noteResiduePort } from '../systems/blueprint';
import { checkTypeFits, evaluateType, fillShape, hasShape, type Type } from '../types';
import { dynamic, intervalOf, mapScalars, scalarsOf, type Dynamic, type Operand, type Value } from '../values';
import { showInterval, showNumber, showShape, typeNameFor, worstEnd } from '../wording';

/** A declared input or output: one port, or one for each element of an array. */
export interface PortGroup<P extends Port = Port> {
  readonly name: Name;
  /** Its lists are the array's. */
  readonly shape: Value;
  readonly ports: readonly P[];
}

export interface InputPort extends Port {
  readonly signal: Signal;
}

export function declareInputs(cx: Context, block: Block, { names, type: node }: InputStatement): void {
  const lazyType = cx.lazy(names[0].text, block, () => {
    const type = portType(cx, node);
    if (type.residue) checkTypeFits(cx, type, names[0].text, node.span);
    return type;
  });
  for (const name of names) {
    declareValue(cx, block, name, () => {
      const { residue, interval, isBool, lengths } = required(lazyType.get(name.span));
      return fillShape(lengths, () =>
        dynamic(cx.signals.input(residue ? 'residue' : 'binary', interval, name.span), isBool),
      );
    });
  }
}

function portType(cx: Context, node: TypeNode): Type {
  if (node.residue) noteResiduePort(cx, blockSystem(cx, node.span), node.span);
  return evaluateType(cx, node);
}

export function inputGroup(cx: Context, name: Name): PortGroup<InputPort> {
  const shape = required(valueOf(cx, name));
  const ports: InputPort[] = [];
  mapScalars(shape, (scalar, suffix) => {
    const { domain, interval, isBool, signal } = scalar as Dynamic;
    ports.push({ name: name.text + suffix, domain, interval, isBool, span: name.span, signal });
    return scalar;
  });
  return { name, shape, ports };
}

export function outputGroup(cx: Context, statement: OutputStatement): PortGroup<OutputPort> {
  const { name, type: node } = statement;
  const written = valueOf(cx, name);
  const type = node && portType(cx, node);
  const shape = required(written);
  const { span } = statement.value;
  if (node && type) checkOutputType(cx, name.text, { value: shape, span }, type, node);
  const ports: OutputPort[] = [];
  const atPorts = mapScalars(shape, (value, suffix) => {
    const signal = (type?.residue ? readResidues : toBinary)(cx, { value, span }, name.text);
    const isBool = (type ?? value).isBool;
    const interval = type?.interval ?? (isBool ? BOOL : intervalOf(value));
    ports.push({ name: name.text + suffix, domain: signal.domain, interval, isBool, span: name.span, signal });
    return value.kind === 'signal' ? { ...value, domain: signal.domain } : value;
  });
  cx.nameFacts.replace(required(cx.names.bindingOf(name)), atPorts);
  return { name, shape, ports };
}

export function checkShape(name: string, { value, span }: Operand, type: Type, typeSpan?: Span): void {
  if (hasShape(value, type.lengths)) return;
  const declared = type.lengths.length === 0 ? 'a single value' : `an array of ${type.lengths.join(' by ')}`;
  const isNested = value.kind === 'list' && value.depth > 1;
  const message = `\`${name}\` is ${declared}, but this is ${showShape(value)}${isNested ? ' lists' : ''}`;
  const canExtend = typeSpan && type.lengths.length === 0 && value.kind === 'list' && !isNested && value.size > 0;
  const fixes = canExtend
    ? [{ title: `Make it an array of ${value.size}`, edits: [insert(typeSpan.end, `[${value.size}]`)] }]
    : [];
  reject('shape-mismatch', span, message, 'make the type and the value agree; `u8[4]` is an array of 4', { fixes });
}

function checkOutputType(cx: Context, name: string, operand: Operand, type: Type, node: TypeNode): void {
  checkShape(name, operand, type, node.span);
  // A bare `rns` is the system's range, which reading the value checks.
  if (!node.bounds) return;
  if (type.residue) checkTypeFits(cx, type, name, node.span);
  const actual = scalarsOf(operand.value)
    .map((scalar) => (scalar.kind === 'signal' ? scalar.signal.interval : intervalOf(scalar)))
    .reduce(union);
  if (encloses(type.interval, actual)) return;
  // Rounding up to whole bits could pass the system's range, which an `rns` type has to fit.
  const wider = type.residue ? formatInterval(actual) : typeNameFor(actual);
  const message = `\`${name}\` can reach ${showNumber(worstEnd(actual, type.interval))}, but its type holds ${showInterval(type.interval)}`;
  const help = `widen the type to ${wider}, or narrow the value with \`clamp\`, \`>>\` or \`%\``;
  const fixes = [replaceAll(`Widen the type to ${wider}`, [node.bounds.span], wider)];
  reject('type-too-narrow', node.bounds.span, message, help, {
    fixes,
    related: [{ span: operand.span, message: showInterval(actual) }],
  });
}
