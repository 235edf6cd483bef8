import { readFileSync } from 'node:fs';
import { analyze } from '../../server/src/analysis/analyze';
import { exploreDesign } from '../../server/src/explore/explore';
import type { Measurement } from './run';

function secondsFor(work: () => unknown): number {
  const start = performance.now();
  work();
  return (performance.now() - start) / 1000;
}

function secondsToChoose(system: string, body: string, comment = ''): number {
  return secondsFor(() => {
    const { designs } = analyze(`${comment}\nsystem S { moduli auto; ${system} }\ndesign d over S { ${body} }`);
    if (designs.length === 0) throw new Error(`no moduli were chosen for ${body}`);
  });
}

/** The whole check of a file is timed. The first search is cold, as it is on the command line. */
export async function measure(): Promise<Measurement[]> {
  const fir = 'in x: s29; out y = sum(((i * i * 7919 + 12345) ** 3 % 2^29 - 2^28) * delay(x, i) for i in 0..63)';
  const correlator = 'in a, b: u1020; out y = sum(delay(a, i) * delay(b, 2 * i) for i in 0..255)';
  const product = 'in a, b: u1024; out y = correct(a * b)';
  const mac = readFileSync('examples/mac.rns', 'utf8');
  const row = (name: string, value: number, target: string): Measurement => ({ name, value, unit: 's', target });
  return [
    row('`moduli auto` for a 64-tap FIR of 64 bits', secondsToChoose('signed', fir), '< 1'),
    row('check it again after an edit to a comment', secondsToChoose('signed', fir, '// edited'), '< 0.05'),
    row('`moduli auto` for 256 products of 2048 bits', secondsToChoose('', correlator), '< 5'),
    row('with `redundant auto`, for 2048 bits', secondsToChoose('redundant auto; corrects 1', product), '< 5'),
    row(
      '`rns explore` on the MAC, estimates only',
      secondsFor(() => exploreDesign(mac, 'mac')),
      '< 10',
    ),
  ];
}
