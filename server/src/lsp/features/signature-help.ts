import type { ParameterInformation, SignatureHelp } from 'vscode-languageserver';
import { builtinDoc } from '../../analysis/builtin-docs';
import type { Definition } from '../../analysis/result';
import { cursorAt } from '../cursor';
import { escape, markdown } from '../hover/markdown';
import { statementsAt, visibleAt } from '../lookup';
import type { OpenFile } from '../open-file';
import { shortNumber } from '../summary';

interface Signature {
  readonly parameters: readonly string[];
  /** Markdown. */
  readonly documentation: string;
}

function userSignature(file: OpenFile, definition: Definition): Signature | undefined {
  const statement = statementsAt(file.statements, definition.span.start).at(-1);
  if (definition.kind === 'fn' && statement?.kind === 'fn') {
    return { parameters: statement.parameters.map(({ text }) => text), documentation: escape(definition.doc ?? '') };
  }
  const system = file.analysis.systems.find(({ name }) => name === definition.name);
  if (definition.kind !== 'system' || !system) return undefined;
  const working = system.base.moduli.length;
  const redundant = system.redundancy ? ' With the redundant ones too, it is that raw word, faults included.' : '';
  return {
    parameters: system.moduli.map((modulus, i) => `mod ${shortNumber(modulus)}${i < working ? '' : '?'}`),
    documentation: `The value with these residues.${redundant}`,
  };
}

function builtinSignature(name: string): Signature | undefined {
  const builtin = builtinDoc(name);
  return builtin && { parameters: builtin.parameters, documentation: builtin.summary };
}

/** Offsets rather than text, since `e` also occurs in `delay`. */
function locate(name: string, parameters: readonly string[]): ParameterInformation[] {
  let start = name.length + 1;
  return parameters.map((parameter) => {
    const label: [number, number] = [start, start + parameter.length];
    start += parameter.length + 2;
    return { label };
  });
}

export function signatureHelp(file: OpenFile, offset: number): SignatureHelp | null {
  const cursor = cursorAt(file, offset);
  const visible = visibleAt(file.analysis, offset);
  for (const { callee, commas } of cursor?.brackets.toReversed() ?? []) {
    if (!callee) continue;
    const definition = visible.get(callee);
    const signature = definition ? userSignature(file, definition) : builtinSignature(callee);
    if (!signature) continue;
    const { parameters, documentation } = signature;
    const repeats = parameters.at(-1)?.startsWith('...');
    const label = `${callee}(${parameters.join(', ')})`;
    return {
      signatures: [{ label, parameters: locate(callee, parameters), documentation: markdown([documentation]) }],
      activeSignature: 0,
      activeParameter: repeats ? Math.min(commas, parameters.length - 1) : commas,
    };
  }
  return null;
}
