import { LOG, runYosys, yosysVersion, type ToolOptions } from './yosys';

export interface FpgaResult {
  readonly luts: number;
  readonly carries: number;
  readonly flipFlops: number;
  readonly multipliers: number;
  readonly memories: number;
  readonly tool: string;
}

/** Maps a module to Lattice iCE40 cells. It is not placed, so it has no timing. */
export async function synthesizeIce40(
  verilog: string,
  top: string,
  options: ToolOptions & { readonly dsp?: boolean },
): Promise<FpgaResult> {
  const commands = [
    'read_verilog in.v',
    `synth_ice40 -top ${top}${options.dsp === false ? '' : ' -dsp'}`,
    // Channels that were kept apart are counted with the rest.
    'setattr -mod -unset keep_hierarchy',
    'setattr -unset keep_hierarchy',
    'flatten',
    'tee -q -o cells.json stat -json',
  ];
  const files = await runYosys(commands, { 'in.v': verilog }, [LOG, 'cells.json'], options);
  const cells = [...files['cells.json'].split('"design"')[0].matchAll(/"(SB_\w+)":\s*(\d+)/g)];
  const countOf = (prefix: string): number =>
    cells.reduce((total, [, type, count]) => total + (type.startsWith(prefix) ? Number(count) : 0), 0);
  return {
    luts: countOf('SB_LUT4'),
    carries: countOf('SB_CARRY'),
    flipFlops: countOf('SB_DFF'),
    multipliers: countOf('SB_MAC16'),
    memories: countOf('SB_RAM'),
    tool: yosysVersion(files[LOG]),
  };
}
