import { analyze } from '../../server/src/analysis/analyze';
import type { Overrides } from '../../server/src/analysis/result';
import type { Design } from '../../server/src/design/design';

export type BlockKind =
  'forward' | 'reverse' | 'compare' | 'multiply' | 'mac' | 'correct' | 'correct-trusted' | 'mac-binary';

/** One function over one set of moduli. */
export interface BenchBlock {
  readonly kind: BlockKind;
  readonly moduli: readonly bigint[];
  readonly redundant?: readonly bigint[];
  /** The width of a binary input, or of a binary result. */
  readonly bits?: number;
}

export const TOP = 'block';

export function nameOf({ kind, moduli, redundant = [], bits }: BenchBlock): string {
  const width = kind === 'forward' || kind === 'mac-binary' ? ` u${bits}` : '';
  return `${kind}${width} ${moduli.join(' ')}${redundant.length > 0 ? ` + ${redundant.join(' ')}` : ''}`.trim();
}

function bodyOf({ kind, bits = 0 }: BenchBlock): string {
  switch (kind) {
    case 'forward':
      return `in x: u${bits}; out y: rns = wrap(x)`;
    case 'reverse':
      return 'in x: rns; out y = x';
    case 'compare':
      return 'in a, b: rns; out less = a < b; out equal = a == b';
    case 'multiply':
      return 'in a, b: rns; out y: rns = wrap(a * b)';
    case 'mac':
      return 'in a, b, c: rns; out y: rns = wrap(a * b + c)';
    case 'correct':
    case 'correct-trusted':
      return 'in x: rns; out y = correct(x)';
    case 'mac-binary':
      return `in a, b: u${bits / 2}; in c: u${bits}; out y = binary((a * b + c) % 2^${bits})`;
  }
}

export function sourceOf(block: BenchBlock): string {
  const { kind, moduli, redundant = [] } = block;
  const checks =
    redundant.length > 0
      ? `; redundant ${kind === 'correct' ? '' : 'trusted '}${redundant.join(', ')}; corrects 1`
      : '';
  // A binary block uses no moduli, but every design has a system.
  return `system S { moduli ${moduli.join(', ') || 2}${checks} }\ndesign ${TOP} over S { ${bodyOf(block)} }\n`;
}

export function designOf(source: string, overrides?: Overrides, name?: string): Design {
  const { designs, diagnostics } = analyze(source, overrides);
  const design = designs.find((candidate) => candidate.name === (name ?? candidate.name));
  if (!design) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return design;
}

export function parseModuli(text: string): bigint[] {
  return text.split(' ').filter(Boolean).map(BigInt);
}
