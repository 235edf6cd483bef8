import { describe, expect, test } from 'vitest';
import { neighbourOf } from '../../client/webview/datapath/neighbours';
import { analyze } from '../../server/src/analysis/analyze';
import { criticalPath } from '../../server/src/circuit/critical-path';
import { compileDesign } from '../../server/src/compiler/compile';
import type { Datapath, Diagram, Point, Rectangle } from '../../server/src/lsp/hardware/datapath/diagram';
import { datapath } from '../../server/src/lsp/hardware/datapath/requests';
import { randomDesign } from '../random/designs';
import { example, FIR_64, GUARDED, valueOf } from './support';

const small = (body: string, system = 'moduli 7, 8, 9') => `system S { ${system} }\ndesign d over S {\n${body}\n}`;

const SEEDS = [1, 2, 3, 4];

const SOURCES: Record<string, string> = {
  ...Object.fromEntries(['dot_product', 'mac', 'biquad', 'neuron', 'comparator'].map((name) => [name, example(name)])),
  ...Object.fromEntries(SEEDS.map((seed) => [`random design ${seed}`, randomDesign(seed).text])),
  fir64: FIR_64,
  guarded: GUARDED,
  transposed: small(`in x: u3
    reg s: u8[8] = 0
    next s = [i == 7 ? x : assume(x * (i + 2) + s[min(i + 1, 7)], u8) for i in 0..7]
    out y = s[0]`),
  rotation: small('reg a: u3 = 1\nreg b: u3 = 2\nnext a = b\nnext b = a\nout y = a + 2 * b'),
  'loop through two registers': small(
    'in x: u3\nreg a: u4 = 0\nreg b: u5 = 0\nnext a = (b + x) / 4\nnext b = a + x\nout y = b',
  ),
  'no channel': small('in a, b: u4\nin unread: u2\nout y = binary(a * b + delay(a, 2))'),
  'no logic': small('in x: rns\nout y: rns = x\nout z = 5'),
  'one expression, many depths': small('in x: u3[6]\nout y = max(x[i] * x[i] for i in 0..5)'),
  'serial decoder': small(
    'interface stream\nuse correct = serial\nin x: rns\nout y = correct(x)',
    'moduli 3, 5, 7; redundant trusted 11; redundant 13, 17',
  ),
  'shared converter': small('use forward = shared\nin x: u8\nout y: rns = x'),
  "JavaScript's names": small('in constructor, __proto__: u3\nout toString = constructor * __proto__'),
};

const built = new Map<string, Datapath>();
function datapathOf(name: string): Datapath {
  const text = SOURCES[name];
  const design = /^design (\w+)/m.exec(text)?.[1] ?? '';
  if (!built.has(name)) built.set(name, valueOf(datapath({ text, design })));
  return built.get(name) as Datapath;
}

const titlesIn = ({ boxes }: Diagram, channel?: number) =>
  boxes
    .filter((box) => box.channel === channel)
    .sort((a, b) => a.x - b.x)
    .map(({ title, name }) => `${title} ${name}`.trim());

const overlap = (a: Rectangle, b: Rectangle) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const holds = (outer: Rectangle, { x, y, width, height }: Rectangle) =>
  outer.x <= x && x + width <= outer.x + outer.width && outer.y <= y && y + height <= outer.y + outer.height;
const between = (a: Point, b: Point): Rectangle => ({
  x: Math.min(a.x, b.x),
  y: Math.min(a.y, b.y),
  width: Math.abs(a.x - b.x),
  height: Math.abs(a.y - b.y),
});

describe.each(Object.keys(SOURCES))('%s', (name) => {
  test('boxes lie in their lanes, and none covers another', () => {
    const { boxes, lanes, width, height } = datapathOf(name).diagram;
    for (const box of boxes) {
      expect(holds({ x: 0, y: 0, width, height }, box)).toBe(true);
      expect(boxes.filter((other) => overlap(box, other))).toEqual([box]);
      const lane = lanes.find(({ channel }) => channel === box.channel);
      if (box.channel !== undefined) expect(lane && holds(lane, box)).toBe(true);
    }
  });

  test('wires run at right angles from box to box, and through none', () => {
    const { boxes, links } = datapathOf(name).diagram;
    for (const { from, to, points, words } of links) {
      const [start, end] = [points[0], points[points.length - 1]];
      expect([start.x, end.x]).toEqual([boxes[from].x + boxes[from].width, boxes[to].x]);
      expect([holds(boxes[from], between(start, start)), holds(boxes[to], between(end, end))]).toEqual([true, true]);
      expect(boxes[from].results.map(({ word }) => word)).toEqual(expect.arrayContaining([...words]));
      for (const stretch of points.slice(1).map((point, i) => between(points[i], point))) {
        expect(stretch.width * stretch.height).toBe(0);
        expect(boxes.filter((box) => overlap(box, stretch))).toEqual([]);
      }
    }
  });

  test('the shares add up, and the arrow keys reach every box', () => {
    const { diagram, area } = datapathOf(name);
    expect(diagram.boxes.reduce((total, { share }) => total + share, 0)).toBeCloseTo(area === 0 ? 0 : 1);
    const reached = new Set([0]);
    for (const index of reached) {
      for (const side of ['Left', 'Right', 'Up', 'Down']) reached.add(neighbourOf(diagram, index, `Arrow${side}`) ?? 0);
    }
    expect(reached.size).toBe(diagram.boxes.length);
  });
});

test('an array is one box, and so are its converters in each lane', () => {
  const { diagram } = datapathOf('dot_product');
  expect(titlesIn(diagram)).toEqual(['a[4]', 'b[4]', 'Reverse y', 'y']);
  expect(titlesIn(diagram, 0).sort()).toEqual(['Forward ×4 a', 'Forward ×4 b', 'Sum y']);
  const into = (title: string) => diagram.links.filter(({ to }) => diagram.boxes[to].title === title);
  expect(
    into('Reverse')
      .map(({ widths }) => widths)
      .sort(),
  ).toEqual(['5', '5', '6']);
  expect(new Set(into('Forward ×4').map(({ widths }) => widths))).toEqual(new Set(['4×6']));
  expect(into('y').map(({ widths }) => widths)).toEqual(['14']);
});

test('a filter of 64 taps has three boxes in a lane', () => {
  const { diagram } = datapathOf('fir64');
  expect(titlesIn(diagram, 1)).toEqual(['Forward x', 'Delay ×63 x', 'Sum y']);
  expect(diagram.boxes).toHaveLength(3 + 5 * 3);
});

test('delays that are written out are one line too', () => {
  expect(titlesIn(datapathOf('guarded').diagram, 1)).toEqual(['Forward x', 'Delay ×2 x', 'Sum acc']);
});

test('redundant and trusted lanes are marked', () => {
  const lanes = datapathOf('serial decoder').diagram.lanes.map(({ modulus, role }) => `${modulus} ${role}`);
  expect(lanes).toEqual(['3 working', '5 working', '7 working', '11 trusted', '13 redundant', '17 redundant']);
});

test('a box leads to its source', () => {
  const { boxes } = datapathOf('guarded').diagram;
  const sourceOf = (title: string) => {
    const { span } = boxes.find((box) => box.title === title) ?? {};
    return GUARDED.slice(span?.start, span?.end);
  };
  expect(['x', 'Correction'].map(sourceOf)).toEqual(['x', 'correct(acc)']);
});

test('the stages and the period are those of the compiled design', () => {
  const { diagram, latency, periodPs } = datapathOf('guarded');
  const { report, netlist, schedule } = compileDesign(analyze(GUARDED).designs[0], GUARDED);
  expect([latency, periodPs].map(String)).toEqual([report.latency, report.timing.periodPs]);
  expect([diagram.columns[0].stages.last, diagram.columns.at(-1)?.stages.first]).toEqual([0, 2]);
  const delay = criticalPath(netlist, schedule).reduce((total, step) => total + step.delay, 0);
  expect(diagram.boxes.reduce((total, { criticalPs }) => total + criticalPs, 0)).toBeCloseTo(delay, -1);
});

test('without registers, the critical path is one chain through one lane', () => {
  const { diagram, periodPs } = datapathOf('dot_product');
  const critical = diagram.boxes.filter(({ criticalPs }) => criticalPs > 0);
  const links = diagram.links.filter(({ isCritical }) => isCritical).map(({ from }) => diagram.boxes[from]);
  expect(critical.map(({ title }) => title)).toEqual(['Forward ×4', 'Sum', 'Reverse']);
  expect(new Set(links)).toEqual(new Set(critical.slice(0, 2)));
  expect(critical[0].channel).toBe(critical[1].channel);
  expect(critical.reduce((total, { criticalPs }) => total + criticalPs, 0)).toBeCloseTo(periodPs, -1);
});

test('a design with an error gives that error', () => {
  const outcome = datapath({ text: small('in x: u3\nout y = x + z'), design: 'd' });
  expect(outcome).toMatchObject({ problems: [{ message: /`z`/, range: { start: { line: 3 } } }] });
});
