import { describe, test } from 'vitest';
import { METHODS } from '../../server/src/methods/catalog';
import { quotientByConstant, remainderByConstant } from '../../server/src/methods/division/by-constant';
import { divideBySignal } from '../../server/src/methods/division/by-signal';
import { extendChannels, extendToRedundant } from '../../server/src/methods/division/extension';
import { restoringDivision } from '../../server/src/methods/division/restoring';
import { big, check, circuit, floorDiv, mod, pairs, picker, singles, span, systemOf, WIDE_SETS } from './support';

const SYSTEMS = [
  [[8], []],
  [[7, 8, 9], []],
  [
    [5, 3, 7],
    [11, 4],
  ],
  [[2, 3, 5, 7], [13]],
  [[9, 4, 5], []],
  [WIDE_SETS[0], [1031]],
  [WIDE_SETS.at(-1), []],
].flatMap(([moduli, redundant]) => [false, true].map((signed) => systemOf(big(moduli), signed, big(redundant))));

const residuesIn = ({ moduli }, x) => moduli.map((p) => mod(x, p));

describe.each(METHODS.remainder)('with the remainder method $name', ({ name }) => {
  const methodsOf = (system) => picker(system, { remainder: name });

  test('/ and % by a constant fill every channel', () => {
    for (const system of SYSTEMS) {
      const { base, capacity, moduli } = system;
      const [first, second = 1n] = base.moduli;
      const divisors = [
        1n,
        2n,
        3n,
        6n,
        11n,
        16n,
        first,
        second,
        first * second,
        first ** 2n,
        base.range,
        base.range + 1n,
      ];
      for (const range of [capacity, span(capacity.low / 3n, capacity.high / 2n)]) {
        for (const m of new Set(divisors)) {
          const run = circuit([{ range, moduli }], (graph, x) => [
            ...quotientByConstant(graph, methodsOf(system), system, x, m),
            ...remainderByConstant(graph, methodsOf(system), system, x, m),
          ]);
          const expected = (x) => [...residuesIn(system, floorDiv(x, m)), ...residuesIn(system, mod(x, m))];
          check(`${system.name} by ${m}`, run, singles(range), expected);
        }
      }
    }
  });

  test("base extension gives the true signed value's remainder", () => {
    for (const system of SYSTEMS) {
      const { base, capacity } = system;
      const run = circuit([{ range: capacity, moduli: base.moduli }], (graph, x) =>
        extendToRedundant(graph, methodsOf(system), system, x),
      );
      check(system.name, run, singles(capacity), (x) => residuesIn(system, x));
    }
  });

  test('some channels extend to all, whatever the value is', () => {
    for (const system of SYSTEMS.filter(({ base }) => base.moduli.length > 2)) {
      for (const channels of [[1], [0, 2]]) {
        const m = channels.reduce((total, channel) => total * system.moduli[channel], 1n);
        const range = span(-system.base.range, 2n * system.base.range);
        const run = circuit([{ range, moduli: system.moduli }], (graph, x) =>
          extendChannels(graph, methodsOf(system), system, channels, x.residues),
        );
        check(system.name, run, singles(range), (x) => residuesIn(system, mod(x, m)));
      }
    }
  });

  test('/ and % by a signal round toward minus infinity', () => {
    for (const system of SYSTEMS.slice(0, -1)) {
      const { capacity, base } = system;
      for (const by of [span(1, capacity.high), span(2, 3)]) {
        const run = circuit(
          [capacity, by].map((range) => ({ range, moduli: base.moduli })),
          (graph, a, b) => Object.values(divideBySignal(graph, methodsOf(system), system, a, b)),
        );
        const cases = pairs(capacity, by, 60n).filter((_, i) => base.range < 1000n || i % 11 === 0);
        check(system.name, run, cases, (a, b) => [floorDiv(a, b), mod(a, b)]);
      }
    }
  });
});

test('restoring division takes dividends and divisors of any interval', () => {
  for (const dividend of [span(0, 63), span(-32, 31), span(-40, -3), span(17, 40), span(0, 0), span(-1, 0)]) {
    for (const divisor of [span(1, 1), span(1, 15), span(4, 9), span(50, 70)]) {
      const run = circuit([{ range: dividend }, { range: divisor }], (graph, a, b) =>
        Object.values(restoringDivision(graph, a, b)),
      );
      check('division', run, pairs(dividend, divisor), (a, b) => [floorDiv(a, b), mod(a, b)]);
    }
  }
});
