import { cellsOf, netOf, type Netlist } from '../netlist';

/** Picoseconds for each doubling of a net's readers. */
const DELAY_PER_DOUBLING = 75;
/** The gates' own delays allow for this many. */
const TYPICAL_READERS = 1.5;
/** An address bit goes to several gates of the table's first level. */
const TABLE_READERS = 4;

/**
 * By net, what its readers add to its driver's delay. Without it, a stage of adders and choices comes out much slower
 * than a stage of compressor tree that was given the same time.
 */
export function loadDelays(netlist: Netlist): Float64Array {
  const readers = new Float64Array(netlist.netCount);
  for (const { kind, inputs, outputs } of netlist.blocks.flatMap(cellsOf).reverse()) {
    // A buffer is only a name: its readers are its input's. The delay of a select line is in its mux already.
    const weight = kind === 'buffer' ? readers[netOf(outputs[0])] : kind === 'table' ? TABLE_READERS : 1;
    for (const bit of inputs.slice(kind === 'mux' ? 1 : 0)) readers[netOf(bit)] += weight;
    if (kind === 'buffer') readers[netOf(outputs[0])] = 0;
  }
  return readers.map((count) => Math.round(DELAY_PER_DOUBLING * Math.log2(Math.max(1, count / TYPICAL_READERS))));
}
