import type { Design } from '../design/design';
import type { Operation, Signal } from '../design/signal';

const NOUNS: Partial<Record<Operation['kind'], string>> = {
  add: 'sum',
  negate: 'negated',
  multiply: 'product',
  channel_remainder: 'remainder',
  from_residues: 'word',
  reverse: 'binary',
  forward: 'value',
};

/**
 * A name for every signal, by id: the user's, or else one made from the nearest name that reads it.
 * A value has one name in both domains, since its residues get a suffix.
 */
export function nameSignals(design: Design): string[] {
  const { owners, isOwner } = findOwners(design);
  const names: string[] = [];
  const delays = new Map<Signal, { stem: string; samples: number }>();
  const counts = new Map<string, number>();

  const wishOf = (signal: Signal): string => {
    const { id, operation, operands } = signal;
    if (operation.kind === 'input') return design.inputs[operation.port].name;
    if (signal.name !== undefined) return signal.name;
    if (operation.kind === 'forward') return names[operands[0].id];
    if (operation.kind === 'state') {
      const { next } = design.registers[operation.register];
      const before = delays.get(next) ?? { stem: names[next.id] ?? next.name ?? owners[id], samples: 0 };
      delays.set(signal, { stem: before.stem, samples: before.samples + 1 });
      return `${before.stem}_d${before.samples + 1}`;
    }
    return isOwner[id] ? owners[id] : `${owners[id]}_${nounOf(operation)}`;
  };
  for (const signal of design.signals) {
    const wish = wishOf(signal);
    const count = (counts.get(`${signal.domain} ${wish}`) ?? 0) + 1;
    counts.set(`${signal.domain} ${wish}`, count);
    names.push(count === 1 ? wish : `${wish}${/\d$/.test(wish) ? '_' : ''}${count}`);
  }
  return names;
}

/** By signal, the nearest name that reads it, and whether that name stands for this very value. */
function findOwners(design: Design): { owners: string[]; isOwner: boolean[] } {
  const owners = design.signals.map(() => 'value');
  const isOwner = design.signals.map(() => false);
  const own = ({ id }: Signal, name: string, isSameValue: boolean): void => {
    if (!isOwner[id]) [owners[id], isOwner[id]] = [name, isSameValue];
  };
  for (const { name, signal } of design.outputs) own(signal, name, true);
  for (const { state, next } of design.registers) if (state.name) own(next, `${state.name}_next`, true);
  for (const signal of design.signals.toReversed()) {
    const { operation, operands, name, id } = signal;
    const isNamed = name !== undefined || isOwner[id];
    const keepsValue = ['reverse', 'wrap', 'assume'].includes(operation.kind);
    const read = operation.kind === 'state' ? [design.registers[operation.register].next] : operands;
    for (const operand of read) own(operand, name ?? owners[id], isNamed && keepsValue);
  }
  return { owners, isOwner };
}

function nounOf(operation: Operation): string {
  if (operation.kind === 'decode') return operation.result;
  if (operation.kind === 'characteristic') return operation.name;
  return NOUNS[operation.kind] ?? operation.kind;
}
