import { isVerilogKeyword } from '../design/verilog-keywords';

/** Hands out legal identifiers, each once. */
export class Names {
  private readonly taken = new Set<string>();
  private readonly lastSuffix = new Map<string, number>();

  /** Keeps a name that is part of an interface from being handed out. */
  reserve(name: string): void {
    this.taken.add(name);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The wish itself if it can be had, else the wish with a number. */
  take(wish: string): string {
    const stem = identifier(wish);
    let name = stem;
    let suffix = this.lastSuffix.get(stem) ?? 1;
    while (this.taken.has(name)) name = `${stem}_${++suffix}`;
    this.lastSuffix.set(stem, suffix);
    this.taken.add(name);
    return name;
  }
}

function identifier(wish: string): string {
  const plain = wish.replace(/\W+$|^\W+/g, '').replace(/\W+/g, '_');
  if (!/^[A-Za-z_]/.test(plain)) return `n${plain}`;
  return isVerilogKeyword(plain) ? `${plain}_` : plain;
}
