import { sourceEditor } from '../target';

/** The file whose names an expression may use, and what is selected in it. */
export interface ExpressionContext {
  readonly text: string;
  readonly offset: number;
  readonly selected: string;
}

/** With no .rns file in view it is an empty one, and expressions are plain integers. */
export function expressionContext(): ExpressionContext {
  const editor = sourceEditor();
  if (!editor) return { text: '', offset: 0, selected: '' };
  const { document, selection } = editor;
  const selected = document.getText(selection).trim();
  return { text: document.getText(), offset: document.offsetAt(selection.start), selected };
}
