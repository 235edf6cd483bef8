import { isConstant, isInverted, netOf, type Bit, type Bus, type Leaf } from '../circuit/netlist';
import { createVector, readPlaces, type Place } from './vector';

/** This many slices are easy to read, however short they are. */
const FEW_PIECES = 6;

/** Where in its block each net is: on an input, or on the output of a leaf. */
export class Sources {
  private readonly places = new Map<number, { bus: Bus; index: number }>();
  private readonly order: ReadonlyMap<Bus, number>;

  constructor(buses: readonly Bus[]) {
    this.order = new Map(buses.map((bus, i) => [bus, i]));
    for (const bus of buses) bus.bits.forEach((bit, index) => this.places.set(netOf(bit), { bus, index }));
  }

  inOrder(buses: Iterable<Bus>): Bus[] {
    return [...buses].sort((a, b) => (this.order.get(a) ?? 0) - (this.order.get(b) ?? 0));
  }

  of(bit: Bit): { bus: Bus; index: number } | undefined {
    return isConstant(bit) ? undefined : this.places.get(netOf(bit));
  }
}

export interface LeafInputs {
  readonly ports: readonly Bus[];
  /** What the contract leaves unsaid about them. */
  readonly notes: readonly string[];
}

/**
 * A leaf's ports are the buses of its contract, unless their bits are scattered, as those of a heap's columns are.
 * Then it takes whole words, which keeps the wiring out of the block, where a simulator would follow it bit by bit.
 */
export function leafInputs({ inputs }: Leaf, sources: Sources): LeafInputs {
  const pieces = inputs.reduce((total, { bits }) => total + countPieces(bits, sources), 0);
  const nets = inputs.flatMap(({ bits }) => bits.map(netOf));
  if (pieces > FEW_PIECES && 2 * pieces > nets.length) return wholeWords(inputs, sources);
  const isTied = nets.includes(0) || new Set(nets).size < nets.length;
  return { ports: inputs, notes: isTied ? ['It relies on its unused input bits being tied as at its instances.'] : [] };
}

function countPieces(bits: readonly Bit[], sources: Sources): number {
  const places = bits.map((bit) => sources.of(bit));
  return places.filter((at, i) => at && (at.bus !== places[i - 1]?.bus || at.index - 1 !== places[i - 1]?.index))
    .length;
}

function wholeWords(inputs: readonly Bus[], sources: Sources): LeafInputs {
  const words = new Set(inputs.flatMap(({ bits }) => bits.flatMap((bit) => sources.of(bit)?.bus ?? [])));
  const vectors = new Map(sources.inOrder(words).map((bus, i) => [bus, createVector(`w${i}`, bus.bits.length)]));
  const placeOf = (bit: Bit): Place => {
    const source = sources.of(bit);
    return { vector: source && vectors.get(source.bus), index: source?.index ?? 0, inverted: isInverted(bit) };
  };
  return {
    ports: [...vectors].map(([{ bits }, { name }]) => ({ name, bits })),
    notes: inputs.map(({ name, bits }) => `where ${name} = ${readPlaces(bits.map(placeOf))}`),
  };
}
