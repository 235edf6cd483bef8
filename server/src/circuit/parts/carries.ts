import { chunks } from '../bits';
import type { Logic } from '../logic';
import { ZERO, not, type Bit } from '../netlist';
import { LEVEL, PrefixNetwork, joinGroups, type Group } from './prefix';

/**
 * Carries for speed come from a sparse Kogge-Stone network between short runs of columns. It has more gates than one
 * tree, but no gate drives many others, which saves more time than the gates cost.
 */

/** The carry into each column of an adder. */
export function straightCarries(logic: Logic, columns: readonly Group[]): Bit[] {
  const timeOf = ({ generate, propagate }: Group): number => logic.latest([generate, propagate]);
  const latest = Math.max(...columns.map(timeOf));
  // Low columns that arrive early have their carry ready by the time that the others start.
  let early = 1;
  while (early < columns.length && new PrefixNetwork(logic, columns.slice(0, early + 1)).time <= latest + 1.5 * LEVEL)
    early++;
  const runs = [columns.slice(0, early), ...chunks(columns.slice(early), columns.length - early > 32 ? 4 : 2)];
  const networks = runs.map((run) => new PrefixNetwork(logic, run));

  let groups = networks.slice(0, -1).map((network) => network.whole());
  for (let reach = 1; reach < groups.length; reach *= 2) {
    groups = groups.map((group, i, before) => (i < reach ? group : joinGroups(logic, before[i - reach], group)));
  }
  return networks.flatMap((network, i) =>
    i === 0 ? network.carries(ZERO, 1) : network.carries(groups[i - 1].generate, 0),
  );
}

/** How a ring of columns closes: the carry that enters its bottom, from what the whole ring generates and propagates. */
export type Closing = 'around' | 'inverted';

/**
 * The carry into each column of a ring. `around`: the carry out comes back in, and so does one where every column
 * propagates, which turns all ones into zero. `inverted`: its complement comes back in.
 */
export function ringCarries(logic: Logic, columns: readonly Group[], closing: Closing): Bit[] {
  const isSmall = logic.options.goal === 'area';
  const count = isSmall ? 1 : runCount(columns.length);
  const cuts = Array.from({ length: count + 1 }, (_, i) => Math.round((i * columns.length) / count));
  const networks = cuts.slice(1).map((end, i) => new PrefixNetwork(logic, columns.slice(cuts[i], end)));

  // A group that is reached across the ring's top is seen through the closing.
  const across = (group: Group): Group => (closing === 'around' ? group : mirrored(logic, group));
  // Where every column propagates, the carry is 1. The last level settles that, so that it needs no level of its own.
  const closed = ({ generate, propagate }: Group): Group => ({
    generate: logic.or(generate, propagate),
    propagate: ZERO,
  });
  let groups = networks.map((network) => network.whole());
  for (let reach = 1; reach < count; reach *= 2) {
    groups = groups.map((group, i, before) => {
      const lower = i < reach ? across(before[i - reach + count]) : before[i - reach];
      const closes = 2 * reach === count && (closing === 'around' || i < count - 1);
      return joinGroups(logic, closes ? closed(lower) : lower, group);
    });
  }
  return networks.flatMap((network, i) => {
    const { generate } = closed(i === 0 ? across(groups[count - 1]) : groups[i - 1]);
    return network.carries(generate, isSmall ? Infinity : 1);
  });
}

/** A power of two, so that the last level closes the ring exactly. */
function runCount(columns: number): number {
  const shortestRun = columns > 8 ? 2.5 : 1.5;
  return 2 ** Math.max(0, Math.floor(Math.log2(columns / shortestRun)));
}

/** The group that makes a carry where this one kills it. */
function mirrored(logic: Logic, { generate, propagate }: Group): Group {
  return { generate: logic.and(not(generate), not(propagate)), propagate: not(generate) };
}
