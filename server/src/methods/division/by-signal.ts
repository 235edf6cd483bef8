import type { System } from '../../design/system';
import type { WordGraph } from '../../graph/graph';
import type { Word } from '../../graph/word';
import { intersection, interval } from '../../math/interval';
import type { MethodSource, ResidueValue } from '../method';
import { restoringDivision, type Division } from './restoring';

/** Floor division of values in residues by long division of their binary forms. The results are binary. */
export function divideBySignal(
  graph: WordGraph,
  methods: MethodSource,
  { base, capacity }: System,
  dividend: ResidueValue,
  divisor: ResidueValue,
): Division {
  const binary = (name: string, { residues, interval: range }: ResidueValue): Word =>
    graph.within(name, methods.pick('reverse').build(graph, base, residues, range), range);
  const positive = intersection(divisor.interval, interval(1n, capacity.high)) ?? divisor.interval;
  const by = binary('divisor', { ...divisor, interval: positive });
  const division = restoringDivision(graph, binary('dividend', dividend), by);
  const bySignal = methods.requested('remainder')?.bySignal && methods.pick('remainder').bySignal;
  return bySignal ? { ...division, remainder: bySignal(graph, base, dividend, by) } : division;
}
