import { below, isSigned, width, type Interval } from '../math/interval';
import type { Port } from './design';
import type { System } from './system';

/** One Verilog port: a binary port, or one channel of a residue port. */
export interface Pin {
  readonly name: string;
  readonly interval: Interval;
  readonly width: number;
  readonly signed: boolean;
  readonly channel?: number;
}

export function pinsOf(port: Port, system: System): Pin[] {
  if (port.domain === 'binary') return [pin(port.name, port.interval)];
  return system.moduli.map((modulus, channel) => ({ ...pin(`${port.name}_r${channel}`, below(modulus)), channel }));
}

function pin(name: string, interval: Interval): Pin {
  return { name, interval, width: width(interval), signed: isSigned(interval) };
}
