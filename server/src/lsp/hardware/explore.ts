import { CannotExplore, type Exploration } from '../../explore/exploration';
import { exploreDesign } from '../../explore/explore';
import type { Outcome, ParamsOf } from './protocol';
import { failure, SourceFile } from './source-file';

export function explore({ text, design }: ParamsOf<'explore'>): Outcome<Exploration> {
  const found = SourceFile.of(text).design(design);
  if ('problems' in found) return found;
  try {
    return { value: exploreDesign(text, design) };
  } catch (error) {
    if (error instanceof CannotExplore) return failure(error.message);
    throw error;
  }
}
