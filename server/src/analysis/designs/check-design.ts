import type { Design, OutputPort } from '../../design/design';
import type { System } from '../../design/system';
import type { DesignStatement, Statement, TestStatement, ValueStatement } from '../../syntax/tree';
import { checkCommonStatement, declareConstants, declareValue, valueOf, type Evaluation } from '../block';
import { Lazy, type Block, type Context } from '../context';
import { evaluateOperand } from '../evaluate';
import { blockSystem } from '../operations/conversion';
import { warning } from '../reporter';
import type { Overrides, TestResult } from '../result';
import { allDefined } from '../values';
import { readTest, runTests } from './check-tests';
import { declareInputs, inputGroup, outputGroup, type InputPort, type PortGroup } from './ports';
import { findLostProtection } from './protection';
import { reportOverflows } from './reads';
import { connectRegister, declareRegister } from './registers';
import { SampleReader } from './samples';
import { checkMethodsApply, checkSettings, choicesOf, findMissingDecoder, requestedMethods } from './settings';
import { checkPortNames } from './verilog-names';

export interface CheckedDesign {
  /** Absent if it cannot be built. */
  readonly design?: Design;
  readonly tests: readonly TestResult[];
}

interface Datapath {
  readonly inputs: readonly PortGroup<InputPort>[];
  readonly outputs: readonly PortGroup<OutputPort>[];
  /** Every port and register is there. */
  readonly isComplete: boolean;
}

export function checkDesign(
  cx: Context,
  source: DesignStatement,
  overrides: Overrides,
  evals: Evaluation[],
): CheckedDesign {
  const binding = cx.names.bindingOf(source.system);
  const system =
    (binding && cx.declarations.systems.get(binding)) ?? new Lazy<System>(source.system.text, () => undefined);
  const block = cx.createBlock('design', system);
  const body = cx.names.placed(source.body);
  return cx.at({ block }, () => {
    const design = buildDesign(cx, source, checkDatapath(cx, block, body, evals), overrides);
    const tests = testsIn(cx, body);
    return { design, tests: runTests(cx, source.name.text, tests, design) };
  });
}

function testsIn(cx: Context, body: readonly Statement[]): TestStatement[] {
  return cx.declarations.isProbe ? [] : body.filter((statement) => statement.kind === 'test');
}

function checkDatapath(cx: Context, block: Block, body: readonly Statement[], evals: Evaluation[]): Datapath {
  declareConstants(cx, block, body);
  const nexts = new Map<string, ValueStatement>();
  for (const statement of body) {
    if (statement.kind === 'in') declareInputs(cx, block, statement);
    else if (statement.kind === 'next') nexts.set(statement.name.text, statement);
    else if (statement.kind === 'let' || statement.kind === 'out') {
      declareValue(cx, block, statement.name, () => evaluateOperand(cx, statement.value).value);
    }
  }
  const registers = body
    .filter((statement) => statement.kind === 'reg')
    .map((statement) => ({ statement, type: declareRegister(cx, block, statement) }));

  const inputs = body
    .flatMap((statement) => (statement.kind === 'in' ? statement.names : []))
    .map((name) => cx.attempt(() => inputGroup(cx, name)));
  const outputs: (PortGroup<OutputPort> | undefined)[] = [];
  for (const statement of body) {
    if (statement.kind === 'let' || statement.kind === 'reg') valueOf(cx, statement.name);
    else if (statement.kind === 'out') outputs.push(cx.attempt(() => outputGroup(cx, statement)));
    else checkCommonStatement(cx, statement, evals);
  }
  const connected = registers.map(({ statement, type }) =>
    cx.attempt(() => {
      connectRegister(cx, statement, type, nexts.get(statement.name.text));
      return statement;
    }),
  );
  return {
    inputs: inputs.filter((group) => group !== undefined),
    outputs: outputs.filter((group) => group !== undefined),
    isComplete: allDefined(inputs) && allDefined(outputs) && allDefined(connected),
  };
}

function buildDesign(
  cx: Context,
  source: DesignStatement,
  datapath: Datapath,
  overrides: Overrides,
): Design | undefined {
  const { block } = cx.place;
  const body = cx.names.placed(source.body);
  const system = blockSystem(cx, source.span);
  const settings = checkSettings(cx, body, overrides);
  const requests = requestedMethods(cx, body, overrides, source.name.span);

  const reader =
    system && datapath.isComplete ? new SampleReader(cx, system, datapath.inputs, datapath.outputs) : undefined;
  const tests = testsIn(cx, body).flatMap((statement) => readTest(cx, statement, reader) ?? []);
  if (!system) return undefined;
  reportOverflows(cx, system, block);
  cx.attempt(() => checkPortNames(cx, source, [...datapath.inputs, ...datapath.outputs], system));
  if (!settings || !datapath.isComplete || block.reads.length > 0 || hasErrors(cx, source)) {
    return void checkMethodsApply(cx, requests, { system });
  }

  const [inputs, outputs] = [
    datapath.inputs.flatMap(({ ports }) => ports),
    datapath.outputs.flatMap(({ ports }) => ports),
  ];
  if (outputs.length === 0) {
    const message = `the design \`${source.name.text}\` has no outputs, so there is nothing to build`;
    return void cx.report(warning('no-outputs', source.name.span, message, 'add one, as in `out y = x + 1`'));
  }
  const design: Design = {
    name: source.name.text,
    span: source.span,
    doc: source.doc,
    system,
    inputs: inputs.map(({ name, domain, interval, isBool, span }) => ({ name, domain, interval, isBool, span })),
    outputs,
    ...block.signals.finish(
      inputs.map(({ signal }) => signal),
      outputs.map(({ signal }) => signal),
    ),
    hasState: block.hasState,
    ...settings,
    methods: choicesOf(requests),
    tests,
  };
  if (cx.declarations.isProbe) return design;
  checkMethodsApply(cx, requests, { system, design });
  for (const diagnostic of [findMissingDecoder(design), ...findLostProtection(design)])
    if (diagnostic) cx.report(diagnostic);
  return hasErrors(cx, source) ? undefined : design;
}

/** An error inside a test does not keep the design from being built. */
function hasErrors(cx: Context, { span, body }: DesignStatement): boolean {
  const tests = body.filter((statement) => statement.kind === 'test').map((test) => test.span);
  const starts = [span.start, ...tests.map((test) => test.end + 1)];
  const stretches = starts.map((start, i) => ({ start, end: i < tests.length ? tests[i].start - 1 : span.end }));
  return cx.budget.isSpent || stretches.some((stretch) => cx.reporter.hasErrorIn(stretch));
}
