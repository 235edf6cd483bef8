import { components } from '../circuit/pipeline/components';
import type { Design } from '../design/design';
import type { Signal } from '../design/signal';

/** By signal, a number that the signals of one feedback loop have in common. */
export function findLoops(design: Design): Int32Array {
  const readBy = ({ operation, operands }: Signal): readonly Signal[] =>
    operation.kind === 'state' ? [design.registers[operation.register].next] : operands;
  const loops = new Int32Array(design.signals.length);
  components(loops.length, (id) => readBy(design.signals[id]).map((read) => read.id)).forEach((members, loop) => {
    for (const id of members) loops[id] = loop;
  });
  return loops;
}
