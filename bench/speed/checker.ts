import { analyze } from '../../server/src/analysis/analyze';
import { evaluateExpression } from '../../server/src/analysis/expression';
import { nextPrime } from '../../server/src/math/primes';
import { Model } from '../../server/src/model/model';
import type { Measurement } from './run';

function medianMilliseconds(runs: number, work: () => void): number {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[runs >> 1];
}

/** Ten lines a design: a loop, state, a comparison and a test. */
function fileOf(lines: number): string {
  const design = (i: number): string => `design filter${i} over S {
  const h = [3, -7, ${i % 50}, 5]
  in x: s12
  let acc = sum(h[i] * delay(x, i) for i in 0..3)
  out y = clamp(acc >> 2, -2048, 2047)
  out high = acc > ${i}
  test "impulse" {
    x = 4 => y = 3
  }
}`;
  return ['system S { moduli 127, 128, 129; signed }', ...Array.from({ length: lines / 10 }, (_, i) => design(i))].join(
    '\n',
  );
}

function checkTime(lines: number, runs: number): number {
  const text = fileOf(lines);
  if (analyze(text).designs.length !== lines / 10) throw new Error('the benchmark file has errors');
  return medianMilliseconds(runs, () => analyze(text));
}

function modelRate(): number {
  const taps = Array.from({ length: 64 }, (_, i) => ((i * 7919) % 65536) - 32768);
  const [design] = analyze(`system S { moduli 16383, 16384, 16385; signed }
    design fir over S { const h = [${taps}]; in x: s16; out y = sum(h[i] * delay(x, i) for i in 0..63) }`).designs;
  const model = new Model(design);
  const samples = Array.from({ length: 100_000 }, (_, i) => [BigInt(((i * 40503) % 65536) - 32768)]);
  return (1000 * samples.length) / medianMilliseconds(5, () => samples.forEach((sample) => model.step(sample)));
}

function wideEvaluationTime(): number {
  const moduli = [nextPrime(2n ** 32n)];
  while (moduli.length < 128) moduli.push(nextPrime(moduli[moduli.length - 1]));
  return medianMilliseconds(5, () => {
    const { diagnostics } = evaluateExpression(analyze(`system S { moduli ${moduli} }`), 'S(residues(2^4096 - 1))');
    if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  });
}

export async function measure(): Promise<Measurement[]> {
  return [
    { name: 'check 1,000 lines', value: checkTime(1000, 41), unit: 'ms', target: '< 50' },
    { name: 'check 10,000 lines', value: checkTime(10_000, 5), unit: 'ms', target: '< 600' },
    { name: 'model of a 64-tap, 16-bit FIR', value: modelRate(), unit: 'samples/s', target: '> 200000' },
    { name: 'evaluate 4096 bits over 128 moduli', value: wideEvaluationTime(), unit: 'ms', target: '< 500' },
  ];
}
