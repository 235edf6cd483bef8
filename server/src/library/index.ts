import { analyze } from '../analysis/analyze';
import { evaluateExpression } from '../analysis/expression';
import { residuesOfFact } from '../analysis/fact-residues';
import type { Analysis, Fact } from '../analysis/result';
import { compileDesign } from '../compiler/compile';
import { filesOf } from '../compiler/files';
import { METHOD_KINDS, type Design } from '../design/design';
import { METHODS } from '../methods/catalog';
import type { Diagnostic } from '../source/diagnostic';
import { LineIndex } from '../source/lines';
import { locate } from '../source/location';
import type * as Api from './api';

export const check: typeof Api.check = (source, options = {}) => {
  const { diagnostics, designs, tests } = analyzeWith(source, options);
  return {
    ...outcomeOf(source, diagnostics),
    designs: designs.map(({ name }) => name),
    tests: tests.map(({ design, name, passed }) => ({ design, name, passed })),
  };
};

export const evaluate: typeof Api.evaluate = (source, expression, { over } = {}) => {
  const analysis = analyzeWith(source, {});
  const ofFile = outcomeOf(source, analysis.diagnostics);
  if (!ofFile.ok) return ofFile;
  if (over !== undefined)
    requireOneOf(
      'over',
      over,
      analysis.systems.map(({ name }) => name),
    );
  const { diagnostics, fact, system } = evaluateExpression(analysis, expression, { over });
  const outcome = outcomeOf(expression, diagnostics);
  if (!outcome.ok || !fact) return outcome;
  return { ...outcome, value: valueOf(fact), residues: residuesOfFact(fact, system) };
};

export const build: typeof Api.build = (source, options = {}) => {
  const analysis = analyzeWith(source, options);
  const outcome = outcomeOf(source, analysis.diagnostics);
  if (!outcome.ok) return { ...outcome, designs: [] };
  if (options.design !== undefined)
    requireOneOf(
      'design',
      options.design,
      analysis.designs.map(({ name }) => name),
    );
  const chosen = analysis.designs.filter(({ name }) => name === (options.design ?? name));
  return { ...outcome, designs: chosen.map((design) => builtDesign(design, source)) };
};

/** Callers in plain JavaScript have no types to stop them, so the options are checked here. */
function analyzeWith(source: string, { use = {}, optimize, target }: Api.Options): Analysis {
  if (typeof source !== 'string') throw new TypeError('the source must be the text of a .rns file, as a string');
  for (const [kind, method] of Object.entries(use)) {
    const methods = METHODS[requireOneOf('a key of use', kind, METHOD_KINDS)];
    requireOneOf(`use.${kind}`, method, ['auto', ...methods.map(({ name }) => name)]);
  }
  if (optimize !== undefined) requireOneOf('optimize', optimize, ['speed', 'area']);
  if (target !== undefined) requireOneOf('target', target, ['asic', 'fpga']);
  return analyze(source, { methods: use, goal: optimize, target });
}

function requireOneOf<Choice extends string>(what: string, given: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((known) => known === given);
  if (choice === undefined) throw new RangeError(`${what} is ${given}, but must be one of: ${choices.join(', ')}`);
  return choice;
}

function outcomeOf(text: string, found: readonly Diagnostic[]): Api.Outcome {
  const lines = new LineIndex(text);
  return {
    ok: found.every(({ severity }) => severity !== 'error'),
    diagnostics: found.map(({ code, severity, message, help, span }) => ({
      code,
      severity,
      message,
      help,
      ...locate(lines, span),
    })),
  };
}

function valueOf(fact: Fact): Api.Value {
  if (fact.kind === 'list') return fact.elements.map(valueOf);
  if (fact.kind !== 'constant') throw new Error('an expression at the top of a file is always a constant');
  return fact.isBool ? fact.value !== 0n : fact.value;
}

function builtDesign(design: Design, source: string): Api.BuiltDesign {
  const compiled = compileDesign(design, source);
  const { verilog, latency, report } = compiled;
  const [, testbench] = filesOf(compiled);
  return {
    name: design.name,
    verilog,
    testbench: testbench.text,
    latency,
    ports: report.ports.map(({ name, direction, width, signed }) => ({
      name,
      direction,
      width: Number(width),
      signed,
    })),
    moduli: design.system.moduli,
    methods: report.methods,
  };
}
