import type { Design } from '../../server/src/design/design';
import { pinsOf } from '../../server/src/design/pins';
import { createBase } from '../../server/src/math/base';
import { abs, bitLength, ceilDiv, ceilLog2, exactLog2, pow2, sum } from '../../server/src/math/integers';
import { TOP, type BenchBlock } from './blocks';

/** `percent` reduces with `%`; `hand` folds the high bits onto the low ones with `+`, as people write it. */
export type Style = 'percent' | 'hand';

/** An unsigned wire. */
interface Value {
  readonly name: string;
  readonly most: bigint;
}

class Writer {
  readonly lines: string[] = [];

  constructor(private readonly style: Style) {}

  wire(expression: string, most: bigint): Value {
    const name = `w${this.lines.length}`;
    this.lines.push(`  wire [${Math.max(1, bitLength(most)) - 1}:0] ${name} = ${expression};`);
    return { name, most };
  }

  reduce(value: Value, modulus: bigint): Value {
    if (this.style === 'percent' || exactLog2(modulus) !== undefined) {
      return this.wire(`${value.name} % ${literal(modulus)}`, modulus - 1n);
    }
    for (let folded = this.fold(value, modulus); folded; folded = this.fold(value, modulus)) value = folded;
    for (let shift = bitLength(value.most / modulus) - 1; shift >= 0; shift--) {
      const step = modulus * pow2(shift);
      value = this.wire(
        `${value.name} >= ${literal(step)} ? ${value.name} - ${literal(step)} : ${value.name}`,
        step - 1n,
      );
    }
    return value;
  }

  convert(residues: readonly string[], moduli: readonly bigint[]): Value {
    const [minus, even, plus] = moduli;
    if (this.style === 'hand' && moduli.length === 3 && exactLog2(even) && minus === even - 1n && plus === even + 1n) {
      return this.convertSpecial(residues, ceilLog2(even));
    }
    const { channels, range } = createBase(moduli);
    const terms = channels.map(({ basis }, i) => `${literal(basis)} * ${residues[i]}`);
    return this.reduce(this.wire(terms.join(' + '), sum(channels.map((c) => c.basis * (c.modulus - 1n)))), range);
  }

  /** The closed form for 2^n - 1, 2^n and 2^n + 1: four rotated or inverted words, modulo 2^2n - 1. */
  private convertSpecial([a, b, c]: readonly string[], n: number): Value {
    const ring = pow2(2 * n) - 1n;
    const words = [
      `{${a}[0], ${a}, ${a}[${n - 1}:1]}`,
      `{~${b}, {${n}{1'b1}}}`,
      `{${c}, ${n - 1}'d0}`,
      `~{${c}[0], ${n - 1}'d0, ${c}[${n}:1]}`,
    ].map((text) => this.wire(text, ring).name);
    const high = this.reduce(this.wire(words.join(' + '), 4n * ring), ring);
    return this.wire(`{${high.name}, ${b}}`, ring * pow2(n) - 1n);
  }

  /** Each word of the modulus's width times its place value's remainder; undefined once that gains less than a bit. */
  private fold({ name, most }: Value, modulus: bigint): Value | undefined {
    const below = ceilLog2(modulus) - 1;
    const size = modulus - pow2(below) < pow2(below + 1) - modulus ? below : below + 1;
    const words = Array.from({ length: Math.ceil(bitLength(most) / size) }, (_, i) => {
      const remainder = pow2(i * size) % modulus;
      const top = Math.min(bitLength(most), (i + 1) * size) - 1;
      const largest = top === bitLength(most) - 1 ? most >> BigInt(i * size) : pow2(size) - 1n;
      return {
        text: `${name}[${top}:${i * size}]`,
        weight: 2n * remainder > modulus ? remainder - modulus : remainder,
        largest,
      };
    });
    const reach = (sign: bigint): bigint =>
      sum(words.filter(({ weight }) => weight * sign > 0n).map((w) => abs(w.weight) * w.largest));
    const offset = ceilDiv(reach(-1n), modulus) * modulus;
    if (most < 2n * modulus || 2n * (offset + reach(1n)) > most) return undefined;
    const terms = words.map(({ text, weight }) => `${weight < 0n ? '-' : '+'} ${literal(abs(weight))} * ${text}`);
    return this.wire(`${literal(offset)} ${terms.join(' ')}`, offset + reach(1n));
  }
}

function literal(value: bigint): string {
  return `${Math.max(1, bitLength(value))}'d${value}`;
}

/** The block written with word operators, under the same ports as the design. */
export function baselineVerilog(block: BenchBlock, design: Design, style: Style): string {
  const writer = new Writer(style);
  const results = resultsOf(block, design, writer);
  const [inputs, outputs] = [design.inputs, design.outputs].map((ports) =>
    ports.flatMap((port) => pinsOf(port, design.system)),
  );
  const ports = [
    ...inputs.map(({ name, width }) => `input [${width - 1}:0] ${name}`),
    ...outputs.map(({ name, width }) => `output [${width - 1}:0] ${name}`),
  ];
  const assignments = outputs.map(({ name }, i) => `  assign ${name} = ${results[i]};`);
  return [`module ${TOP}(${ports.join(', ')});`, ...writer.lines, ...assignments, 'endmodule', ''].join('\n');
}

function resultsOf({ kind, moduli, bits = 0 }: BenchBlock, design: Design, writer: Writer): string[] {
  const residuesOf = (port: string): string[] => moduli.map((_, i) => `${port}_r${i}`);
  const inChannels = (value: (modulus: bigint, i: number) => Value): string[] =>
    moduli.map((modulus, i) => writer.reduce(value(modulus, i), modulus).name);
  switch (kind) {
    case 'forward':
      return inChannels(() => ({ name: 'x', most: pow2(bits) - 1n }));
    case 'multiply':
      return inChannels((modulus, i) => writer.wire(`a_r${i} * b_r${i}`, (modulus - 1n) ** 2n));
    case 'mac':
      return inChannels((modulus, i) => writer.wire(`a_r${i} * b_r${i} + c_r${i}`, (modulus - 1n) * modulus));
    case 'mac-binary':
      return ['a * b + c'];
    case 'reverse':
      return [writer.convert(residuesOf('x'), moduli).name];
    case 'compare': {
      const [a, b] = ['a', 'b'].map((port) => writer.convert(residuesOf(port), moduli).name);
      return [`${a} < ${b}`, `{${residuesOf('a').join(', ')}} == {${residuesOf('b').join(', ')}}`];
    }
    default:
      return [firstLegalProjection(design, writer)];
  }
}

function firstLegalProjection({ system }: Design, writer: Writer): string {
  const channels = system.moduli.map((modulus, i) => ({ modulus, name: `x_r${i}` }));
  const choices = channels
    .filter((_, i) => !system.redundancy?.trusted.includes(i))
    .map((left) => {
      const kept = channels.filter((channel) => channel !== left);
      const value = writer.convert(
        kept.map(({ name }) => name),
        kept.map(({ modulus }) => modulus),
      );
      const checks = [{ name: value.name, modulus: system.base.range }, ...kept];
      return `${checks.map(({ name, modulus }) => `${name} < ${literal(modulus)}`).join(' && ')} ? ${value.name} : `;
    });
  return `${choices.join('')}1'b0`;
}
