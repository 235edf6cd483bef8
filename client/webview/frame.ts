import type { FromPage, Subject, ToPage } from '../src/views/protocol';
import { button, html, setChildren } from './dom';

declare function acquireVsCodeApi(): { postMessage(message: unknown): void; setState(state: Subject): void };

export interface Page<Content, Extra> {
  /** What is shown until the first content comes. */
  readonly waiting: string;
  readonly parts: readonly Element[];
  show(content: Content): void;
  receive?(message: Extra): void;
}

const editor = acquireVsCodeApi();

export function send<Message>(message: Message): void {
  editor.postMessage(message);
}

/** What both views do alike: progress, and the last good content, faded, under the error that keeps it from changing. */
export function startPage<Content, Extra extends { kind: string } = never>(page: Page<Content, Extra>): void {
  const progress = html('div', { class: 'progress', role: 'progressbar', 'aria-label': page.waiting });
  const notice = html('div', { class: 'notice', role: 'status' }, [page.waiting]);
  const main = html('main', { hidden: '' }, page.parts);
  document.body.append(progress, notice, main);

  const showProblem = (message: string, hasPlace: boolean): void =>
    setChildren(notice, [
      html('span', { class: 'error' }, [`${main.hidden ? 'Not built' : 'Out of date'}: ${message}`]),
      hasPlace && button('Go to Error', () => send<FromPage>({ kind: 'showProblem' })),
    ]);

  const update = (message: ToPage<Content>): void => {
    if (message.kind === 'subject') return editor.setState(message.subject);
    progress.hidden = message.kind !== 'busy';
    main.setAttribute('aria-busy', String(message.kind === 'busy'));
    main.classList.toggle('stale', message.kind !== 'content');
    if (message.kind === 'problem') showProblem(message.message, message.hasPlace);
    if (message.kind !== 'content') return;
    notice.replaceChildren();
    main.hidden = false;
    page.show(message.content);
  };

  window.addEventListener('message', ({ data }: MessageEvent<ToPage<Content> | Extra>) => {
    if (['subject', 'busy', 'content', 'problem'].includes(data.kind)) update(data as ToPage<Content>);
    else page.receive?.(data as Extra);
  });
  send<FromPage>({ kind: 'ready' });
}
