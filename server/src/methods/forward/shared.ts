import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import { lcm, orderOfTwo, pow2 } from '../../math/integers';
import { width } from '../../math/interval';
import type { ForwardMethod } from '../method';
import { foldedBlocks } from './blocks';
import { reduceByPeriod } from './periodic';

interface Group {
  readonly channels: number[];
  /** The lcm of the channels' periods, if that is shorter than the input. */
  period?: number;
}

export const shared: ForwardMethod = {
  name: 'shared',
  summary: 'Reduces once for a group of channels, and then for each of them.',
  formula: 'common = |X| mod 2^L − 1, L the lcm of the periods in the group; r = |common|_p',
  needs: 'no redundant moduli; a channel shares only where L is shorter than the input',
  goodFor: 'small area with wide inputs and moduli such as 2^n − 1 and 2^n + 1',
  whyNot: ({ system }) =>
    system.redundancy &&
    `${system.name} has redundant moduli, and one fault in shared logic would reach several channels`,
  groups: (moduli, inputWidth) => groupByPeriod(moduli, inputWidth).map((group) => group.channels),
  build(graph, moduli, value) {
    const residues: Word[] = [];
    for (const { channels, period } of groupByPeriod(moduli, width(value.interval))) {
      const common = period && channels.length > 1 ? reduceForAll(graph, value, period) : value;
      for (const channel of channels) residues[channel] = reduceByPeriod(graph, moduli[channel], common);
    }
    return residues;
  },
};

function reduceForAll(graph: WordGraph, value: Word, length: number): Word {
  graph.note('L', BigInt(length));
  return graph.sumMod('common', foldedBlocks(graph, value, { length, skip: 0, ratio: 1n }), pow2(length) - 1n);
}

/** Each channel joins the group whose L it keeps shortest. */
function groupByPeriod(moduli: readonly bigint[], inputWidth: number): Group[] {
  const groups: Group[] = [];
  moduli.forEach((modulus, channel) => {
    const period = orderOfTwo(modulus, 1n, inputWidth - 1);
    const jointPeriod = (group: Group): number =>
      period && group.period ? Number(lcm(BigInt(period), BigInt(group.period))) : inputWidth;
    const best = groups
      .filter((group) => jointPeriod(group) < inputWidth)
      .sort((a, b) => jointPeriod(a) - jointPeriod(b))
      .at(0);
    if (best) {
      best.period = jointPeriod(best);
      best.channels.push(channel);
    } else {
      groups.push({ channels: [channel], period });
    }
  });
  return groups;
}
