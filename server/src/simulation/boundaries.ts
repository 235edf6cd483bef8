import type { Design, Port } from '../design/design';
import { ascending, pow2 } from '../math/integers';
import { includes, width } from '../math/interval';
import { Model } from '../model/model';

const MOST_COMBINATIONS = 400;
const MOST_THRESHOLDS = 8;
const MOST_PUSHED_OUTPUTS = 4;

/** 0, ±1, both ends and their neighbours, and both sides of where the sign, or the top bit, changes. */
export function edgesOf(design: Design, port: Port): bigint[] {
  const { low, high } = port.interval;
  const half = (design.system.base.range + 1n) / 2n;
  const topBit = pow2(width(port.interval) - 1);
  return distinctWithin(port, [0n, 1n, -1n, low, low + 1n, high - 1n, high, half - 1n, half, topBit - 1n, topBit]);
}

/** The edges, and the values around each modulus and each constant that the design compares with or divides by. */
export function landmarksOf(design: Design, port: Port): bigint[] {
  const thresholds = design.signals
    .filter(({ operation }) => ['less', 'equal', 'quotient', 'remainder'].includes(operation.kind))
    .flatMap(({ operands }) =>
      operands.flatMap(({ operation }) => (operation.kind === 'constant' ? [operation.value] : [])),
    );
  const centres = [...design.system.moduli, ...[...new Set(thresholds)].slice(0, MOST_THRESHOLDS)];
  const around = centres.flatMap((centre) => [centre - 1n, centre, centre + 1n, -centre]);
  return distinctWithin(port, [...edgesOf(design, port), ...around]);
}

function distinctWithin(port: Port, values: readonly bigint[]): bigint[] {
  return [...new Set(values)].filter((value) => includes(port.interval, value)).sort(ascending);
}

/** Every combination of the ports' edges where those are few; otherwise every edge of every port at least once. */
export function boundarySamples(design: Design): bigint[][] {
  const edges = design.inputs.map((port) => edgesOf(design, port));
  const count = edges.reduce((total, values) => total * values.length, 1);
  const samples = count <= MOST_COMBINATIONS ? combinations(edges) : diagonals(edges);
  return [...samples, ...extremes(design)];
}

function combinations(choices: readonly (readonly bigint[])[]): bigint[][] {
  return choices.reduce<bigint[][]>(
    (rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
}

/** With a stride of 0 all ports take the same edge; the other strides pair each edge with the rest. */
function diagonals(choices: readonly (readonly bigint[])[]): bigint[][] {
  const longest = choices.reduce((most, values) => Math.max(most, values.length), 0);
  return Array.from({ length: longest * longest }, (_, index) => {
    const [stride, first] = [Math.floor(index / longest), index % longest];
    return choices.map((values, port) => values[(first + stride * port) % values.length]);
  });
}

/** The corners that push each output to its ends, found greedily. Random samples never get there in a long sum. */
function extremes(design: Design): bigint[][] {
  const model = new Model(design);
  const pushed = design.outputs.flatMap((port, index) => (port.domain === 'binary' && !port.isBool ? [index] : []));
  return pushed.slice(0, MOST_PUSHED_OUTPUTS).flatMap((output) =>
    [1n, -1n].map((direction) => {
      const score = (sample: readonly bigint[]): bigint | undefined => {
        const value = model.peek(sample).outputs[output];
        return typeof value === 'bigint' ? value * direction : undefined;
      };
      let best = design.inputs.map(({ interval }) => (-interval.low > interval.high ? interval.low : interval.high));
      let bestScore = score(best);
      design.inputs.forEach(({ interval }, port) => {
        const trial = best.with(port, best[port] === interval.low ? interval.high : interval.low);
        const trialScore = score(trial);
        if (trialScore === undefined || (bestScore !== undefined && trialScore <= bestScore)) return;
        [best, bestScore] = [trial, trialScore];
      });
      return best;
    }),
  );
}
