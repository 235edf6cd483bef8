export function table(header: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  return [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((total, value) => total + Math.log(value), 0) / values.length);
}

export function ratio(value: number): string {
  return Number.isFinite(value) ? value.toFixed(2) : 'not measured';
}

/** Replaces what stands between `<!-- NAME -->` and `<!-- /NAME -->`. */
export function fillIn(page: string, name: string, contents: string): string {
  const [open, close] = [`<!-- ${name} -->`, `<!-- /${name} -->`];
  const [start, end] = [page.indexOf(open), page.indexOf(close)];
  if (start < 0 || end < 0) throw new Error(`the page has no place for ${name}`);
  return `${page.slice(0, start)}${open}\n\n${contents}\n\n${page.slice(end)}`;
}
