/** Colours and the font go in attributes, which drawing programs read more surely than a style sheet. */
export interface Palette {
  readonly font: string;
  readonly background: string;
  readonly ink: string;
  readonly faint: string;
  readonly lane: string;
  readonly redundant: string;
  readonly converter: string;
  readonly logic: string;
  readonly state: string;
  readonly critical: string;
  readonly fault: string;
  /** How strongly a box or a lane is filled with its colour. */
  readonly tint: string;
}

/** style.css sets these from the editor's theme. */
export const EDITOR: Palette = {
  font: 'inherit',
  background: 'var(--rns-background)',
  ink: 'var(--rns-ink)',
  faint: 'var(--rns-faint)',
  lane: 'var(--rns-faint)',
  redundant: 'var(--rns-redundant)',
  converter: 'var(--rns-converter)',
  logic: 'var(--rns-logic)',
  state: 'var(--rns-faint)',
  critical: 'var(--rns-critical)',
  fault: 'var(--rns-fault)',
  tint: 'var(--rns-tint)',
};

export const PAPER: Palette = {
  font: 'Helvetica, Arial, sans-serif',
  background: '#ffffff',
  ink: '#000000',
  faint: '#555555',
  lane: '#999999',
  redundant: '#7b4fa3',
  converter: '#0072b2',
  logic: '#00805e',
  state: '#555555',
  critical: '#d55e00',
  fault: '#c00000',
  tint: '0.09',
};
