import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { analyze } from '../../server/src/analysis/analyze';
import { compileDesign } from '../../server/src/compiler/compile';
import type { MethodKind } from '../../server/src/design/design';
import { nextPrime } from '../../server/src/math/primes';
import { METHODS } from '../../server/src/methods/catalog';
import type { Measurement } from './run';

/** Seven channels and just over 64 bits. A method is measured on the first that it applies to. */
const SETS = ['509, 511, 512, 513, 521, 727, 733', '557, 563, 569, 571, 577, 587, 593'];

const BLOCKS: Partial<Record<MethodKind, string>> = {
  forward: 'in x: s64; out y: rns = x',
  multiply: 'in a, b, c: rns; out y: rns = wrap(a * b + c)',
  reverse: 'in x: rns; out y = x',
  compare: 'in a, b: rns; out y = a < b',
  sign: 'in x: rns; out y = x < 0',
  remainder: 'in x: rns; out y = x % 1000003',
  inverse: 'in x: rns; out y: rns = inverse(x)',
};

function elapsed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** From source text to Verilog, in milliseconds; undefined for a method that no such system suits. */
export function generationTime(kind: MethodKind, method: string): number | undefined {
  const text = SETS.map(
    (moduli) => `system S { moduli ${moduli}; signed }\ndesign d over S { use ${kind} = ${method}; ${BLOCKS[kind]} }`,
  ).find((candidate) => analyze(candidate).designs.length > 0);
  return text === undefined ? undefined : elapsed(() => compileDesign(analyze(text).designs[0], text));
}

function slowestOfEachKind(): Measurement[] {
  return (Object.keys(BLOCKS) as MethodKind[]).map((kind) => {
    const times = METHODS[kind].map(({ name }) => ({ name, time: generationTime(kind, name) ?? 0 }));
    const { name, time } = times.reduce((a, b) => (b.time > a.time ? b : a));
    const title = `generate the slowest ${kind} method (${name}), 64 bits in 7 channels`;
    return { name: title, value: Math.round(time), unit: 'ms', target: '< 1000' };
  });
}

/** The whole command, Node's start included, from residues to the integer. It needs `npm run build` first. */
function wideConversion(): Measurement {
  const moduli = [nextPrime(2n ** 32n)];
  while (moduli.length < 128) moduli.push(nextPrime(moduli[moduli.length - 1]));
  const value = 2n ** 4096n - 12345n;
  const expression = `S(${moduli.map((modulus) => value % modulus).join(',')})`;
  const args = [path.resolve('dist/cli.js'), 'eval', '--moduli', moduli.join(','), expression];
  const convert = (): void => {
    const [firstLine] = execFileSync(process.execPath, args, { encoding: 'utf8' }).split('\n');
    if (firstLine !== String(value)) throw new Error('rns eval gave a wrong value');
  };
  const times = Array.from({ length: 5 }, () => elapsed(convert)).sort((a, b) => a - b);
  return { name: 'rns eval, 4096 bits over 128 moduli', value: Math.round(times[2]), unit: 'ms', target: '< 500' };
}

export async function measure(): Promise<Measurement[]> {
  return [...slowestOfEachKind(), wideConversion()];
}
