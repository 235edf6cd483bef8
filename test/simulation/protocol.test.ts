// Hand-written circuits, each with one fault, hold all three simulators to the same verdicts.
import { beforeAll, expect, test } from 'vitest';
import type { Verdict } from '../../server/src/tools/simulate';
import type { SimulatorName } from '../../server/src/tools/simulators';
import { simulateSource } from '../support/simulate';
import { describeWith } from '../support/tools';

const COMBINATIONAL = {
  settings: 'in x: s70\nout y = binary(x + 1)',
  verilog: `(input signed [69:0] x, output signed [70:0] y);
    assign y = x + 71'sd1;`,
};

const PIPELINE = {
  settings: 'pipeline 2\nin x: u8\nout y = x + delay(x, 1)',
  verilog: `(input clk, rst, in_valid, input [7:0] x, output out_valid, output reg [8:0] y);
    reg [7:0] last; reg [8:0] sum; reg [2:0] valid;
    always @(posedge clk) begin
      if (rst) last <= 0; else if (in_valid) last <= x;
      sum <= x + last; y <= sum;
      valid <= rst ? 3'd0 : {valid[1:0], in_valid};
    end
    assign out_valid = valid[1];`,
};

const STREAM = {
  settings: 'interface stream\nin x: u8\nout y = x + 1',
  verilog: `(input clk, rst, in_valid, output in_ready, input [7:0] x, output out_valid, input out_ready, output reg [8:0] y);
    reg full, spare; reg [8:0] skid;
    assign in_ready = !spare && !rst;
    assign out_valid = full;
    always @(posedge clk)
      if (rst) {full, spare} <= 0;
      else if (!full || out_ready) begin full <= spare || in_valid; y <= spare ? skid : x + 1; spare <= 0; end
      else if (in_valid && !spare) begin skid <= x + 1; spare <= 1; end`,
};

interface Case {
  readonly circuit: { settings: string; verilog: string };
  readonly edit?: [string, string];
  /** How it fails; nothing if it passes. */
  readonly kind?: string;
}

const CASES: Record<string, Case> = {
  sound_combinational: { circuit: COMBINATIONAL },
  sound_pipeline: { circuit: PIPELINE },
  sound_stream: { circuit: STREAM },
  wrong_at_one_end: { circuit: COMBINATIONAL, edit: ["x + 71'sd1", "$signed({x + 70'sd1})"], kind: 'mismatch' },
  undriven_output: {
    circuit: COMBINATIONAL,
    edit: ["y = x + 71'sd1", "y[70:1] = (x + 71'sd1) >> 1"],
    kind: 'mismatch',
  },
  one_clock_early: { circuit: PIPELINE, edit: ['= valid[1]', '= valid[0]'], kind: 'early' },
  one_clock_late: { circuit: PIPELINE, edit: ['= valid[1]', '= valid[2]'], kind: 'late' },
  result_twice: { circuit: PIPELINE, edit: ['= valid[1]', '= valid[1] | valid[2]'], kind: 'early' },
  state_moves_when_idle: { circuit: PIPELINE, edit: ['else if (in_valid)', 'else'], kind: 'mismatch' },
  state_has_no_reset: { circuit: PIPELINE, edit: ['if (rst) last <= 0; else', ''], kind: 'mismatch' },
  takes_sample_in_reset: { circuit: PIPELINE, edit: ["3'd0", "{2'd0, in_valid}"], kind: 'early' },
  valid_is_stuck: { circuit: STREAM, edit: ['out_valid = full', 'out_valid = full | !in_valid'], kind: 'spurious' },
  ready_follows_ready: {
    circuit: STREAM,
    edit: ['!spare && !rst', '!spare && !rst && (out_ready || !full)'],
    kind: 'combinational',
  },
  ready_in_reset: { circuit: STREAM, edit: ['!spare && !rst', '!spare || rst'], kind: 'reset' },
  ignores_back_pressure: { circuit: STREAM, edit: ['!full || out_ready', '1'], kind: 'unstable' },
  loses_a_sample: { circuit: STREAM, edit: ['!spare && !rst', '!rst'], kind: 'mismatch' },
  never_ready: {
    circuit: STREAM,
    edit: ['!spare && !rst;\n    assign out_valid = full', '0; assign out_valid = 0'],
    kind: 'timeout',
  },
};

const SOURCE = [
  'system S { moduli 7, 8, 9, 11 }',
  ...Object.entries(CASES).map(([name, { circuit }]) => `design ${name} over S {\n${circuit.settings}\n}`),
].join('\n');

function verilogOf(name: string): string {
  const { circuit, edit } = CASES[name];
  if (edit) expect(circuit.verilog).toContain(edit[0]);
  return `module ${name} ${edit ? circuit.verilog.replace(edit[0], () => edit[1]) : circuit.verilog}\nendmodule\n`;
}

const summaries = new Map<SimulatorName, unknown>();

for (const simulator of ['builtin', 'icarus', 'verilator'] as const) {
  describeWith(simulator, simulator, () => {
    let verdicts: Verdict[];
    beforeAll(async () => {
      verdicts = await simulateSource(SOURCE, {
        simulator,
        vectors: 400,
        editVerilog: (_, { name }) => verilogOf(name),
      });
    });

    test.each(Object.entries(CASES))('%s', (name, { kind }) => {
      const verdict = verdicts.find(({ design }) => design === name);
      expect(verdict?.failures[0]?.kind).toBe(kind);
      expect(verdict?.passed).toBe(kind === undefined);
    });

    test('a mismatch gives its inputs, the expected value and the actual one', () => {
      expect(verdicts.find(({ design }) => design === 'wrong_at_one_end')?.failures[0]).toMatchObject({
        origin: { kind: 'boundary' },
        inputs: [['x', `${2n ** 69n - 1n}`]],
        mismatches: [{ port: 'y', expected: `${2n ** 69n}`, actual: `${-(2n ** 69n)}` }],
      });
    });

    test('it compares as many values, and fails in the same clock, as the other simulators', () => {
      const summary = verdicts.map(({ design, compared, failures }) => [design, failures[0]?.clock ?? compared]);
      // What an undriven wire holds differs by simulator.
      summaries.set(
        simulator,
        summary.filter(([design]) => design !== 'undriven_output'),
      );
      expect(summaries.get(simulator)).toEqual(summaries.get('builtin'));
    });
  });
}
