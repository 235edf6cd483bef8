import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { analyze } from '../../server/src/analysis/analyze';
import { compileDesign } from '../../server/src/compiler/compile';
import { signedBits } from '../../server/src/math/interval';
import { Random } from '../../server/src/simulation/random';
import { Stimulus } from '../../server/src/simulation/stimulus';
import { withScratchFolder } from '../../server/src/tools/files';
import { findProgram } from '../../server/src/tools/programs';
import { plannedVectors, simulate } from '../../server/src/tools/simulate';
import { runGates } from '../../server/src/tools/simulators/builtin';
import { loadGates } from '../../server/src/tools/simulators/load-gates';
import type { Job } from '../../server/src/tools/simulators/simulator';
import { benchOf } from '../../server/src/verilog/testbench-format';
import type { Measurement } from './run';

const RUN_SAMPLES = 1_000_000;
/** The samples alone would need several times this much. */
const RUN_HEAP_MB = 48;

/** Run it from the project's root, after a build. */
export async function measure(): Promise<Measurement[]> {
  return [await runRate(), ...(await simulatorRates())];
}

async function seconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The whole command, start-up included, from a CSV file to a pipe. */
function runRate(): Promise<Measurement> {
  const random = new Random(1);
  const draw = (count: number): bigint[] => Array.from({ length: count }, () => random.within(signedBits(16)));
  const source = `system S { moduli 251, 253, 255, 256, 257; signed }
    design fir over S {
      const h = [${draw(64).join(', ')}]
      in x: s16
      out y = sum(h[i] * delay(x, i) for i in 0..63)
    }`;
  return withScratchFolder(async (cwd) => {
    await writeFile(path.join(cwd, 'fir.rns'), source);
    await writeFile(path.join(cwd, 'x.csv'), `x\n${draw(RUN_SAMPLES).join('\n')}\n`);
    const args = [
      `--max-old-space-size=${RUN_HEAP_MB}`,
      path.resolve('dist/cli.js'),
      'run',
      'fir.rns',
      '--input',
      'x.csv',
    ];
    const time = await seconds(async () => {
      const child = spawn(process.execPath, args, { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
      child.stdout.resume();
      const [code] = await once(child, 'close');
      if (code !== 0) throw new Error(`rns run exited with ${code}`);
    });
    const name = `rns run, 64-tap 16-bit FIR, ${RUN_HEAP_MB} MB heap`;
    return { name, value: RUN_SAMPLES / time, unit: 'samples/s', target: '>= 200000' };
  });
}

/** Both rates include making the vectors and running the model, and neither includes loading the circuit. */
async function simulatorRates(): Promise<Measurement[]> {
  const text = await readFile('examples/dot_product.rns', 'utf8');
  const circuit = compileDesign(analyze(text).designs[0], text);
  const { design, verilog, latency } = circuit;
  const job = (vectors: number): Job => ({
    bench: benchOf(design, latency),
    verilog,
    vectors: plannedVectors(design, new Stimulus(design), { vectors }),
  });
  const [gates] = await loadGates([job(0)], {});
  const builtin = await rate(300_000, async (vectors) => (await runGates(job(vectors), gates, '.', {})).failures);
  const figures = [{ name: 'built-in simulator, dot product', value: builtin, unit: 'vectors/s', target: '' }];
  if (!findProgram('iverilog')) return figures;
  const icarus = await rate(5000, async (vectors) => (await simulate('icarus', [circuit], { vectors }))[0].failures);
  return [
    ...figures,
    { name: 'Icarus Verilog, dot product', value: icarus, unit: 'vectors/s', target: '' },
    { name: 'built-in simulator against Icarus', value: builtin / icarus, unit: 'times', target: '>= 20' },
  ];
}

/** Vectors a second, less what a run with no random vectors takes. */
async function rate(vectors: number, run: (vectors: number) => Promise<readonly unknown[]>): Promise<number> {
  const timeOf = (count: number): Promise<number> =>
    seconds(async () => {
      if ((await run(count)).length > 0) throw new Error('the simulation failed');
    });
  const fixed = await timeOf(0);
  return vectors / ((await timeOf(vectors)) - fixed);
}
