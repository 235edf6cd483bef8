import { analyze } from '../analysis/analyze';
import { compileDesign, type CompiledDesign } from '../compiler/compile';
import { inPlainBinary } from '../compiler/plain-binary';
import { applyEdits } from '../syntax/format';
import { isCandidate, type Exploration, type Point, type Synthesis } from './exploration';
import { paretoFront } from './front';
import { designNamed } from './subject';

/** The front, the design as it stands, and the front in plain binary. A list of moduli sets is short, and all of it counts. */
export function notablePoints({ candidates, binary, bits }: Exploration): Point[] {
  return [...candidates.filter(({ onFront, isCurrent }) => onFront || isCurrent || bits), ...paretoFront(binary)];
}

/** A candidate is compiled from its own edits, so that what is measured is what choosing it gives. */
export function compilePoint(exploration: Exploration, point: Point): CompiledDesign {
  const { edits = [] } = (isCandidate(point) ? point : exploration.candidates.find(({ isCurrent }) => isCurrent)) ?? {};
  const text = applyEdits(exploration.source, edits);
  const design = designNamed(analyze(text), exploration.design);
  return compileDesign(isCandidate(point) ? design : { ...inPlainBinary(design), pipeline: point.pipeline }, text);
}

export function withSyntheses(exploration: Exploration, results: ReadonlyMap<Point, Synthesis>): Exploration {
  const measured = <Item extends Point>(point: Item): Item =>
    results.has(point) ? { ...point, synthesis: results.get(point) } : point;
  return { ...exploration, candidates: exploration.candidates.map(measured), binary: exploration.binary.map(measured) };
}
