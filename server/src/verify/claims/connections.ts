import type { Bit, StateRegister, Wire } from '../../circuit/netlist';
import { pinsOf } from '../../design/pins';
import type { Signal } from '../../design/signal';
import { BINARY } from '../../elaborate/context';
import type { Word } from '../../graph/word';
import { mod } from '../../math/integers';
import { encloses, isSigned } from '../../math/interval';
import { extend } from '../gates/arithmetic';
import { legalRange, wordOf, type Built } from './inputs';

/** Where the netlist's ports and registers are not joined to the words that the claims speak of. */
export function connectionFaults(built: Built): string[] {
  const { design, elaboration, netlist } = built;
  const faults: string[] = [];
  const registers = new Map(netlist.registers.map((register) => [register.state, register]));
  const inputPins = new Map(
    design.inputs.flatMap((port) => pinsOf(port, design.system)).map(({ name }, i) => [name, netlist.inputs[i]]),
  );
  for (const signal of design.signals) {
    const { operation } = signal;
    for (const [part, word] of elaboration.words[signal.id]) {
      if (operation.kind === 'input') {
        const { name } = pinsOf(design.inputs[operation.port], design.system)[part === BINARY ? 0 : part];
        const isPin =
          netlist.wires.get(word) === inputPins.get(name) && encloses(word.interval, legalRange(design, signal, part));
        if (!isPin) faults.push(`${word.name} is not the port ${name}`);
      } else if (operation.kind === 'state' && !isRegister(built, registers, signal, operation.register, part, word)) {
        faults.push(`${word.name} is not its register`);
      }
    }
  }
  const outputPins = design.outputs.flatMap((port) => pinsOf(port, design.system).map((pin) => ({ ...pin, port })));
  outputPins.forEach(({ name, width, channel, port }, i) => {
    const { bits } = netlist.outputs[i];
    const word = channel === undefined ? wordOf(built, port.signal, BINARY) : elaboration.graph.outputs[i].word;
    if (bits.length !== width || !holds(built, bits, word)) faults.push(`${name} is not its value`);
  });
  return faults;
}

function isRegister(
  built: Built,
  registers: ReadonlyMap<Wire, StateRegister>,
  state: Signal,
  index: number,
  part: number,
  word: Word,
): boolean {
  const { design, netlist } = built;
  const { system } = design;
  const wire = netlist.wires.get(word);
  // Nothing reads it.
  if (!wire) return true;
  const { next, initial } = design.registers[index];
  const register = registers.get(wire);
  const source = wordOf(built, next, part);
  const stored = system.redundancy && part !== BINARY ? source?.interval : legalRange(design, state, part);
  const start = part === BINARY ? initial : mod(initial, system.moduli[part]);
  const isKept =
    stored !== undefined && encloses(word.interval, stored) && encloses(word.interval, { low: start, high: start });
  return isKept && register?.initial === start && register.done === undefined && holds(built, register.next, source);
}

function holds({ cells }: Built, bits: readonly Bit[], word: Word | undefined): boolean {
  const source = word && cells.sharedBits(word);
  return !!word && !!source && extend(source, isSigned(word.interval), bits.length).join() === bits.join();
}
