const LINE_WIDTH = 120;
const WIDEST_LITERAL = 256;

/** Words that make a comment a directive to some tool when they open it. */
const PRAGMA = /^\W*(ambit|altera|cadence|exemplar|lint|pragma|quartus|spyglass|synopsys|synthesis|verilator|xilinx)/i;

/** Breaks code at spaces. The lines after the first are indented further. */
export function wrapCode(code: string, depth: number): string[] {
  const indent = '  '.repeat(depth);
  return wrap(code, LINE_WIDTH - indent.length - 4).map((line, i) => (i === 0 ? indent : `${indent}    `) + line);
}

/** Any text as line comments that no tool takes for code or for a directive. */
export function comment(text: string, depth: number): string[] {
  const indent = '  '.repeat(depth);
  return text
    .split(/\r\n?|[\n\u2028\u2029]/)
    .flatMap((line) => wrap(defuse(line), LINE_WIDTH - indent.length - 9))
    .map((line) => `${indent}// ${PRAGMA.test(line) ? 'Note: ' : ''}${line.replace(/\\$/, '\\.')}`.trimEnd());
}

/** Adds a generated comment to a line. One too long for it, such as the interval of a very wide word, is left out. */
export function withRemark(line: string, remark: string): string {
  const remarked = `${line}  // ${remark}`;
  return remarked.length <= LINE_WIDTH ? remarked : line.trimEnd();
}

function defuse(line: string): string {
  return line
    .replace(/[\p{Cc}\p{Cf}\p{Cs}]/gu, ' ')
    .replace(/\*(?=\/)|\/(?=[*/])/g, '$& ')
    .replace(/`/g, "'")
    .replace(/(translate|synthesis|lint)_(?=o(n|ff))/gi, '$1-')
    .trim();
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let start = 0;
  while (text.length - start > width) {
    const before = text.lastIndexOf(' ', start + width);
    const end = before > start ? before : text.indexOf(' ', start + width);
    if (end < 0) break;
    lines.push(text.slice(start, end));
    start = end + 1;
  }
  lines.push(text.slice(start));
  return lines;
}

/** A sized literal with the low `width` bits of the value's two's complement. */
export function literal(value: bigint, width: number): string {
  const bits = BigInt.asUintN(width, value);
  if (width === 1) return `1'b${bits}`;
  if (width <= 64 || bits === 0n) return `${width}'d${bits}`;
  if (width <= WIDEST_LITERAL) return `${width}'h${bits.toString(16)}`;
  return `{${literal(bits >> BigInt(WIDEST_LITERAL), width - WIDEST_LITERAL)}, ${literal(bits, WIDEST_LITERAL)}}`;
}

/** What follows `wire` or `reg` in a declaration. */
export function declarator(name: string, width: number, signed = false): string {
  return `${signed ? 'signed ' : ''}${width > 1 ? `[${width - 1}:0] ` : ''}${name}`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
