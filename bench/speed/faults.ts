import { analyze } from '../../server/src/analysis/analyze';
import { compileDesign } from '../../server/src/compiler/compile';
import { injectFaults } from '../../server/src/faults/campaign';
import { coverageOf } from '../../server/src/faults/report';

const INJECTIONS = 500_000;

const SOURCE = `
system S {
  moduli 127, 128, 129, 131, 137
  redundant 139, 149
  corrects 1
}

design mac over S {
  pipeline 3
  in a, b: u16
  in c: u32
  out y = correct(a * b + c)
}

design accumulator over S {
  pipeline 3
  in a, b: u16
  in clear: bool
  reg total: u35 = 0
  next total = assume((clear ? 0 : total) + a * b, u35)
  out y = correct(total)
}
`;

/** Drawing the samples and the run without faults are timed too. Compiling is not. */
export async function measure(): Promise<{ name: string; value: number; unit: string; target: string }[]> {
  const { designs, diagnostics } = analyze(SOURCE);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return designs.map((design) => {
    const circuit = compileDesign(design, SOURCE);
    const start = performance.now();
    const result = injectFaults(circuit, { injections: INJECTIONS, seed: 1 });
    const seconds = (performance.now() - start) / 1000;
    if (coverageOf(result).escaped > 0) throw new Error(`a fault got through ${design.name}`);
    const name = `rns faults, 16-bit ${design.name} with correction`;
    return { name, value: Math.round(INJECTIONS / seconds), unit: 'injections/s', target: '>= 100000' };
  });
}
