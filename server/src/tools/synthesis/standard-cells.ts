import type { Goal } from '../../design/design';
import { failedError, runTool } from '../process';
import { chosenPath, findProgram, requireProgram } from '../programs';
import { hasCell, type Liberty } from './liberty';
import { LOG, runYosys, withFiles, yosysVersion, type ToolOptions } from './yosys';

export interface CellResult {
  /** In the library's unit, which is square micrometres in nearly all. */
  readonly area: number;
  /** The longest path; for a clocked design, the least period. */
  readonly delayPs: number;
  /** The ports or flip-flops at the longest path's ends, where OpenSTA timed it. */
  readonly from?: string;
  readonly to?: string;
  readonly tool: string;
  /** ABC times the logic alone, without the flip-flops' own delay. */
  readonly timer: 'OpenSTA' | 'ABC';
}

export interface CellOptions extends ToolOptions {
  /** For Verilog with `+` in it: makes those prefix adders, which needs a recent Yosys. */
  readonly prefixAdders?: boolean;
}

/** Inputs are driven by this cell where the library has it. */
const DRIVER = 'INVX2';
const OUTPUT_LOAD_FF = 20;
const FULL_ADDER = 'FAX1';
const CLOCK_NS = 1000;

const FULL_ADDER_MAP = `module \\$fa (input A, B, C, output X, Y);
  parameter WIDTH = 1;
  wire _TECHMAP_FAIL_ = WIDTH != 1;
  ${FULL_ADDER} mapped (.A(A), .B(B), .C(C), .YC(X), .YS(Y));
endmodule
`;

/** Yosys's default script would turn a prefix adder back into a ripple. */
const MAPPINGS: Record<Goal, string> = { speed: '&get -n; &st; &dch; &nf; &put', area: 'dch; amap -m' };

/** Maps a module to a Liberty library and times it, with no wire load. */
export async function synthesizeCells(
  verilog: string,
  top: string,
  goal: Goal,
  liberty: Liberty,
  options: CellOptions,
): Promise<CellResult> {
  const sta = chosenPath('sta', options) === undefined ? findProgram('sta') : requireProgram('sta', options);
  const driver = hasCell(liberty, DRIVER) ? DRIVER : undefined;
  const files = {
    'in.v': verilog,
    'cells.lib': liberty.text,
    'adder.v': FULL_ADDER_MAP,
    constraints: `${driver ? `set_driving_cell ${driver}\n` : ''}set_load ${OUTPUT_LOAD_FF}\n`,
    'map.abc': `strash; ${MAPPINGS[goal]}; topo; buffer -p -N 10; upsize; dnsize; stime -p\n`,
  };
  // ABC cannot time a path through cells that were mapped before it ran.
  const keepsAdders = goal === 'area' && sta !== undefined && hasCell(liberty, FULL_ADDER);
  const lowering = keepsAdders
    ? FULL_ADDER_LOWERING
    : [`techmap -map +/techmap.v ${options.prefixAdders ? '-map +/choices/sklansky.v' : ''}`];
  const { [LOG]: log, 'net.v': netlist } = await runYosys(script(top, lowering), files, [LOG, 'net.v'], options);
  const area = Math.round(numbersIn(log, /Chip area for .*: ([\d.]+)/g).at(-1) ?? 0);
  const timing = sta
    ? await timeWithSta(sta, netlist, top, liberty, driver, options)
    : { delayPs: Math.round(Math.max(0, ...numbersIn(log, /Delay\s*=\s*([\d.]+) ps/g))), timer: 'ABC' as const };
  return { area, tool: yosysVersion(log), ...timing };
}

const FULL_ADDER_LOWERING = ['techmap', 'opt -fast', 'extract_fa -fa', 'opt_clean', 'techmap -map adder.v', 'techmap'];

function script(top: string, lowering: readonly string[]): string[] {
  return [
    'read_liberty -lib cells.lib',
    'read_verilog in.v',
    `synth -flatten -top ${top} -run :fine`,
    'opt -fast -full',
    'memory_map',
    'opt -full',
    ...lowering,
    'opt -fast',
    'dfflibmap -liberty cells.lib',
    'abc -liberty cells.lib -constr constraints -script map.abc',
    'splitnets',
    'opt_clean -purge',
    'stat -liberty cells.lib',
    'write_verilog -noattr -noexpr net.v',
  ];
}

async function timeWithSta(
  sta: string,
  netlist: string,
  top: string,
  liberty: Liberty,
  driver: string | undefined,
  options: ToolOptions,
): Promise<Pick<CellResult, 'delayPs' | 'from' | 'to' | 'timer'>> {
  const commands = [
    'read_liberty cells.lib',
    'read_verilog net.v',
    `link_design ${top}`,
    'set_cmd_units -time ns -capacitance pF',
    `create_clock -name clk -period ${CLOCK_NS} [get_ports -quiet clk]`,
    'set_input_delay 0 -clock clk [all_inputs]',
    'set_output_delay 0 -clock clk [all_outputs]',
    ...(driver ? [`set_driving_cell -lib_cell ${driver} [all_inputs]`] : []),
    `set_load ${OUTPUT_LOAD_FF / 1000} [all_outputs]`,
    'report_checks -digits 3',
    'exit',
  ];
  // OpenSTA does not read `signed`.
  const unsigned = netlist.replace(/^( *(?:input|output|wire)) signed /gm, '$1 ');
  const lines: string[] = [];
  await withFiles({ 'cells.lib': liberty.text, 'net.v': unsigned, 'time.tcl': commands.join('\n') }, (cwd) =>
    runTool(sta, ['-no_splash', 'time.tcl'], { ...options, cwd, onLine: (line) => lines.push(line) }),
  );
  const report = lines.join('\n');
  const slacks = numbersIn(report, /(-?[\d.]+)\s+slack/g);
  if (slacks.length === 0 && !report.includes('No paths found')) throw failedError('OpenSTA gave no timing', lines);
  const endOf = (end: string): string | undefined => {
    const [, name, kind] = new RegExp(`${end}: (\\S+)\\s+\\(([^)]*)`).exec(report) ?? [];
    return kind?.includes('flip-flop') ? 'a flip-flop' : name;
  };
  const delayPs = Math.round((CLOCK_NS - (slacks[0] ?? CLOCK_NS)) * 1000);
  return { delayPs, from: endOf('Startpoint'), to: endOf('Endpoint'), timer: 'OpenSTA' };
}

function numbersIn(text: string, pattern: RegExp): number[] {
  return [...text.matchAll(pattern)].map((match) => Number(match[1]));
}
