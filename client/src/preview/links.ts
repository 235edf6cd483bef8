import type { SourceLink } from '../../../server/src/lsp/hardware/protocol';

function sourceLines({ source }: SourceLink): number {
  return source.end.line - source.start.line;
}

/** The links of a source line, in Verilog order. Those that only enclose others, as a design does, are left out. */
export function linksOfSourceLine(links: readonly SourceLink[], line: number): SourceLink[] {
  const covering = links.filter(({ source }) => source.start.line <= line && line <= source.end.line);
  const tightest = covering.reduce((least, link) => Math.min(least, sourceLines(link)), Infinity);
  return covering.filter((link) => sourceLines(link) === tightest).sort((a, b) => a.firstLine - b.firstLine);
}

/** The link with the fewest Verilog lines among those that hold this one. */
export function linkOfVerilogLine(links: readonly SourceLink[], line: number): SourceLink | undefined {
  return links
    .filter(({ firstLine, lastLine }) => firstLine <= line && line <= lastLine)
    .sort((a, b) => a.lastLine - a.firstLine - (b.lastLine - b.firstLine))[0];
}
