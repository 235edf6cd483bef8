/** Decoding by the definition: count the channels in which each legal value differs from the word. */

export interface Code {
  working: number[];
  redundant: number[];
  /** The last modulus never fails. */
  trusted?: boolean;
  signed?: boolean;
  range?: [number, number];
  corrects?: number;
}

export const METHOD_NAMES = ['projection', 'projection_shared', 'projection_fractional', 'syndrome', 'serial'];
export const RESULTS = ['correct', 'faulty', 'fault_mask', 'uncorrectable'];

export const upTo = (count: number) => Array.from({ length: count }, (_, i) => i);

export function systemText({ working, redundant, trusted, signed, range, corrects }: Code, name = 'S') {
  const statements = [
    `moduli ${working}`,
    `redundant ${trusted ? 'trusted ' : ''}${redundant}`,
    signed && 'signed',
    range && `range ${range[0]}..${range[1]}`,
    corrects !== undefined && `corrects ${corrects}`,
  ];
  return `system ${name} { ${statements.filter(Boolean).join('; ')} }\n`;
}

/** A design with every result of one decoder, and an input `lost` if `mask` is a type, or else that constant mask. */
export function decoderText(method: string, mask?: string | number, name = 'd', system = 'S') {
  const operands = mask === undefined ? 'x' : `x, ${typeof mask === 'string' ? 'lost' : mask}`;
  const statements = [
    `use correct = ${method}`,
    method === 'serial' && 'interface stream',
    'in x: rns',
    typeof mask === 'string' && `in lost: ${mask}`,
    ...RESULTS.map((result) => `out y_${result} = ${result}(${operands})`),
  ];
  return `design ${name} over ${system} { ${statements.filter(Boolean).join('; ')} }\n`;
}

export class Oracle {
  readonly moduli: number[];
  /** By channel, how many bit patterns its wire has. */
  readonly patterns: number[];
  readonly values: number[];
  readonly words: number[][];
  readonly suspects: number[];
  /** Found by comparing every two legal words. */
  readonly distance: number;

  constructor(private readonly code: Code) {
    const count = code.working.reduce((a, b) => a * b);
    const [low, high] =
      code.range ?? (code.signed ? [-Math.floor(count / 2), Math.ceil(count / 2) - 1] : [0, count - 1]);
    this.moduli = [...code.working, ...code.redundant];
    this.patterns = this.moduli.map((p) => 2 ** (p - 1).toString(2).length);
    this.values = upTo(high - low + 1).map((i) => low + i);
    this.words = this.values.map((value) => this.moduli.map((p) => ((value % p) + p) % p));
    this.suspects = upTo(this.moduli.length - Number(Boolean(code.trusted)));
    let distance = this.suspects.length + 1;
    for (const [i, word] of this.words.entries()) {
      for (const other of this.words.slice(0, i)) {
        const changed = changedChannels(word, other);
        if (changed >> this.suspects.length === 0) distance = Math.min(distance, ones(changed));
      }
    }
    this.distance = distance;
  }

  /** In the order of RESULTS. */
  decode(word: number[], erased = 0): number[] {
    const spare = this.distance - 1 - ones(erased);
    const most = Math.min(this.code.corrects ?? Infinity, Math.floor(spare / 2));
    for (let i = 0; i < this.words.length; i++) {
      const changed = changedChannels(word, this.words[i]);
      const faults = ones(changed & ~erased);
      const touchesTrusted = (changed | erased) >> this.suspects.length !== 0;
      if (faults <= most && !touchesTrusted) return [this.values[i], Number(faults > 0), changed, 0];
    }
    return [Math.min(Math.max(0, this.values[0]), this.values.at(-1)), 1, 0, 1];
  }

  /** Every word that the wires can hold. */
  allWords(): number[][] {
    return this.patterns.reduce(
      (words, count) => words.flatMap((word) => upTo(count).map((bits) => [...word, bits])),
      [[]],
    );
  }

  /** The word with every bit pattern in each choice of `count` channels that may fail. */
  damaged(word: number[], count: number, from = 0): number[][] {
    if (count === 0) return [word];
    return this.suspects
      .slice(from)
      .flatMap((i) => upTo(this.patterns[i]).flatMap((bits) => this.damaged(word.with(i, bits), count - 1, i + 1)));
  }
}

export function changedChannels(a: number[], b: number[]) {
  let mask = 0;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) mask |= 1 << i;
  return mask;
}

function ones(mask: number) {
  let count = 0;
  for (; mask !== 0; mask &= mask - 1) count++;
  return count;
}
