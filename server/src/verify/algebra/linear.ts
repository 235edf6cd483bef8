import type { Interval } from '../../math/interval';

interface AtomBase {
  /** An atom is made of atoms with lower numbers only. */
  readonly id: number;
  range: Interval;
}

export interface FlagMeaning {
  /** Another form of the flag. */
  readonly equals?: Linear;
  /** A form that is 0 wherever the flag is 1. */
  readonly zeroIfSet?: Linear;
}

/** An integer that is not taken apart any further. */
export type Atom = AtomBase &
  (
    | { readonly kind: 'variable' }
    | { readonly kind: 'floor'; readonly dividend: Linear; readonly divisor: bigint }
    | { readonly kind: 'product'; readonly factors: readonly Atom[] }
    /** 0 or 1, and so its own square. */
    | ({ readonly kind: 'flag' } & FlagMeaning)
    /** `rows[index - first]`. */
    | { readonly kind: 'table'; readonly index: Linear; readonly first: bigint; readonly rows: readonly bigint[] }
  );

/** A constant plus multiples of atoms. It never changes. */
export class Linear {
  /** No coefficient is 0. */
  private constructor(
    readonly terms: ReadonlyMap<Atom, bigint>,
    readonly constant: bigint,
  ) {}

  static of(terms: Iterable<readonly [Atom, bigint]>, constant = 0n): Linear {
    const totals = new Map<Atom, bigint>();
    for (const [atom, coefficient] of terms) totals.set(atom, (totals.get(atom) ?? 0n) + coefficient);
    for (const [atom, total] of totals) if (total === 0n) totals.delete(atom);
    return new Linear(totals, constant);
  }

  static atom(atom: Atom): Linear {
    return Linear.of([[atom, 1n]]);
  }

  static constant(value: bigint): Linear {
    return Linear.of([], value);
  }

  static sum(addends: readonly Linear[]): Linear {
    const constant = addends.reduce((total, addend) => total + addend.constant, 0n);
    return Linear.of(
      addends.flatMap(({ terms }) => [...terms]),
      constant,
    );
  }

  /** The atom, if the form is nothing else. */
  get onlyAtom(): Atom | undefined {
    const [[atom, coefficient] = []] = this.terms;
    return this.terms.size === 1 && coefficient === 1n && this.constant === 0n ? atom : undefined;
  }

  /** Equal forms have equal keys. */
  get key(): string {
    const terms = [...this.terms].sort(([a], [b]) => a.id - b.id);
    return [this.constant.toString(32), ...terms.map(([{ id }, factor]) => `${id}:${factor.toString(32)}`)].join();
  }

  plus(other: Linear, factor = 1n): Linear {
    return Linear.sum([this, other.times(factor)]);
  }

  offset(value: bigint): Linear {
    return new Linear(this.terms, this.constant + value);
  }

  times(factor: bigint): Linear {
    return factor === 1n ? this : this.map((coefficient) => coefficient * factor, this.constant * factor);
  }

  map(change: (coefficient: bigint, atom: Atom) => bigint, constant = 0n): Linear {
    return Linear.of(
      [...this.terms].map(([atom, coefficient]) => [atom, change(coefficient, atom)]),
      constant,
    );
  }

  /** With each atom replaced where `replace` gives a form. */
  substitute(replace: (atom: Atom) => Linear | undefined): Linear {
    const parts = [...this.terms].map(([atom, factor]) => (replace(atom) ?? Linear.atom(atom)).times(factor));
    return Linear.sum(parts).offset(this.constant);
  }

  /** Its last floor that is numbered below `limit`. */
  lastFloor(limit = Infinity): Extract<Atom, { kind: 'floor' }> | undefined {
    let last: Extract<Atom, { kind: 'floor' }> | undefined;
    for (const atom of this.terms.keys()) {
      if (atom.kind === 'floor' && atom.id < limit && atom.id > (last?.id ?? -1)) last = atom;
    }
    return last;
  }
}
