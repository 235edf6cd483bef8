import type { Span } from '../../../source/span';

// What the datapath view draws: plain data, in pixels from the top left corner.

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

export type BoxKind = 'input' | 'output' | 'state' | 'converter' | 'logic';

/** Both ends included. */
export interface Stages {
  readonly first: number;
  readonly last: number;
}

/** A wire of the top module. `word` indexes the values of a `Flow`. */
export interface NamedWord {
  readonly name: string;
  readonly word: number;
  readonly width: number;
}

/** Ports, registers or blocks that do the same job, in one channel or outside the channels. */
export interface Box extends Rectangle {
  readonly kind: BoxKind;
  readonly title: string;
  /** The user's name for its value, or empty. */
  readonly name: string;
  /** The line under the title. */
  readonly caption: string;
  readonly channel?: number;
  readonly span?: Span;
  readonly results: readonly NamedWord[];
  /** Of the design's area, from 0 to 1. */
  readonly share: number;
  readonly stages: Stages;
  /** Its part of the critical path; 0 if the path does not pass it. */
  readonly criticalPs: number;
}

/** The wires from one box to another. */
export interface Link {
  /** Indices of boxes. */
  readonly from: number;
  readonly to: number;
  readonly words: readonly number[];
  readonly points: readonly Point[];
  /** Such as `12`, or `4×6` for four wires of six bits. Of links that end in one point, the first speaks for all. */
  readonly widths: string;
  /** The pipeline registers that it passes. */
  readonly cuts: number;
  readonly isCritical: boolean;
}

export interface Lane extends Rectangle {
  readonly channel: number;
  readonly modulus: string;
  readonly role: 'working' | 'redundant' | 'trusted';
  readonly share: number;
}

export interface Column {
  readonly x: number;
  readonly width: number;
  readonly stages: Stages;
}

export interface Diagram {
  readonly width: number;
  readonly height: number;
  readonly boxes: readonly Box[];
  readonly links: readonly Link[];
  readonly lanes: readonly Lane[];
  readonly columns: readonly Column[];
}

/** An input as it is declared: one port, or an array of them. */
export interface InputField {
  readonly name: string;
  readonly type: string;
  /** An expression that suits it. */
  readonly example: string;
}

export interface Datapath {
  readonly design: string;
  readonly diagram: Diagram;
  readonly inputs: readonly InputField[];
  readonly hasState: boolean;
  readonly latency: number;
  readonly periodPs: number;
  readonly isClocked: boolean;
  /** Square micrometres, with registers. Absent for an FPGA, whose estimate has no such unit. */
  readonly area?: number;
}

/** One expression for each input field. */
export type TypedSample = readonly string[];

export interface FlowQuery {
  /** The samples accepted since reset. */
  readonly earlier: readonly TypedSample[];
  readonly sample: TypedSample;
  /** Channels. */
  readonly flipped: readonly number[];
}

export interface Flow {
  /** By word, in decimal; null where it has no defined value. */
  readonly values: Readonly<Record<number, string | null>>;
  /** The words that the flips have changed, and what they would have held. */
  readonly sound: Readonly<Record<number, string | null>>;
  /** The flipped channels that nothing reads. */
  readonly unread: readonly number[];
  /** With a flip, whether every `correct` still gives its value. Absent if the design has no `correct`. */
  readonly isCorrected?: boolean;
}

/** The measures that the layout leaves room for and the drawing uses. */
export const METRICS = {
  titleSize: 12,
  captionSize: 10,
  /** Of the font size: wider than most text in any sans-serif font. */
  characterWidth: 0.6,
  laneHeading: 16,
  rulerHeight: 22,
  margin: 12,
} as const;
