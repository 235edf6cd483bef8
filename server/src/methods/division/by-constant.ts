/** `%` and `/` by a positive constant. The dividend and the results have a residue for every channel. */
import type { System } from '../../design/system';
import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { floorDiv, gcd, inverse, product } from '../../math/integers';
import { below, interval, size } from '../../math/interval';
import type { MethodSource, ResidueValue } from '../method';
import { exactQuotient, scaled, upTo } from '../steps';
import { extendChannels } from './extension';

export function remainderByConstant(
  graph: WordGraph,
  methods: MethodSource,
  system: System,
  dividend: ResidueValue,
  divisor: bigint,
): Word[] {
  if (divisor === 1n) return system.moduli.map(() => graph.constant(0n));
  const channels = channelsOfDivisor(system, divisor);
  if (channels) return extendChannels(graph, methods, system, channels, dividend.residues);
  const [remainder] = remainders(graph, methods, system, dividend, [divisor]);
  return forwardEach(graph, methods, system.moduli, remainder);
}

/** Scaling: (X - X % m)·m⁻¹ wherever m has an inverse. */
export function quotientByConstant(
  graph: WordGraph,
  methods: MethodSource,
  system: System,
  dividend: ResidueValue,
  divisor: bigint,
): Word[] {
  if (divisor === 1n) return [...dividend.residues];
  const channels = channelsOfDivisor(system, divisor);
  const others = upTo(system.base.moduli.length).filter((channel) => !channels?.includes(channel));
  const range = interval(floorDiv(dividend.interval.low, divisor), floorDiv(dividend.interval.high, divisor));
  if (!channels || others.length === 0 || size(range) > product(others.map((channel) => system.moduli[channel]))) {
    return scaleInOneExtension(graph, methods, system, dividend, divisor);
  }
  // The remainder is already in the divisor's own channels, and the quotient fits the others.
  const remainder =
    channels.length === 1
      ? system.moduli.map(() => dividend.residues[channels[0]])
      : extendChannels(graph, methods, system, channels, dividend.residues);
  const scaledResidues = dividend.residues.map((residue, i) =>
    others.includes(i) ? scaleChannel(graph, i, system.moduli[i], [residue, remainder[i]], divisor) : residue,
  );
  return extendChannels(graph, methods, system, others, scaledResidues, range);
}

/**
 * A channel that shares a factor with m cannot divide by it, and the other channels may be too few to extend from.
 * But X % (m·p) is m·|⌊X/m⌋|_p + X % m, and it shares its work with X % m.
 */
function scaleInOneExtension(
  graph: WordGraph,
  methods: MethodSource,
  system: System,
  dividend: ResidueValue,
  divisor: bigint,
): Word[] {
  const sharing = system.moduli.filter((modulus) => gcd(modulus, divisor) > 1n);
  const [remainder, ...wide] = remainders(graph, methods, system, dividend, [
    divisor,
    ...sharing.map((p) => p * divisor),
  ]);
  return system.moduli.map((modulus, i) => {
    if (!sharing.includes(modulus)) return scaleChannel(graph, i, modulus, [dividend.residues[i], remainder], divisor);
    const part = wide[sharing.indexOf(modulus)];
    // Below a power of two, the remainder is only the low bits that the shift drops.
    if ((divisor & (divisor - 1n)) === 0n) return graph.quotient(`q${i}`, part, divisor);
    const multiple = graph.sum('', [term(1n, part), term(-1n, remainder)], below(divisor * (modulus - 1n) + 1n));
    return exactQuotient(graph, `q${i}`, multiple, divisor);
  });
}

function scaleChannel(
  graph: WordGraph,
  channel: number,
  modulus: bigint,
  [residue, remainder]: readonly [Word, Word],
  divisor: bigint,
): Word {
  const factor = inverse(divisor, modulus);
  graph.note(`inverse of ${divisor} modulo ${modulus}`, factor);
  return graph.sumMod(`q${channel}`, scaled(factor, [term(1n, residue), term(-1n, remainder)]), modulus);
}

/** A remainder by a divisor of one modulus is in that channel; the others need the whole value. */
function remainders(
  graph: WordGraph,
  methods: MethodSource,
  { base }: System,
  dividend: ResidueValue,
  divisors: readonly bigint[],
): Word[] {
  const channelOf = (divisor: bigint): number => base.moduli.findIndex((modulus) => modulus % divisor === 0n);
  const hard = divisors.filter((divisor) => channelOf(divisor) < 0);
  const value = { ...dividend, residues: dividend.residues.slice(0, base.moduli.length) };
  const found = hard.length > 0 ? methods.pick('remainder').build(graph, base, value, hard) : [];
  return divisors.map((divisor) =>
    hard.includes(divisor)
      ? found[hard.indexOf(divisor)]
      : graph.sumMod(`mod_${divisor}`, [term(1n, value.residues[channelOf(divisor)])], divisor),
  );
}

/** The working channels whose moduli multiply to the divisor, if there are such. */
function channelsOfDivisor({ base }: System, divisor: bigint): number[] | undefined {
  const channels = upTo(base.moduli.length).filter((channel) => divisor % base.moduli[channel] === 0n);
  return product(channels.map((channel) => base.moduli[channel])) === divisor ? channels : undefined;
}

function forwardEach(graph: WordGraph, methods: MethodSource, moduli: readonly bigint[], value: Word): Word[] {
  const tooSmall = moduli.filter((modulus) => modulus <= value.interval.high);
  const reduced = tooSmall.length > 0 ? methods.pick('forward').build(graph, tooSmall, value) : [];
  return moduli.map((modulus) => reduced[tooSmall.indexOf(modulus)] ?? value);
}
