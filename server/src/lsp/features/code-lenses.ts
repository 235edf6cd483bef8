import type { CodeLens } from 'vscode-languageserver';
import type { DesignStatement, Statement } from '../../syntax/tree';
import type { OpenFile } from '../open-file';
import { constantsCommand } from './show-constants';

const DESIGN_COMMANDS = [
  { title: 'Generate Verilog', command: 'rns.generate' },
  { title: 'Simulate', command: 'rns.simulate' },
  { title: 'Preview', command: 'rns.showPreview' },
  { title: 'Datapath', command: 'rns.showDatapath' },
  { title: 'Explore', command: 'rns.explore' },
];

function lensRange(file: OpenFile, { span, kind }: Statement): CodeLens['range'] {
  return file.rangeOf({ start: span.start, end: span.start + kind.length });
}

/** A design with errors keeps its lenses, so that the text does not jump while it is typed. */
function designLenses(file: OpenFile, statement: DesignStatement): CodeLens[] {
  const target = { uri: file.uri, design: statement.name.text };
  const range = lensRange(file, statement);
  const tests = statement.body.flatMap((test) => (test.kind === 'test' ? [test] : []));
  return [
    ...DESIGN_COMMANDS.map((command) => ({ range, command: { ...command, arguments: [target] } })),
    ...tests.map((test) => ({
      range: lensRange(file, test),
      command: { title: 'Run test', command: 'rns.runTest', arguments: [{ ...target, test: test.name.text }] },
    })),
  ];
}

export function codeLenses(file: OpenFile): CodeLens[] {
  return file.statements.flatMap((statement) => {
    if (!('name' in statement) || statement.name.text === '') return [];
    if (statement.kind === 'design') return designLenses(file, statement);
    if (statement.kind !== 'system') return [];
    const command = constantsCommand('Show constants', file.uri, statement.name.text);
    return [{ range: lensRange(file, statement), command }];
  });
}
