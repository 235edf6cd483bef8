import { pinsOf } from '../../design/pins';
import type { Signal } from '../../design/signal';
import { BINARY } from '../../elaborate/context';
import type { Word } from '../../graph/word';
import { mod } from '../../math/integers';
import { encloses, width } from '../../math/interval';
import { extend } from '../gates/arithmetic';
import type { Claim, ClaimResult } from './claim';
import { formulaFor } from './formulas';
import { Inputs, legalRange, wordOf, type Built } from './inputs';
import { formulaOf, type Formula } from './integers';
import { isSigned } from '../../math/interval';
import type { Bit, Netlist } from '../../circuit/netlist';

/**
 * One claim for each part of a signal that is in the hardware, and for each output. Results that one block makes from
 * the same inputs share a claim.
 */
export function claimsOf(built: Built): Claim[] {
  const { design, elaboration, cells } = built;
  const claims = new Map<unknown, Map<string, Claim & { results: ClaimResult[] }>>();
  const add = (signal: Signal, part: number, word: Word, describe: (inputs: Inputs) => Formula | undefined): void => {
    const inputs = new Inputs(built);
    const formula = cells.sharedBits(word) && describe(inputs);
    if (!formula) return;
    const { kind } = signal.operation;
    const isComparison = (kind === 'less' || kind === 'equal') && signal.operands[0].domain === 'residue';
    const ofBlock = claims.get(word.block) ?? new Map<string, Claim & { results: ClaimResult[] }>();
    const { variables, operands } = inputs;
    const key = `${kind} ${inputs.key}`;
    const claim = ofBlock.get(key) ?? { variables, operands, results: [], isComparison, isDecoder: kind === 'decode' };
    claims.set(word.block, ofBlock.set(key, claim));
    const decoding = signal.operation.kind === 'decode' ? signal.operation.result : undefined;
    const name = cells.wireName(word) ?? signal.name ?? kind;
    claim.results.push({ word, name, formula, legal: legalRange(design, signal, part), decoding });
  };

  for (const signal of design.signals) {
    for (const [part, word] of elaboration.words[signal.id]) {
      if (word === wordOf(built, signal, part))
        add(signal, part, word, (inputs) => formulaFor(built, inputs, signal, part));
    }
  }
  const pins = design.outputs.flatMap((port) => pinsOf(port, design.system).map(({ channel }) => ({ port, channel })));
  pins.forEach(({ port: { signal }, channel = BINARY }, i) => {
    const { word } = elaboration.graph.outputs[i];
    if (
      word === wordOf(built, signal, channel) &&
      (channel === BINARY || word.interval.high < design.system.moduli[channel])
    )
      return;
    add({ ...signal, operation: { kind: 'forward' } }, channel, word, (inputs) => {
      const index = inputs.word(signal, channel);
      return formulaOf((integers, values) => integers.remainder(values[index], design.system.moduli[channel]));
    });
  });
  return [...claims.values()].flatMap((ofBlock) => [...ofBlock.values()]);
}

/** Where the netlist's ports and registers are not joined to the words that the claims speak of. */
export function connectionFaults(built: Built, netlist: Netlist): string[] {
  const { design, elaboration, cells } = built;
  const { system } = design;
  const faults: string[] = [];
  const holds = (bits: readonly Bit[], word: Word | undefined): boolean => {
    const source = word && cells.sharedBits(word);
    return !!word && !!source && extend(source, isSigned(word.interval), bits.length).join() === bits.join();
  };

  const firstPins = design.inputs.reduce(
    (starts, port, i) => [...starts, starts[i] + pinsOf(port, system).length],
    [0],
  );
  for (const signal of design.signals) {
    const { operation } = signal;
    if (operation.kind !== 'input' && operation.kind !== 'state') continue;
    for (const [part, word] of elaboration.words[signal.id]) {
      const wire = netlist.wires.get(word);
      const isWideEnough = encloses(
        word.interval,
        legalRange({ ...design, system: { ...system, redundancy: undefined } }, signal, part),
      );
      if (operation.kind === 'input') {
        const isPin = wire === netlist.inputs[firstPins[operation.port] + Math.max(part, 0)];
        if (!isPin || !encloses(word.interval, legalRange(design, signal, part)))
          faults.push(`${word.name} is not its port`);
      } else if (wire) {
        const { next, initial } = design.registers[operation.register];
        const register = netlist.registers.find(({ state }) => state === wire);
        const start = part === BINARY ? initial : mod(initial, system.moduli[part]);
        const source = wordOf(built, next, part);
        const keepsAllBits =
          !system.redundancy || part === BINARY || (source && encloses(word.interval, source.interval));
        const isJoined = register && !register.done && register.initial === start && holds(register.next, source);
        if (!isJoined || !isWideEnough || !keepsAllBits) faults.push(`${word.name} is not its register`);
      }
    }
  }
  design.outputs
    .flatMap((port) => pinsOf(port, system))
    .forEach(({ name, interval }, i) => {
      const { bits } = netlist.outputs[i];
      if (bits.length !== width(interval) || !holds(bits, elaboration.graph.outputs[i].word))
        faults.push(`${name} is not its value`);
    });
  return faults;
}
