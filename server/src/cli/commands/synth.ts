import type { Command } from 'commander';
import { criticalPath } from '../../circuit/critical-path';
import { compileDesign, type CompiledDesign } from '../../compiler/compile';
import { inPlainBinary, NeedsResidues } from '../../compiler/plain-binary';
import { isClocked, type Design } from '../../design/design';
import { LineIndex } from '../../source/lines';
import { synthesizeIce40 } from '../../tools/synthesis/ice40';
import { loadLiberty } from '../../tools/synthesis/liberty';
import { synthesizeCells } from '../../tools/synthesis/standard-cells';
import type { ToolOptions } from '../../tools/synthesis/yosys';
import { interruptibly, withInterruption } from '../interrupt';
import { addDesignOptions, addJsonOption, type DesignOptions, type JsonOption } from '../options';
import { printJson } from '../output';
import { Progress } from '../progress';
import { diagnosticsJson, loadDesigns } from '../source';
import { printSynthesis, type Figures, type PathLine, type Synthesis } from '../synthesis-report';
import { addProgramOptions } from '../tool-options';

interface Options extends DesignOptions, JsonOption, ToolOptions {
  readonly liberty?: string;
  readonly baseline?: boolean;
  readonly dsp?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('synth')
    .description('measure area, delay and the critical path with Yosys')
    .argument('<file>', 'a .rns file')
    .option('--baseline', 'measure the same design in plain binary too')
    .option('--liberty <file>', 'the cell library; the default is RNS_LIBERTY, or else osu018 if it is installed')
    .option('--no-dsp', 'on an FPGA, use no multiplier blocks')
    .option('--bundled', 'use the bundled Yosys even if a native one is installed');
  addProgramOptions(addJsonOption(addDesignOptions(command)), ['yosys', 'sta']).action(synth);
}

async function synth(path: string, options: Options): Promise<void> {
  const { source, designs, diagnostics } = loadDesigns(path, options);
  const progress = new Progress();
  const results: Synthesis[] = [];
  for (const design of designs) {
    progress.show(`${design.name}: synthesising`);
    const result = await synthesize(design, source.text, options).finally(() => progress.clear());
    if (!options.json) printSynthesis(result, results.length === 0);
    results.push(result);
  }
  if (options.json) printJson({ ok: true, diagnostics: diagnosticsJson(source, diagnostics), designs: results });
}

async function synthesize(design: Design, text: string, options: Options): Promise<Synthesis> {
  const { name, goal, target } = design;
  const liberty = target === 'asic' ? await loadLiberty(options.liberty) : undefined;
  const compile = (version: Design): CompiledDesign => interruptibly(() => compileDesign(version, text));
  const measure = ({ verilog }: CompiledDesign): Promise<Figures> =>
    withInterruption<Figures>((signal) =>
      liberty
        ? synthesizeCells(verilog, name, goal, liberty, { ...options, signal })
        : synthesizeIce40(verilog, name, { ...options, signal }),
    );

  const compiled = compile(design);
  const result: Synthesis = {
    design: name,
    target,
    optimize: goal,
    library: liberty?.name ?? 'iCE40',
    clocked: isClocked(design),
    methods: compiled.report.methods,
    rns: await measure(compiled),
    criticalPath: pathLines(compiled, new LineIndex(text)),
  };
  if (!options.baseline) return result;
  try {
    return { ...result, binary: await measure(compile(inPlainBinary(design))) };
  } catch (error) {
    if (error instanceof NeedsResidues) return { ...result, noBaseline: error.message };
    throw error;
  }
}

function pathLines({ netlist, schedule }: CompiledDesign, lines: LineIndex): PathLine[] {
  const steps = criticalPath(netlist, schedule);
  const total = steps.reduce((sum, { delay }) => sum + delay, 0);
  return steps.map(({ block, leaves, delay }) => ({
    block: block.name,
    role: block.role,
    method: block.method,
    modulus: block.modulus,
    line: block.span && lines.positionAt(block.span.start).line + 1,
    source: block.span && lines.text.slice(block.span.start, block.span.end).replace(/\s+/g, ' '),
    leaves,
    percent: Math.round((100 * delay) / total),
  }));
}
