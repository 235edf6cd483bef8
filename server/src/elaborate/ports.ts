import { pinsOf } from '../design/pins';
import type { Word } from '../graph/word';
import { below, encloses, unsignedBits } from '../math/interval';
import { fullyReduced } from './arithmetic';
import { BINARY, type Context } from './context';

/** By port, the word of each part. Every pin is an input of the graph, read or not. */
export function buildInputs({ graph, design, system, opaque }: Context): Map<number, Word>[] {
  return design.inputs.map((port) => {
    const words = new Map<number, Word>();
    for (const { name, interval, width, channel } of pinsOf(port, system)) {
      let range = interval;
      if (channel !== undefined && system.redundancy) range = unsignedBits(width);
      else if (channel !== undefined && !opaque && encloses(below(system.moduli[channel]), port.interval)) {
        range = port.interval;
      }
      words.set(channel ?? BINARY, graph.input(name, range));
    }
    return words;
  });
}

export function buildOutputs(context: Context): void {
  for (const port of context.design.outputs) {
    for (const { name, interval, channel } of pinsOf(port, context.system)) {
      const built = context.word(port.signal, channel);
      const word = channel === undefined ? built : fullyReduced(context, port.signal, channel, built);
      context.nameWire(word, name);
      context.graph.output(name, word, interval);
    }
  }
}
