import { abs } from '../math/integers';
import { quoted } from './sample-error';

/** An integer, or why the text is none. */
export type CellValue = bigint | { readonly problem: string };

export interface CellRules {
  /** A point is known not to group thousands, as in a file whose cells are divided by commas. */
  readonly pointIsDecimal: boolean;
}

const PLAIN = /^-?\d+$/;
const LONGEST_CELL = 100_000;
const EXACT_IN_A_DOUBLE = 2n ** 53n;
const VERILOG_PREFIXES: Readonly<Record<string, string>> = { h: '0x', b: '0b', o: '0o', d: '' };

/** Reads an integer as people and spreadsheets write one. It never rounds, and never guesses between two readings. */
export function readCell(cell: string, rules: CellRules): CellValue {
  if (cell.length > LONGEST_CELL) return { problem: `the cell has more than ${LONGEST_CELL} characters` };
  if (PLAIN.test(cell)) return BigInt(cell);
  const text = tidy(cell);
  if (text === '') return { problem: 'the cell is empty' };
  if (text === 'true' || text === 'false') return BigInt(text === 'true');
  const [, sign, digits] = /^([-+]?) ?(.*)$/s.exec(text) as RegExpExecArray;
  const magnitude = readMagnitude(digits.replace(/(?<=[\da-f])_(?=[\da-f])/g, ''), rules);
  if (typeof magnitude === 'string') return { problem: `${quoted(cell.trim())} ${magnitude}` };
  return sign === '-' ? -magnitude : magnitude;
}

/** Takes off the quotes, and the ="..." and the apostrophe with which a spreadsheet keeps a long number as text. */
function tidy(cell: string): string {
  return cell
    .replace(/\p{Cf}/gu, '')
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .trim()
    .replace(/^=?"(.*)"$|^'([-\d][^']*)'?$/s, '$1$2')
    .trim()
    .replace(/^[\u2212\u2013\u2010\u2011]/, '-')
    .toLowerCase();
}

/** A string is the end of a sentence that says what is wrong. */
function readMagnitude(text: string, rules: CellRules): bigint | string {
  if (/^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/.test(text)) return BigInt(text);
  const sized = /^(\d*)'(h[\da-f]+|b[01]+|o[0-7]+|d\d+)$/.exec(text);
  if (sized) {
    const value = BigInt(VERILOG_PREFIXES[sized[2][0]] + sized[2].slice(1));
    return sized[1] === '' || value >> BigInt(sized[1]) === 0n ? value : `does not fit its ${sized[1]} bits`;
  }
  const scientific = /^(\d+)(?:[.,](\d*))?e([-+]?\d{1,6})$/.exec(text);
  if (scientific) return readScientific(scientific[1], scientific[2] ?? '', Number(scientific[3]));
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text) && !(rules.pointIsDecimal && text.includes('.'))) {
    return 'may have a decimal mark or a thousands separator; write the integer with neither';
  }
  const decimal = /^(\d*)[.,](\d*)$/.exec(text);
  if (decimal && text.length > 1) return whole(decimal[1], decimal[2]);
  const grouped = /^([1-9]\d{0,2}([ '\u2019.,])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/.exec(text);
  if (grouped) return whole(grouped[1].replace(/\D/g, ''), grouped[3] ?? '');
  return /^[\da-f]+$/.test(text) ? 'is not a decimal integer; write hex with 0x in front' : 'is not an integer';
}

function whole(integer: string, fraction: string): bigint | string {
  return /^0*$/.test(fraction) ? BigInt(integer) : 'is a fraction; scale the samples to integers';
}

/** Only a number with every digit written out, as NumPy saves one, is known to be exact. */
function readScientific(integer: string, fraction: string, exponent: number): bigint | string {
  const rounded = 'has been rounded, and its last digits are lost; format the column as text and enter it again';
  if (exponent > fraction.length) return rounded;
  const [digits, point] = [integer + fraction, Math.max(0, integer.length + exponent)];
  const value = whole(digits.slice(0, point), digits.slice(point));
  return typeof value === 'bigint' && abs(value) > EXACT_IN_A_DOUBLE ? rounded : value;
}
