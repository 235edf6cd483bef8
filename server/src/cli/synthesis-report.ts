import type { Report } from '../compiler/report';
import type { Goal, Target } from '../design/design';
import type { FpgaResult } from '../tools/synthesis/ice40';
import type { CellResult } from '../tools/synthesis/standard-cells';
import { printLine, printTable } from './output';

export type Figures = CellResult | FpgaResult;

/** One block on the critical path. */
export interface PathLine {
  readonly block: string;
  readonly role: string;
  readonly method?: string;
  readonly modulus?: bigint;
  readonly line?: number;
  readonly source?: string;
  readonly leaves: readonly string[];
  /** Its share of the path, by the timing model. */
  readonly percent: number;
}

export interface Synthesis {
  readonly design: string;
  readonly target: Target;
  readonly optimize: Goal;
  readonly library: string;
  readonly clocked: boolean;
  readonly methods: Report['methods'];
  readonly rns: Figures;
  readonly binary?: Figures;
  /** Why a baseline that was asked for is missing. */
  readonly noBaseline?: string;
  readonly criticalPath: readonly PathLine[];
}

const LONGEST_QUOTE = 48;

export function printSynthesis(result: Synthesis, isFirst: boolean): void {
  const { design, library, optimize, rns, binary, noBaseline } = result;
  if (!isFirst) printLine();
  printLine(`${design} on ${library}, for ${optimize} (${rns.tool}${'timer' in rns ? `, timed by ${rns.timer}` : ''})`);
  const [ours, theirs] = [rns, binary].map((figures) => figures && quantitiesOf(figures, result.clocked));
  const rows = [...(ours ?? [])].map(([name, value]) => {
    const other = theirs?.get(name);
    return ['', name, String(value), ...(other === undefined ? [] : [String(other), ratio(value, other)])];
  });
  printTable(binary ? [['', '', 'RNS', 'binary', 'RNS/binary'], ...rows] : rows);
  if (binary) printLine(`  ${verdict(rns, binary)}`);
  if (noBaseline) printLine(`  No baseline: ${noBaseline}.`);
  printPath(result);
}

function quantitiesOf(figures: Figures, clocked: boolean): Map<string, number> {
  if ('area' in figures) {
    return new Map([
      ['area, µm²', figures.area],
      [clocked ? 'period, ps' : 'delay, ps', figures.delayPs],
    ]);
  }
  return new Map([
    ['LUTs', figures.luts],
    ['carry cells', figures.carries],
    ['flip-flops', figures.flipFlops],
    ['multiplier blocks', figures.multipliers],
    ['memory blocks', figures.memories],
  ]);
}

function ratio(ours: number, theirs: number): string {
  return theirs === 0 ? '' : (ours / theirs).toFixed(2);
}

function verdict(rns: Figures, binary: Figures): string {
  const merit = (figures: Figures): number => ('area' in figures ? figures.area * figures.delayPs : figures.luts);
  const [ours, theirs] = [merit(rns), merit(binary)];
  const measure = 'area' in rns ? 'area × delay' : 'LUTs';
  if (ours === theirs) return `RNS and plain binary are level in ${measure}.`;
  const figure = theirs === 0 ? '' : `: it has ${ratio(ours, theirs)} times the ${measure}`;
  return `RNS ${ours < theirs ? 'beats' : 'loses to'} plain binary here${figure}.`;
}

function printPath({ rns, criticalPath }: Synthesis): void {
  if (criticalPath.length === 0) return;
  if ('from' in rns && rns.from) printLine(`\nThe longest measured path runs from ${rns.from} to ${rns.to}.`);
  else printLine();
  printLine('The critical path by the timing model:');
  printTable(
    criticalPath.map(({ percent, role, method, modulus, line, source = '' }) => [
      '',
      `${percent}%`.padStart(4),
      [role, modulus && `mod ${modulus}`, method && `(${method})`].filter(Boolean).join(' '),
      line === undefined ? '' : `line ${line}`,
      source.length > LONGEST_QUOTE ? `${source.slice(0, LONGEST_QUOTE - 1)}…` : source,
    ]),
  );
}
