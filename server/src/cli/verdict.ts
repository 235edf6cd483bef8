import type { Origin } from '../simulation/stimulus';
import { LineIndex } from '../source/lines';
import { locate } from '../source/location';
import type { Verdict } from '../tools/simulate';
import { SIMULATORS } from '../tools/simulators';
import { FAILURES } from '../verilog/testbench-format';
import { counted } from './output';
import { STANDARD_INPUT, type SourceText } from './source';

const SOURCES = { test: 'from tests', input: 'from the input', boundary: 'boundary', random: 'random' } as const;

/** One line, which starts with PASS or FAIL. */
export function describeVerdict(verdict: Verdict, seed: number): string {
  const { design, counts, failures } = verdict;
  const simulator = SIMULATORS[verdict.simulator].title;
  if (failures.length > 0) return `FAIL ${design}: the Verilog is not what was expected (${simulator}, seed ${seed})`;
  if (!verdict.passed) return `FAIL ${design}: nothing was compared, as there was no sample with a defined output`;
  const kinds = (Object.keys(SOURCES) as Origin['kind'][]).filter((kind) => counts[kind] > 0);
  const parts = kinds.map((kind) => `${counts[kind]} ${SOURCES[kind]}`).join(', ');
  return `PASS ${design}: ${counted(verdict.vectors, 'vector')} (${parts}) on ${simulator}`;
}

/** A failing row of a test starts as a diagnostic does, so that editors link to it. */
export function describeFailures({ failures }: Verdict, source: SourceText, input?: string): string[] {
  const lines = new LineIndex(source.text);
  return failures.flatMap(({ kind, vector, clock, origin, inputs, mismatches }) => {
    const at = origin?.kind === 'test' ? locate(lines, origin.span) : undefined;
    const when = kind === 'mismatch' ? '' : ` in clock ${clock}`;
    return [
      '',
      `error[simulation-${kind}]: ${FAILURES[kind]}${when}, ${describeOrigin(origin, vector, input)}`,
      ...(at ? [` --> ${source.path}:${at.line}:${at.column}`] : []),
      ...(inputs.length > 0 ? [`  inputs:   ${assignments(inputs)}`] : []),
      ...(mismatches.length > 0
        ? [
            `  expected: ${assignments(mismatches.map(({ port, expected }) => [port, expected]))}`,
            `  actual:   ${assignments(mismatches.map(({ port, actual }) => [port, actual]))}`,
          ]
        : []),
    ];
  });
}

export function verdictJson(verdict: Verdict, lines: LineIndex): object {
  const failures = verdict.failures.map(({ origin, inputs, ...failure }) => ({
    ...failure,
    message: FAILURES[failure.kind],
    origin: origin?.kind,
    ...(origin?.kind === 'test' && { test: origin.test, ...locate(lines, origin.span) }),
    ...(origin?.kind === 'input' && { row: origin.row }),
    inputs: Object.fromEntries(inputs),
  }));
  return { ...verdict, failures };
}

function describeOrigin(origin: Origin | undefined, vector: number, input: string | undefined): string {
  if (!origin) return 'after the last vector';
  if (origin.kind === 'test') return `in test ${JSON.stringify(origin.test)}`;
  if (origin.kind === 'input') return `at row ${origin.row} of ${input === STANDARD_INPUT ? 'the input' : input}`;
  return `at vector ${vector} (${origin.kind})`;
}

function assignments(values: readonly (readonly string[])[]): string {
  return values.map(([name, value]) => `${name} = ${value}`).join(', ');
}
