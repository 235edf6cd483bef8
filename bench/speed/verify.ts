import { readdirSync, readFileSync } from 'node:fs';
import { analyze } from '../../server/src/analysis/analyze';
import { compileDesign } from '../../server/src/compiler/compile';
import { isProof } from '../../server/src/verify/findings';
import { verify } from '../../server/src/verify/verify';

interface Measurement {
  name: string;
  value: number;
  unit: string;
  target: string;
}

const CONVERTERS = `
  system Special { moduli 2^22 - 1, 2^22, 2^22 + 1; signed }
  system General { moduli 32765, 32767, 32768, 32769, 32771 }
  design forward64_special over Special { in x: s64; out y: rns = x }
  design reverse64_special over Special { in x: rns; out y = x }
  design forward64_general over General { in x: u64; out y: rns = x }
  design reverse64_general over General { in x: rns; out y = x }`;

/** From the checked design to the verdict, with the compiler's time. It runs in the project's root. */
export async function measure(): Promise<Measurement[]> {
  const examples = readdirSync('examples').filter((file) => file.endsWith('.rns'));
  const texts = [...examples.map((file) => readFileSync(`examples/${file}`, 'utf8')), CONVERTERS];
  let unproved = 0;
  const times = texts.flatMap((text) =>
    analyze(text).designs.map((design) => {
      const start = performance.now();
      unproved += verify(compileDesign(design, text)).blocks.filter(({ outcome }) => !isProof(outcome)).length;
      return { name: `verify ${design.name}`, value: (performance.now() - start) / 1000, unit: 's', target: '< 60' };
    }),
  );
  return [...times, { name: 'verify: blocks with no proof', value: unproved, unit: 'blocks', target: '0' }];
}
