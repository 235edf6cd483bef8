import { againstPublished } from './ratios';

/** Our delay and area × delay against the best published, by width, as an SVG file. */
export async function publishedPlot(): Promise<string> {
  const [Plot, { parseHTML }] = await Promise.all([import('@observablehq/plot'), import('linkedom')]);
  const points = againstPublished('speed').flatMap(({ block, delay, product }) => {
    const place = { bits: block.bits, kind: block.kind.replace('-trusted', '') };
    return [
      { ...place, measure: 'delay', ratio: delay },
      { ...place, measure: 'area × delay', ratio: product },
    ];
  });
  const svg = Plot.plot({
    document: parseHTML('<html></html>').document,
    width: 900,
    height: 440,
    marginRight: 80,
    marginTop: 40,
    style: { background: 'white', color: 'black', fontSize: '11px' },
    x: { label: 'bits', ticks: [8, 24, 40, 56], inset: 8 },
    y: {
      label: 'Residua / best published',
      type: 'log',
      ticks: [0.05, 0.1, 0.2, 0.5, 1],
      tickFormat: '.2f',
      grid: true,
      inset: 8,
    },
    fx: { label: null },
    fy: { label: null },
    marks: [
      Plot.frame({ strokeOpacity: 0.2 }),
      Plot.ruleY([1], { stroke: '#c0392b' }),
      Plot.dot(points, { x: 'bits', y: 'ratio', fx: 'kind', fy: 'measure', fill: '#2166ac', fillOpacity: 0.7, r: 3 }),
    ],
  });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  return `${svg.outerHTML}\n`;
}
