/** Base extension: the residues that a value has in channels that do not hold it yet. */
import type { System } from '../../design/system';
import type { WordGraph } from '../../graph/graph';
import { term, type Word } from '../../graph/word';
import { createBase } from '../../math/base';
import { product } from '../../math/integers';
import { below, type Interval } from '../../math/interval';
import type { MethodSource, ResidueValue } from '../method';
import { upTo } from '../steps';

/**
 * Every channel of the value in `range` that has the given residues in the given channels. `residues` is indexed by
 * channel. The range has at most as many values as those channels tell apart, and by default starts at 0.
 */
export function extendChannels(
  graph: WordGraph,
  methods: MethodSource,
  { moduli }: System,
  channels: readonly number[],
  residues: readonly Word[],
  range: Interval = below(product(channels.map((channel) => moduli[channel]))),
): Word[] {
  const missing = upTo(moduli.length).filter((channel) => !channels.includes(channel));
  const value = { residues: channels.map((channel) => residues[channel]), interval: range };
  const [from, to] = [channels, missing].map((group) => group.map((channel) => moduli[channel]));
  const found = extend(graph, methods, from, value, to);
  return moduli.map((_, channel) => (missing.includes(channel) ? found[missing.indexOf(channel)] : residues[channel]));
}

export function extendToRedundant(
  graph: WordGraph,
  methods: MethodSource,
  system: System,
  value: ResidueValue,
): Word[] {
  return extendChannels(graph, methods, system, upTo(system.base.moduli.length), value.residues, value.interval);
}

function extend(
  graph: WordGraph,
  methods: MethodSource,
  from: readonly bigint[],
  value: ResidueValue,
  to: readonly bigint[],
): Word[] {
  if (to.length === 0) return [];
  if (from.length > 1) return methods.pick('remainder').build(graph, createBase(from), value, to);
  const whole = graph.sumMod('', [term(1n, value.residues[0])], from[0], value.interval);
  return to.map((modulus) => graph.sumMod(`mod_${modulus}`, [term(1n, whole)], modulus));
}
