import { columnsOf, measuredCost, showMethods } from '../explore/columns';
import { isCandidate, type Exploration, type Point } from '../explore/exploration';
import { notablePoints } from '../explore/measured';
import { counted, printLine, printTable } from './output';

export function pointsOf(exploration: Exploration, all?: boolean): Point[] {
  return all ? [...exploration.candidates, ...exploration.binary] : notablePoints(exploration);
}

export function printExploration(exploration: Exploration, all?: boolean): void {
  const { title, bits, candidates, front, notes } = exploration;
  const points = pointsOf(exploration, all);
  printLine(bits ? title : `${title}: ${counted(candidates.length, 'candidate')}, ${front.length} on the front`);
  const columns = columnsOf(exploration)
    .filter((column) => points.some((point) => column.text(point) !== ''))
    .map((column) => {
      const cells = [column.heading, ...points.map((point) => column.text(point))];
      const width = Math.max(...cells.map((cell) => cell.length));
      return column.isNumeric ? cells.map((cell) => cell.padStart(width)) : cells;
    });
  printTable(Array.from({ length: points.length + 1 }, (_, row) => ['', ...columns.map((cells) => cells[row])]));
  for (const note of notes) printLine(`  ${note}`);
  if (!bits && !points.some(({ synthesis }) => synthesis))
    printLine('  Area and delay are estimates; --synth measures them.');
}

/** Without the text and its edits, which are for an editor. */
export function explorationJson({
  design,
  bits,
  target,
  candidates,
  front,
  current,
  binary,
  notes,
}: Exploration): object {
  const listed = candidates.map((candidate) => ({ ...candidate, edits: undefined }));
  return bits
    ? { bits, target, candidates: listed, front, notes }
    : { design, target, candidates: listed, front, current, binary, notes };
}

/** Every point, with the same columns in every run. No cell needs quotes but the methods. */
export function printCsv(explorations: readonly Exploration[]): void {
  const rows = explorations.flatMap((exploration) =>
    pointsOf(exploration, true).map((point) => csvRow(exploration, point)),
  );
  printLine(Object.keys(rows[0] ?? {}).join(','));
  for (const row of rows) {
    const cells = Object.values(row).map((cell) => String(cell ?? ''));
    printLine(cells.map((cell) => (cell.includes(',') ? `"${cell}"` : cell)).join(','));
  }
}

function csvRow({ design }: Exploration, point: Point): Record<string, string | number | boolean | undefined> {
  const candidate = isCandidate(point) ? point : undefined;
  const fpga = point.synthesis && 'luts' in point.synthesis ? point.synthesis : undefined;
  return {
    design,
    kind: candidate ? 'rns' : 'binary',
    id: candidate?.id,
    moduli: candidate?.moduli.join(' '),
    redundant: candidate?.redundant.join(' '),
    residue_bits: candidate?.residueBits,
    balance: candidate?.balance,
    unused: candidate?.unused,
    redundancy: candidate?.redundancy,
    optimize: point.optimize,
    use: candidate && showMethods(candidate.use),
    methods: candidate && showMethods(candidate.methods),
    pipeline: point.pipeline,
    area_um2: point.area,
    delay_ps: point.delayPs,
    front: candidate?.onFront,
    current: candidate?.isCurrent,
    measured_area_um2: measuredCost(point)?.area,
    measured_delay_ps: measuredCost(point)?.delayPs,
    luts: fpga?.luts,
    flip_flops: fpga?.flipFlops,
  };
}
