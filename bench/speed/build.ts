import { analyze } from '../../server/src/analysis/analyze';
import { compileDesign } from '../../server/src/compiler/compile';
import type { Measurement } from './run';

/** A FIR on 16-bit samples with 16-bit coefficients. */
function fir(taps: number, pipeline: number): string {
  const coefficients = Array.from({ length: taps }, (_, i) => ((i * i * 7919 + i * 104729 + 12345) % 65536) - 32768);
  return `system S { moduli 127, 251, 253, 255, 256, 257; signed }
    design fir over S {
      pipeline ${pipeline}
      const h = [${coefficients.join(', ')}]
      in x: s16
      out y = sum(h[i] * delay(x, i) for i in 0..${taps - 1})
    }`;
}

/** From the source text to the Verilog text. */
function secondsToBuild(text: string): number {
  const start = performance.now();
  const [design] = analyze(text).designs;
  compileDesign(design, text);
  return (performance.now() - start) / 1000;
}

/** The first build is cold, as it is on the command line, and the memory is the peak of the process after it. */
export async function measure(): Promise<Measurement[]> {
  const small = secondsToBuild(fir(64, 4));
  const megabytes = process.resourceUsage().maxRSS / 1024;
  const large = secondsToBuild(fir(640, 4));
  return [
    { name: 'build a 64-tap FIR with pipeline 4', value: small, unit: 's', target: '< 3' },
    { name: 'peak memory of that build', value: megabytes, unit: 'MB', target: '< 500' },
    { name: 'build 640 taps, against 64', value: large / small, unit: 'x', target: '<= 12' },
  ];
}
