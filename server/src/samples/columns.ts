import type { Design, Port, PortValue } from '../design/design';
import { pinsOf } from '../design/pins';
import type { System } from '../design/system';
import { below, formatInterval, includes, isSigned, unsignedBits, width, type Interval } from '../math/interval';
import { valueOfResidues } from '../model/words';
import { readCell, type CellRules } from './cell';
import { quoted, SampleError } from './sample-error';

/** Reads one port's value from the cells of a row. */
export type PortReader = (cells: readonly string[], row: number) => PortValue;

/** A row of cells, taken as the names of the columns. */
export class Header {
  private readonly names: readonly string[];

  constructor(
    private readonly design: Design,
    cells: readonly string[],
    private readonly row: number,
  ) {
    this.names = cells.map(columnName);
  }

  /** The input ports that have no column, or not all of theirs. */
  get missing(): Port[] {
    return this.design.inputs.filter((port) => !this.has(port.name) && !this.hasPins(port));
  }

  /** Whether a later row only says the header again, as where files were joined. */
  isRepeatedBy(cells: readonly string[]): boolean {
    return cells.length === this.names.length && cells.every((cell, index) => columnName(cell) === this.names[index]);
  }

  readers(rules: CellRules): PortReader[] {
    const { system } = this.design;
    return this.design.inputs.map((port) => {
      if (port.domain === 'binary' || !this.hasPins(port)) return this.reader(port.name, port.interval, rules);
      // A redundant system takes any bits, so that faults can be fed in.
      const channels = pinsOf(port, system).map((pin) =>
        this.reader(pin.name, system.redundancy ? unsignedBits(pin.width) : below(pin.interval.high + 1n), rules),
      );
      return (cells, row) => {
        const word = channels.map((read) => read(cells, row));
        if (!system.redundancy) checkWord(system, port, word, row);
        return word;
      };
    });
  }

  private reader(name: string, range: Interval, rules: CellRules): (cells: readonly string[], row: number) => bigint {
    const [index, another] = this.indicesOf(name);
    if (another !== undefined) {
      throw new SampleError(`columns ${index + 1} and ${another + 1} are both named ${name}`, { row: this.row });
    }
    return (cells, row) => {
      const value = readCell(cells[index] ?? '', rules);
      if (typeof value === 'bigint' && includes(range, value)) return value;
      const problem = typeof value === 'bigint' ? outside(value, cells[index], range) : value.problem;
      throw new SampleError(problem, { row, column: name });
    };
  }

  private has(name: string): boolean {
    return this.indicesOf(name).length > 0;
  }

  private hasPins(port: Port): boolean {
    return pinsOf(port, this.design.system).every((pin) => this.has(pin.name));
  }

  /** Letter case counts only where it tells two ports apart. */
  private indicesOf(name: string): number[] {
    const where = (matches: (column: string) => boolean): number[] =>
      this.names.flatMap((column, index) => (matches(column) ? [index] : []));
    const exact = where((column) => column === name);
    if (exact.length > 0) return exact;
    return where((column) => column.toLowerCase() === name.toLowerCase() && !this.isPortName(column));
  }

  private isPortName(column: string): boolean {
    const { inputs, outputs, system } = this.design;
    const named = (port: Port): boolean => [port, ...pinsOf(port, system)].some(({ name }) => name === column);
    return inputs.some(named) || outputs.some(named);
  }
}

/** NumPy puts `#` before its header, and `x[3]` is how the source spells the port `x_3`. */
function columnName(cell: string): string {
  return cell
    .replace(/[\p{Cf}"']/gu, '')
    .trim()
    .replace(/^#\s*/, '')
    .replace(/\[(\d+)\]/, '_$1');
}

function outside(value: bigint, cell: string, range: Interval): string {
  const problem = `${quoted(cell.trim())} is outside the port's range, ${formatInterval(range)}`;
  const negative = BigInt.asIntN(width(range), value);
  const isPattern = isSigned(range) && /[xbh]/i.test(cell) && value >> BigInt(width(range)) === 0n;
  return isPattern && negative < 0n ? `${problem}; if it is two's complement, write ${negative}` : problem;
}

function checkWord(system: System, port: Port, word: readonly bigint[], row: number): void {
  const value = valueOfResidues(system.base, word, system.capacity.low);
  if (includes(port.interval, value)) return;
  const problem = `the residues (${word.join(', ')}) stand for ${value}, outside ${formatInterval(port.interval)}`;
  throw new SampleError(problem, { row, column: `${port.name}_r0` });
}
