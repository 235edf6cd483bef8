import { evaluateGraph, type WordValue } from './evaluate';
import type { WordGraph } from './graph';
import type { Word } from './word';

/**
 * Every word's value on each clock that one sample takes; the last holds the results. `given` holds the inputs and the
 * state. Loops take turns in the order of their registers, as one may read the result of another.
 */
export function evaluateLoops(graph: WordGraph, given: ReadonlyMap<Word, bigint>): WordValue[][] {
  const variables = graph.registers.filter(({ done }) => done !== undefined);
  const sources = new Map([...given, ...variables.map(({ state, initial }) => [state, initial] as const)]);
  const clocks: WordValue[][] = [];
  for (;;) {
    const values = evaluateGraph(graph, sources);
    clocks.push(values);
    const running = variables.find(({ done }) => done && values[done.id] === 0n);
    if (!running) return clocks;
    for (const { state, next } of variables.filter(({ done }) => done === running.done)) {
      const value = values[next.id];
      if (value === undefined) throw new RangeError(`the loop variable ${state.name} has no next value`);
      sources.set(state, value);
    }
  }
}
