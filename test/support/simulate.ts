import { expect } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import type { Overrides } from '../../server/src/analysis/result';
import { describeFailures, describeVerdict } from '../../server/src/cli/verdict';
import { compileDesign } from '../../server/src/compiler/compile';
import type { Design } from '../../server/src/design/design';
import { DEFAULT_SEED } from '../../server/src/simulation/stimulus';
import { LineIndex } from '../../server/src/source/lines';
import { renderDiagnostic } from '../../server/src/source/render';
import { simulate, type Plan, type Verdict } from '../../server/src/tools/simulate';
import type { SimulatorName } from '../../server/src/tools/simulators';
import { hasTool } from './tools';

export interface SimulateOptions extends Plan {
  /** The default is Icarus, or without it the built-in simulator. */
  readonly simulator?: SimulatorName;
  readonly overrides?: Overrides;
  /** Changes a design's Verilog before it is simulated. */
  readonly editVerilog?: (verilog: string, design: Design) => string;
}

/** The designs of a text. Throws if it has errors. */
export function designsOf(text: string, overrides?: Overrides): readonly Design[] {
  const { diagnostics, designs } = analyze(text, overrides);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return designs;
  throw new Error(errors.map((error) => renderDiagnostic(error, 'source', new LineIndex(text))).join('\n'));
}

/** Simulates every design of a text in one run of the tool, by default with 200 random vectors each. */
export async function simulateSource(
  text: string,
  options: SimulateOptions = {},
): Promise<(Verdict & { report: string })[]> {
  const { simulator = hasTool('icarus') ? 'icarus' : 'builtin', overrides, editVerilog, ...plan } = options;
  const circuits = designsOf(text, overrides).map((design) => {
    const { verilog, latency } = compileDesign(design, text);
    return { design, latency, verilog: editVerilog?.(verilog, design) ?? verilog };
  });
  const vectors = plan.vectors ?? (plan.input || plan.tests ? undefined : 200);
  const verdicts = await simulate(simulator, circuits, { ...plan, vectors });
  return verdicts.map((verdict) => {
    const failures = describeFailures(verdict, { path: 'source', text }, 'input');
    return { ...verdict, report: [describeVerdict(verdict, plan.seed ?? DEFAULT_SEED), ...failures].join('\n') };
  });
}

/** Asserts that the text has designs, and that the Verilog of each agrees with the model. */
export async function expectAgreement(text: string, options: SimulateOptions = {}): Promise<void> {
  const verdicts = await simulateSource(text, options);
  expect(verdicts.length).toBeGreaterThan(0);
  const reports = verdicts.filter(({ passed }) => !passed).map(({ report }) => report);
  expect(reports.join('\n\n')).toBe('');
}
