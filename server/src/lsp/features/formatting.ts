import type { TextEdit } from 'vscode-languageserver';
import { formattingEdits } from '../../syntax/format';
import type { OpenFile } from '../open-file';

/** The client's tab size is ignored, so that the result is that of `rns fmt`. */
export function formatting(file: OpenFile): TextEdit[] {
  const parsed = file.analysis.file;
  return parsed.diagnostics.length > 0 ? [] : file.textEdits(formattingEdits(parsed));
}
