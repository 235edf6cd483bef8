import { ZERO, cellsOf, netOf, type Netlist } from '../netlist';

/** Picoseconds for each doubling of a net's readers. */
const DELAY_PER_DOUBLING = 45;
/** The gates' own delays allow for this many. */
const TYPICAL_READERS = 1.5;
/** An address bit goes to several gates of the table's first level. */
const TABLE_READERS = 4;

/**
 * By net, how much later a gate sees it for having to share it with other readers. The readers bear that, since after
 * a cut it is their flip-flop that drives them. Without it, a stage of adders and choices comes out much slower than a
 * stage of compressor tree that was given the same time.
 */
export function loadDelays(netlist: Netlist): Float64Array {
  // A buffer is only another name for its input.
  const sourceOf = Int32Array.from({ length: netlist.netCount }, (_, net) => net);
  const readers = new Float64Array(netlist.netCount);
  for (const { kind, inputs, outputs } of netlist.blocks.flatMap(cellsOf)) {
    // The delay of a select line is in its mux already.
    const sources = inputs.slice(kind === 'mux' ? 1 : 0).map((bit) => sourceOf[netOf(bit)]);
    if (kind === 'buffer') sourceOf[netOf(outputs[0])] = sources[0];
    else for (const source of sources) readers[source] += kind === 'table' ? TABLE_READERS : 1;
  }
  readers[netOf(ZERO)] = 0;
  return Float64Array.from(sourceOf, (source) =>
    Math.round(DELAY_PER_DOUBLING * Math.log2(Math.max(1, readers[source] / TYPICAL_READERS))),
  );
}
