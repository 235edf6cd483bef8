import type { MethodChoices } from '../design/design';
import { spellModuli } from '../moduli/spelling';
import { isCandidate, type Candidate, type Exploration, type Point } from './exploration';

/** One column of the table of points, for the terminal, the report and the editor alike. */
export interface Column {
  readonly heading: string;
  /** Its cells are aligned to the right. */
  readonly isNumeric: boolean;
  text(point: Point): string;
  /** What it sorts by; undefined for an empty cell. */
  key(point: Point): number | string | undefined;
}

const MOST_SHOWN = 8;

/** A long set, and a long number in it, show their ends, unless `most` is infinite. */
export function showModuli(decimals: readonly string[], most = MOST_SHOWN): string {
  const moduli = decimals.map(BigInt);
  const shortened = (spelt: string): string =>
    spelt.replace(/(\d{6})\d{9,}(\d{6})/g, most === Infinity ? '$&' : '$1…$2');
  if (moduli.length <= most) return shortened(spellModuli(moduli));
  return shortened(`${spellModuli(moduli.slice(0, 2))}, … ${spellModuli(moduli.slice(-2))} (${moduli.length} moduli)`);
}

export function showMethods(methods: MethodChoices): string {
  return Object.entries(methods)
    .flatMap(([kind, method]) => (method ? [`${kind}=${method}`] : []))
    .join(' ');
}

/** The measures of a point that synthesis gave in a cell library. */
export function measuredCost({ synthesis }: Point): { area: number; delayPs: number } | undefined {
  return synthesis && 'area' in synthesis ? synthesis : undefined;
}

function textual(heading: string, text: (point: Point) => string): Column {
  return { heading, isNumeric: false, text, key: (point) => text(point) || undefined };
}

function numeric(
  heading: string,
  key: (point: Point) => number | undefined,
  show: (value: number) => string = String,
): Column {
  const text = (point: Point): string => {
    const value = key(point);
    return value === undefined ? '' : show(value);
  };
  return { heading, isNumeric: true, key, text };
}

function ofCandidate<Value>(read: (candidate: Candidate) => Value): (point: Point) => Value | undefined {
  return (point) => (isCandidate(point) ? read(point) : undefined);
}

/** Those that have something to show. `mostModuli` bounds how many moduli a cell lists. */
export function columnsOf({ candidates, binary, bits }: Exploration, mostModuli = MOST_SHOWN): Column[] {
  const percent = (share: number): string => `${Math.round(100 * share)}%`;
  const fpga = ({ synthesis }: Point): { luts: number; flipFlops: number } | undefined =>
    synthesis && 'luts' in synthesis ? synthesis : undefined;
  const checks = textual('check moduli', (point) =>
    isCandidate(point) ? showModuli(point.redundant, mostModuli) : '',
  );
  const ofSets = [
    numeric(
      'bits',
      ofCandidate(({ residueBits }) => residueBits),
    ),
    numeric(
      'balance',
      ofCandidate(({ balance }) => balance),
      (balance) => balance.toFixed(2),
    ),
    numeric(
      'unused',
      ofCandidate(({ unused }) => unused),
      percent,
    ),
    checks,
    numeric(
      'redundancy',
      ofCandidate(({ redundancy }) => redundancy),
      percent,
    ),
  ];
  const ofDesigns = [
    checks,
    textual('optimize', ({ optimize }) => optimize),
    textual('use', (point) => (isCandidate(point) ? showMethods(point.use) : '')),
    numeric('pipeline', ({ pipeline }) => pipeline),
  ];
  const columns = [
    numeric(
      '#',
      ofCandidate(({ id }) => id),
    ),
    textual('moduli', (point) => (isCandidate(point) ? showModuli(point.moduli, mostModuli) : 'plain binary')),
    ...(bits ? ofSets : ofDesigns),
    numeric('area µm²', ({ area }) => area),
    numeric('delay ps', ({ delayPs }) => delayPs),
    numeric('measured µm²', (point) => measuredCost(point)?.area),
    numeric('measured ps', (point) => measuredCost(point)?.delayPs),
    numeric('LUTs', (point) => fpga(point)?.luts),
    numeric('flip-flops', (point) => fpga(point)?.flipFlops),
    textual('mark', (point) =>
      isCandidate(point) ? [point.onFront && 'front', point.isCurrent && 'current'].filter(Boolean).join(', ') : '',
    ),
  ];
  return columns.filter((column) => [...candidates, ...binary].some((point) => column.text(point) !== ''));
}
