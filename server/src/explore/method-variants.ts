import { score, type Cost } from '../circuit/cost';
import { sketch } from '../circuit/sketch';
import { METHOD_KINDS, type Design, type MethodChoices, type MethodKind } from '../design/design';
import { elaborate } from '../elaborate/elaborate';
import { CircuitTooLarge } from '../graph/size-limit';
import { applicableMethods } from '../methods/catalog';
import type { EstimatedCircuit } from './estimates';

/** It takes several clocks for a sample, so its period cannot be set against the others'. */
const ITERATIVE = 'serial';

/**
 * Other `use` statements that are worth building, the most promising first: for each kind but the `fixed` ones, `auto`
 * and the other methods that sketch best for speed and for area.
 */
export function methodVariants({ design, methods: built }: EstimatedCircuit, fixed: MethodChoices): MethodChoices[] {
  const kinds = METHOD_KINDS.filter((kind) => built[kind] && !fixed[kind] && built[kind] !== ITERATIVE);
  // With a method named for every kind, elaborating lowers nothing.
  const named = Object.fromEntries(Object.entries(built).map(([kind, names]) => [kind, names.split(',')[0]]));
  const freed = kinds.filter((kind) => design.methods[kind]).map((kind) => ({ ...design.methods, [kind]: undefined }));
  const others = kinds.flatMap((kind) => {
    const sketches = othersOf(design, kind, built[kind]).flatMap((name) => {
      const cost = sketchOf({ ...design, methods: { ...named, [kind]: name } });
      return cost ? [{ use: { ...design.methods, [kind]: name }, cost }] : [];
    });
    const bests = (['speed', 'area'] as const).flatMap((goal) =>
      sketches.toSorted((a, b) => score(a.cost, goal) - score(b.cost, goal)).slice(0, 1),
    );
    return [...new Set(bests)];
  });
  others.sort((a, b) => score(a.cost, design.goal) - score(b.cost, design.goal));
  return [...freed, ...others.map(({ use }) => use)];
}

function othersOf(design: Design, kind: MethodKind, built: string | undefined): string[] {
  const names = applicableMethods(kind, { system: design.system, design }).map(({ name }) => name);
  return names.filter((name) => name !== built && name !== ITERATIVE);
}

/** Undefined if it is too large. */
function sketchOf(design: Design): Cost | undefined {
  try {
    return sketch(elaborate(design).graph, design);
  } catch (error) {
    if (error instanceof CircuitTooLarge) return undefined;
    throw error;
  }
}
