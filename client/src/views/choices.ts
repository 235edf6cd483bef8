import type { Candidate, Exploration } from '../../../server/src/explore/exploration';
import { applyEdits } from '../../../server/src/syntax/format';

/** The source as a candidate has it, with the line ends that the editor would give it. */
export function textOf({ source }: Exploration, { edits }: Candidate): string {
  const lineEnd = source.includes('\r\n') ? '\r\n' : '\n';
  return applyEdits(source, edits).replace(/\r?\n/g, lineEnd);
}

/** The same points with another one marked, if the text is that of one of them. */
export function withCurrentText(exploration: Exploration, text: string): Exploration | undefined {
  const current = exploration.candidates.find((candidate) => textOf(exploration, candidate) === text);
  if (!current) return undefined;
  const candidates = exploration.candidates.map((candidate) => ({ ...candidate, isCurrent: candidate === current }));
  return { ...exploration, candidates, current: current.id };
}
