import { isClocked, type Design, type Port } from '../design/design';
import { pinsOf } from '../design/pins';
import { formatInterval } from '../math/interval';
import type { Span } from '../source/span';
import type { PortDeclaration } from './library';
import { declarator } from './text';

export interface TopPort extends PortDeclaration {
  readonly name: string;
  readonly width: number;
  readonly span?: Span;
}

/** Clock and reset, then each side's handshake before its data. */
export function topPorts(design: Design): TopPort[] {
  const control = (direction: string, name: string, present: boolean, note?: string): TopPort[] =>
    present ? [{ name, width: 1, text: `${direction} wire ${name}`, note }] : [];
  const data = (direction: string, port: Port): TopPort[] =>
    pinsOf(port, design.system).map(({ name, width, signed, channel }) => ({
      name,
      width,
      text: `${direction} wire ${declarator(name, width, signed)}`,
      note: (channel === undefined ? '' : `mod ${design.system.moduli[channel]}, of `) + formatInterval(port.interval),
      span: port.span,
    }));
  const clocked = isClocked(design);
  return [
    ...control('input', 'clk', clocked),
    ...control('input', 'rst', clocked, 'Synchronous, active high'),
    ...control('input', 'in_valid', clocked),
    ...control('output', 'in_ready', design.stream),
    ...design.inputs.flatMap((port) => data('input', port)),
    ...control('output', 'out_valid', clocked),
    ...control('input', 'out_ready', design.stream),
    ...design.outputs.flatMap((port) => data('output', port)),
  ];
}
