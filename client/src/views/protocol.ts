import type { Flow, FlowQuery } from '../../../server/src/lsp/hardware/datapath/diagram';
import type { Span } from '../../../server/src/source/span';

// The messages between the extension and the pages in client/webview.

/** What a view shows. The editor keeps it for the page while the window reloads. */
export interface Subject {
  readonly uri: string;
  readonly design: string;
}

export type ToPage<Content> =
  | { readonly kind: 'subject'; readonly subject: Subject }
  /** The source has changed, and new content is on its way. */
  | { readonly kind: 'busy' }
  | { readonly kind: 'content'; readonly content: Content }
  | { readonly kind: 'problem'; readonly message: string; readonly hasPlace: boolean };

export type FromPage = { readonly kind: 'ready' } | { readonly kind: 'showProblem' };

/** `query` is the number that the page gave its question. */
export type FlowAnswer = { readonly kind: 'flow'; readonly query: number } & ({ flow: Flow } | { problem: string });

export type FromDatapath =
  | { readonly kind: 'reveal'; readonly span: Span; readonly takeFocus: boolean }
  | { readonly kind: 'flow'; readonly query: number; readonly values: FlowQuery }
  | { readonly kind: 'export'; readonly svg: string };

export interface FromExplore {
  readonly kind: 'choose';
  readonly candidate: number;
}
