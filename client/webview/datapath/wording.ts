import type { Box, Datapath, Flow, Lane, Stages } from '../../../server/src/lsp/hardware/datapath/diagram';

const MOST_RESULTS = 64;

export function nanoseconds(picoseconds: number): string {
  return `${(picoseconds / 1000).toFixed(2)} ns`;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function stageRange({ first, last }: Stages): string {
  return first === last ? `stage ${first}` : `stages ${first}–${last}`;
}

export function clipped(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, Math.max(1, length - 1))}…` : text;
}

export function plural(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

export function summaryOf({ area, periodPs, isClocked, latency }: Datapath): string {
  return [
    area !== undefined && `${area.toLocaleString('en')} µm²`,
    `${isClocked ? 'period' : 'delay'} ${nanoseconds(periodPs)}`,
    isClocked && `latency ${latency}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export function valueOf(values: Flow['values'], word: number): string {
  return values[word] ?? '?';
}

export function isChanged({ results }: Box, flow: Flow | undefined): boolean {
  return flow !== undefined && results.some(({ word }) => word in flow.sound);
}

/** Each wire that leaves the box, with its value if there is one. */
export function resultsOf({ results }: Box, flow: Flow | undefined): string {
  const described = results.slice(0, MOST_RESULTS).map(({ name, word, width }) => {
    if (!flow) return `${name} (${plural(width, 'bit')})`;
    const before = word in flow.sound ? ` (${valueOf(flow.sound, word)} without the flip)` : '';
    return `${name} = ${valueOf(flow.values, word)}${before}`;
  });
  const rest = results.length - described.length;
  return described.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** All that the diagram shows of a box, as a sentence. */
export function describeBox(box: Box, { diagram, latency }: Datapath, flow: Flow | undefined): string {
  const lane: Lane | undefined = diagram.lanes.find(({ channel }) => channel === box.channel);
  const isPort = box.kind === 'input' || box.kind === 'output';
  const facts = [
    (isPort ? `${box.kind} ${box.title}` : box.title) + (lane ? ` mod ${clipped(lane.modulus, 40)}` : ''),
    box.share > 0 && `${percent(box.share)} of the area`,
    latency > 0 && stageRange(box.stages),
    box.criticalPs > 0 && `${nanoseconds(box.criticalPs)} of the critical path`,
  ];
  return `${facts.filter(Boolean).join(', ')}: ${resultsOf(box, flow)}`;
}
