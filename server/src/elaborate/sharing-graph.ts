import { WordGraph } from '../graph/graph';
import { constantOf, type Word, type WordOperation } from '../graph/word';
import { formatInterval, type Interval } from '../math/interval';

/** A graph in which blocks can reuse each other's words, so that a value which is compared twice has one key. */
export class SharingGraph extends WordGraph {
  private readonly known = new Map<string, Word>();
  private isSharing = false;

  /** Within such calls, asking again for an equal word gives the first one. */
  sharing<Result>(build: () => Result): Result {
    this.isSharing = true;
    const result = build();
    this.isSharing = false;
    return result;
  }

  protected override add(name: string, operation: WordOperation, operands: readonly Word[], range: Interval): Word {
    if (!this.isSharing) return super.add(name, operation, operands, range);
    const key = [describe(operation), operands.map(identity), formatInterval(range)].join(' ');
    const word = this.known.get(key) ?? super.add(name, operation, operands, range);
    this.known.set(key, word);
    return word;
  }
}

function identity(word: Word): string {
  return constantOf(word)?.toString() ?? `#${word.id}`;
}

function describe(operation: WordOperation): string {
  return JSON.stringify(operation, (field, value: unknown) => {
    if (field === 'factors') return (value as readonly Word[]).map(identity);
    return typeof value === 'bigint' ? value.toString(32) : value;
  });
}
