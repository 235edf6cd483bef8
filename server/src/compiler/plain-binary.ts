import type { Design } from '../design/design';
import type { Operation, Signal } from '../design/signal';
import { product } from '../math/integers';
import { add, below, point, type Interval } from '../math/interval';

/** The design asks about its residues themselves, so it has no meaning without them. */
export class NeedsResidues extends Error {}

/**
 * The same integers computed without residues, to compare against. Residue ports become binary ones, and no fault is
 * assumed, so `correct(e)` is e.
 */
export function inPlainBinary(design: Design): Design {
  const { system } = design;
  const signals: Signal[] = [];
  const copies = new Map<Signal, Signal>();
  const copyOf = (signal: Signal): Signal => copies.get(signal) as Signal;

  for (const signal of design.signals) {
    const { operation, span } = signal;
    const operands = signal.operands.map(copyOf);
    const make = (made: Operation, from: Signal[], interval: Interval = signal.interval, name?: string): Signal => {
      signals.push({ id: signals.length, operation: made, operands: from, domain: 'binary', interval, span, name });
      return signals[signals.length - 1];
    };
    const constant = (value: bigint): Signal => make({ kind: 'constant', value }, [], point(value));
    const offset = (value: Signal, by: bigint): Signal =>
      by === 0n ? value : make({ kind: 'add' }, [value, constant(by)], add(value.interval, point(by)));
    const remainder = (value: Signal, modulus: bigint): Signal =>
      make({ kind: 'remainder' }, [value, constant(modulus)], below(modulus));

    const translate = (): Signal => {
      switch (operation.kind) {
        case 'forward':
        case 'reverse':
          return operands[0];
        case 'wrap': {
          const { low } = system.capacity;
          return offset(remainder(offset(operands[0], -low), system.base.range), low);
        }
        case 'channel_remainder':
          return remainder(operands[0], product(operation.channels.map((channel) => system.moduli[channel])));
        case 'residue':
          return remainder(operands[0], system.moduli[operation.channel]);
        case 'decode':
          return operation.result === 'correct' ? operands[0] : constant(0n);
        case 'from_residues':
        case 'digit':
        case 'characteristic':
        case 'inverse':
        case 'overflows':
          throw new NeedsResidues(`${design.name} works on the residues themselves, so it has no plain binary form`);
        default:
          return make(operation, operands, signal.interval, signal.name);
      }
    };
    copies.set(signal, translate());
  }

  return {
    ...design,
    system: { ...system, moduli: system.base.moduli, redundancy: undefined },
    inputs: design.inputs.map((port) => ({ ...port, domain: 'binary' })),
    outputs: design.outputs.map((port) => ({ ...port, domain: 'binary', signal: copyOf(port.signal) })),
    signals,
    registers: design.registers.map(({ state, next, initial }) => ({
      state: copyOf(state),
      next: copyOf(next),
      initial,
    })),
    methods: {},
    tests: [],
  };
}
