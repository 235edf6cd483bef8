import { point, union, type Interval } from '../math/interval';
import type { Fact } from './result';

/** What is known of each expression or name, merged over the rounds of a loop and the calls of a function. */
export class FactTable<Key> {
  private readonly facts = new Map<Key, Fact>();
  /** From code that never runs. They count only where there is nothing better. */
  private readonly idleFacts = new Map<Key, Fact>();

  /** Returns whether it had to merge. */
  record(key: Key, fact: Fact, isIdle: boolean): boolean {
    const facts = isIdle ? this.idleFacts : this.facts;
    const known = facts.get(key);
    if (known === fact) return false;
    facts.set(key, known ? merge(known, fact) : fact);
    return known !== undefined;
  }

  replace(key: Key, fact: Fact): void {
    this.facts.set(key, fact);
  }

  toMap(): ReadonlyMap<Key, Fact> {
    for (const [key, fact] of this.idleFacts) if (!this.facts.has(key)) this.facts.set(key, fact);
    return this.facts;
  }
}

/** Where a list meets a single value, the first one seen stands. */
function merge(a: Fact, b: Fact): Fact {
  if (a === b) return a;
  if (a.kind === 'list' && b.kind === 'list') {
    const [longer, shorter] = a.elements.length >= b.elements.length ? [a, b] : [b, a];
    // Merging only lists of one length keeps the cost within the size of the new one.
    if (longer.elements.length > shorter.elements.length) return longer;
    return { kind: 'list', elements: a.elements.map((element, i) => merge(element, b.elements[i])) };
  }
  if (a.kind === 'list' || b.kind === 'list') return a;
  if (a.kind === 'constant' && b.kind === 'constant' && a.value === b.value) return a;
  const interval = union(spread(a), spread(b));
  if (a.kind !== 'signal' && b.kind !== 'signal') return { kind: 'varying', interval };
  const domain = [a, b].some((fact) => fact.kind === 'signal' && fact.domain === 'residue') ? 'residue' : 'binary';
  return { kind: 'signal', domain, interval, isBool: [a, b].every((fact) => fact.kind !== 'varying' && fact.isBool) };
}

function spread(fact: Exclude<Fact, { kind: 'list' }>): Interval {
  return fact.kind === 'constant' ? point(fact.value) : fact.interval;
}
