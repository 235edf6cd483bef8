import { compileDesign } from '../../compiler/compile';
import type { Design, PortValue, Test } from '../../design/design';
import type { Span } from '../../source/span';
import { simulate, type Verdict } from '../../tools/simulate';
import { chooseSimulator, SIMULATORS, type SimulatorName } from '../../tools/simulators';
import { FAILURES } from '../../verilog/testbench-format';
import type { Outcome, ParamsOf, Simulator, TestFailure, TestReport, TestVerdict } from './protocol';
import { encloses, failure, SourceFile } from './source-file';

interface WrongValue {
  readonly port: string;
  readonly expected: PortValue | string;
  readonly actual: PortValue | string;
}

export async function test(params: ParamsOf<'test'>, signal: AbortSignal): Promise<Outcome<TestReport>> {
  const source = SourceFile.of(params.text);
  const found = source.design(params.design);
  if ('problems' in found) return found;
  const design = found.value;
  const tests = design.tests.filter(({ name }) => params.tests.includes(name));
  // A test with an error in a row is not among the design's.
  const unusable = params.tests
    .filter((name) => !tests.some((usable) => usable.name === name))
    .map((name) => ({ name, failures: errorsOfTest(source, design, name) }));
  const outcome = params.simulator
    ? await onVerilog(source, design, tests, params.simulator, signal)
    : { value: { ranOn: 'model', verdicts: tests.map(({ name }) => inModel(source, design, name)) } };
  return 'value' in outcome
    ? { value: { ...outcome.value, verdicts: [...outcome.value.verdicts, ...unusable] } }
    : outcome;
}

function errorsOfTest(source: SourceFile, design: Design, name: string): TestFailure[] {
  const { file, diagnostics } = source.analysis;
  const spans = file.statements
    .flatMap((statement) => (statement.kind === 'design' && statement.name.text === design.name ? statement.body : []))
    .filter((statement) => statement.kind === 'test' && statement.name.text === name)
    .map(({ span }) => span);
  const errors = source.errors(
    diagnostics.filter((diagnostic) => spans.some((span) => encloses(span, diagnostic.span))),
  );
  return errors.length > 0 ? errors : failure(`the test "${name}" cannot run`).problems;
}

function inModel(source: SourceFile, design: Design, name: string): TestVerdict {
  const result = source.analysis.tests.find((each) => each.design === design.name && each.name === name);
  if (result?.passed) return { name, failures: [] };
  const mismatches = result?.mismatches ?? [];
  const rows = new Map(mismatches.map(({ row }) => [row.start, row]));
  const failures = [...rows.values()].map((row) =>
    wrongRow(
      source,
      row,
      mismatches.filter((mismatch) => mismatch.row.start === row.start),
    ),
  );
  return { name, failures: failures.length > 0 ? failures : errorsOfTest(source, design, name) };
}

async function onVerilog(
  source: SourceFile,
  design: Design,
  tests: readonly Test[],
  { name, paths }: Simulator,
  signal: AbortSignal,
): Promise<Outcome<TestReport>> {
  if (name !== 'auto' && !Object.hasOwn(SIMULATORS, name)) return failure(`there is no simulator named ${name}`);
  const simulator = chooseSimulator(name as SimulatorName | 'auto', paths);
  const circuit = compileDesign(design, source.text);
  const verdicts: TestVerdict[] = [];
  while (verdicts.length < tests.length) {
    const remaining = tests.slice(verdicts.length);
    const [run] = await simulate(simulator, [circuit], { tests: remaining }, { signal, paths });
    verdicts.push(...verdictsOf(source, remaining, run));
  }
  return { value: { ranOn: SIMULATORS[simulator].title, verdicts } };
}

/** A failure may end a run, so the tests after the last one that failed are left to another run. */
function verdictsOf(source: SourceFile, tests: readonly Test[], run: Verdict): TestVerdict[] {
  const located = run.failures.map(({ kind, origin, mismatches }) => {
    const row = origin?.kind === 'test' ? origin.span : undefined;
    const failed =
      row && mismatches.length > 0
        ? wrongRow(source, row, mismatches)
        : { message: FAILURES[kind], range: row && source.rangeOf(row) };
    // What no row is to blame for counts against the first test, and the others run again.
    return {
      index: Math.max(
        0,
        tests.findIndex(({ span }) => row && encloses(span, row)),
      ),
      failed,
    };
  });
  if (!run.passed && located.length === 0)
    located.push({ index: 0, failed: { message: 'the test compares no output' } });
  const decided = run.passed ? tests.length : 1 + Math.max(...located.map(({ index }) => index));
  return tests.slice(0, decided).map(({ name }, position) => ({
    name,
    failures: located.filter(({ index }) => index === position).map(({ failed }) => failed),
  }));
}

function wrongRow(source: SourceFile, row: Span, wrong: readonly WrongValue[]): TestFailure {
  const show = (value: PortValue | string): string =>
    typeof value === 'object' ? `(${value.join(', ')})` : `${value}`;
  // The editor shows `actual != expected` beside the row, where one port reads best as a bare value.
  const side = (key: 'expected' | 'actual'): string =>
    wrong.map((value) => (wrong.length === 1 ? '' : `${value.port} = `) + show(value[key])).join('\n');
  return {
    message: wrong
      .map(({ port, expected, actual }) => `${port} is ${show(actual)}, expected ${show(expected)}`)
      .join('; '),
    range: source.rangeOf(row),
    expected: side('expected'),
    actual: side('actual'),
  };
}
