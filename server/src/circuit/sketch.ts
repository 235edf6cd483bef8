import type { WordGraph } from '../graph/graph';
import type { Word } from '../graph/word';
import { width } from '../math/interval';
import { GATE_AREAS, tableArea, type LoweringOptions } from './area';
import type { Cost } from './cost';
import { sketchSum } from './sketch-sum';
import { gateDelay, tableDelay } from './timing';
import { Usage, isFixed } from './usage';

const FREE: Cost = { area: 0, delay: 0 };

/**
 * The cost of a graph from its words' widths alone. It is rougher than `estimate` and hundreds of times faster, so it
 * picks the few graphs that are worth lowering.
 */
export function sketch(graph: WordGraph, options: LoweringOptions): Cost {
  const usage = new Usage(graph);
  const times = new Map<Word, number>();
  let [area, delay] = [0, 0];
  for (const word of usage.words) {
    const own = isFixed(word) ? FREE : sketchWord(word, usage, options);
    const time = word.operands.reduce((latest, operand) => Math.max(latest, times.get(operand) ?? 0), 0) + own.delay;
    times.set(word, time);
    area += own.area;
    delay = Math.max(delay, time);
  }
  return { area, delay };
}

function sketchWord(word: Word, usage: Usage, options: LoweringOptions): Cost {
  const { operation } = word;
  const signals = word.operands.filter((operand) => !isFixed(operand));
  const signalBits = signals.reduce((total, { interval }) => total + width(interval), 0);
  const bits = width(word.interval);
  const treeOf = (leaves: number, gateArea: number): Cost => ({
    area: gateArea * Math.max(0, leaves - 1),
    delay: gateDelay('and_or') * Math.log2(Math.max(1, leaves)),
  });
  switch (operation.kind) {
    case 'sum':
      return sketchSum(operation.terms, word.interval, operation.modulus, usage.joinsItsUser(word), options);
    case 'table':
      return signalBits < 2 ? FREE : { area: tableArea(signalBits, bits), delay: tableDelay(signalBits, bits) };
    case 'less':
    case 'equal':
      return treeOf(signalBits, signals.length > 1 ? GATE_AREAS.xor : GATE_AREAS.and);
    case 'all':
    case 'any':
      return treeOf(signals.length, GATE_AREAS.and);
    case 'parity':
      return treeOf(signals.length, GATE_AREAS.xor);
    case 'select': {
      const choices = word.operands.length - 1;
      return { area: GATE_AREAS.mux * bits * (choices - 1), delay: gateDelay('mux') * Math.sqrt(Math.log2(choices)) };
    }
    case 'one_hot':
      return {
        area: GATE_AREAS.and * bits * word.operands.length * 0.4,
        delay: 100 + treeOf(word.operands.length, 0).delay,
      };
    default:
      return FREE;
  }
}
