import type { System } from '../design/system';
import { residuesOf } from '../math/base';
import type { Fact } from './result';

/** An integer constant in every channel of the system. A raw word stays as it was written, faults included. */
export function residuesOfFact(fact: Fact, system: System | undefined): readonly bigint[] | undefined {
  if (!system || fact.kind !== 'constant' || fact.isBool) return undefined;
  return fact.word?.length === system.moduli.length ? fact.word : residuesOf(fact.value, system.moduli);
}
