import { headingOf } from '../../../compiler/trace-headings';
import type { Design } from '../../../design/design';
import type { Block } from '../../../graph/word';
import { METRICS, type Box } from './diagram';
import type { Group } from './groups';
import type { Part } from './parts';

const LONGEST_NAME = 22;
const LONGEST_VALUES = 12;
const PADDING = 14;
/** The end of the name of a delayed value. */
const DELAYED = /_d\d+$/;

export type Label = Pick<Box, 'kind' | 'title' | 'name' | 'caption'>;

export class Labels {
  private readonly names: ReadonlySet<string | undefined>;

  /** `source` is the text that the design's spans point into. */
  constructor(
    { signals, inputs, outputs }: Design,
    private readonly source: string,
  ) {
    this.names = new Set([...signals, ...inputs, ...outputs].map(({ name }) => name));
  }

  /** For the parts of a group that lie in one lane. */
  of(group: Group, parts: readonly Part[], share: number): Label {
    const [{ kind, block, span, name }] = parts;
    if (kind === 'input' || kind === 'output') {
      const declared = shortened(span ? this.source.slice(span.start, span.end) : name);
      return { kind, title: parts.length > 1 ? `${declared}[${parts.length}]` : declared, name: '', caption: '' };
    }
    const times = parts.length > 1 ? ` ×${parts.length}` : '';
    const area = share > 0 ? percent(share) : 'wires only';
    if (!block) {
      const isDelay = group.isDelayLine || DELAYED.test(name);
      return {
        kind: 'state',
        title: (isDelay ? 'Delay' : 'Register') + times,
        name: this.nameOf(parts),
        caption: area,
      };
    }
    const methods = new Set(parts.flatMap((part) => part.block?.method ?? []));
    return {
      kind: block.role === 'forward' || block.role === 'reverse' ? 'converter' : 'logic',
      title: titleOf(block) + times,
      name: this.nameOf(parts),
      caption: methods.size > 0 && share > 0 ? `${shortened([...methods].join(', '))} · ${area}` : area,
    };
  }

  /** The name that the parts have in common, an array's indices aside, unless the compiler made it up. */
  private nameOf(parts: readonly Part[]): string {
    const names = new Set(parts.map(({ kind, name }) => (kind === 'state' ? name.replace(DELAYED, '') : name)));
    if (![...names].every((name) => this.names.has(name))) return '';
    const stems = names.size === 1 ? names : new Set([...names].map((name) => name.replace(/(_\d+)+$/, '')));
    return stems.size === 1 ? shortened([...stems][0]) : '';
  }
}

/** With room for the values, unless they are long. */
export function widthOf({ title, name, caption }: Label, parts: readonly Part[]): number {
  const { titleSize, captionSize, characterWidth } = METRICS;
  const digits = parts.flatMap(({ results }) => results.map(({ width }) => Math.ceil(width * Math.log10(2)) + 1));
  const values = Math.min(
    LONGEST_VALUES,
    digits.reduce((total, length) => total + length, 0),
  );
  const text =
    Math.max((title.length + 1 + name.length) * titleSize, Math.max(caption.length, values) * captionSize) *
    characterWidth;
  return Math.ceil(Math.max(text, 36) + PADDING);
}

/** `5`, `4×5`, or `3×5..8` for wires of different widths. */
export function describeWidths(widths: readonly number[]): string {
  const sorted = widths.toSorted((a, b) => a - b);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  const bits = least === most ? `${least}` : `${least}..${most}`;
  return widths.length > 1 ? `${widths.length}×${bits}` : bits;
}

function titleOf(block: Block): string {
  return headingOf(block, {}).title.replace(/ conversion$/, '');
}

function percent(share: number): string {
  return share < 0.001 ? '<0.1%' : `${(100 * share).toFixed(share < 0.0995 ? 1 : 0)}%`;
}

function shortened(text: string): string {
  return text.length > LONGEST_NAME ? `${text.slice(0, LONGEST_NAME - 1)}…` : text;
}
