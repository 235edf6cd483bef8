import { createHash } from 'node:crypto';
import { mkdir, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { Overrides } from '../../server/src/analysis/result';
import { compileDesign } from '../../server/src/compiler/compile';
import type { Design, Goal } from '../../server/src/design/design';
import { replaceFiles } from '../../server/src/tools/files';
import { simulate, type Circuit } from '../../server/src/tools/simulate';
import { chooseSimulator } from '../../server/src/tools/simulators';
import { loadLiberty } from '../../server/src/tools/synthesis/liberty';
import { synthesizeCells, type CellResult } from '../../server/src/tools/synthesis/standard-cells';
import { baselineVerilog, type Style } from './baselines';
import { designOf, sourceOf, type BenchBlock } from './blocks';
import type { Figure } from './tables';

const CACHE = path.join('.cache', 'bench', 'qor');
const RANDOM_VECTORS = 100;

export interface Measurement extends Figure {
  readonly methods?: string;
}

export async function checkFunction(circuit: Circuit): Promise<void> {
  const [verdict] = await simulate(chooseSimulator('auto'), [circuit], { vectors: RANDOM_VECTORS });
  if (!verdict.passed) throw new Error(`${circuit.design.name} computes the wrong function, so it is not measured`);
}

/** Checks the circuit against the model, then synthesises it. */
export async function measureCircuit(circuit: Circuit, goal: Goal): Promise<CellResult> {
  await checkFunction(circuit);
  const result = await synthesizeCells(circuit.verilog, circuit.design.name, goal, await loadLiberty(), {
    prefixAdders: true,
  });
  if (result.timer !== 'OpenSTA') throw new Error('the benchmark needs OpenSTA');
  return result;
}

/** A run that was stopped goes on where it was, and only circuits whose text changed are measured again. */
async function measureOnce(circuit: Circuit, goal: Goal): Promise<CellResult> {
  const code = circuit.verilog.replace(/\/\/.*/g, '');
  const file = path.join(CACHE, `${createHash('sha256').update(goal).update(code).digest('hex')}.json`);
  const cached = await readFile(file, 'utf8').catch(() => undefined);
  if (cached) return JSON.parse(cached) as CellResult;
  const result = await measureCircuit(circuit, goal);
  await mkdir(CACHE, { recursive: true });
  await replaceFiles([{ path: file, contents: JSON.stringify(result) }]);
  return result;
}

export async function measureDesign(design: Design, source: string): Promise<Measurement> {
  const compiled = compileDesign(design, source);
  return { ...(await measureOnce(compiled, design.goal)), methods: Object.values(compiled.report.methods).join(',') };
}

export function measureBlock(block: BenchBlock, overrides?: Overrides): Promise<Measurement> {
  const source = sourceOf(block);
  return measureDesign(designOf(source, overrides), source);
}

export function measureBaseline(block: BenchBlock, style: Style): Promise<Measurement> {
  const design = designOf(sourceOf(block));
  return measureOnce({ design, verilog: baselineVerilog(block, design, style), latency: 0 }, 'speed');
}
