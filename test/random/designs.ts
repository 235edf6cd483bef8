import { METHOD_KINDS } from '../../server/src/design/design';
import { applicableMethods } from '../../server/src/methods/catalog';
import { Random } from '../../server/src/simulation/random';
import { designsOf } from '../support/simulate';
import { ARITHMETIC, basisTerms, READING, STATEFUL } from './operations';
import { constant, least, modulo, most, Program, spanning, type Term } from './program';
import { randomSystem, SHAPES } from './systems';

export interface RandomDesign {
  readonly name: string;
  /** A whole file: a system and a design, whose names carry the seed. */
  readonly text: string;
  readonly program: Program;
}

export function randomDesign(seed: number): RandomDesign {
  const random = new Random(seed);
  const shape = SHAPES[seed % SHAPES.length];
  const program = new Program(`S${seed}`, randomSystem(`S${seed}`, shape, random), random);
  const isLarge = shape === 'many' || shape === 'huge';
  const hasState = random.chance(0.5);

  addInput(program, true);
  for (let count = random.below(isLarge ? 2 : 3); count > 0; count--) addInput(program, false);
  for (let count = isLarge ? 1 + random.below(2) : 2 + random.below(5); count > 0; count--) {
    const family = random.pick([ARITHMETIC, READING, hasState ? STATEFUL : READING]);
    const term = random.pick(Object.values(family))(program);
    if (term) program.define(term);
  }
  if (!isLarge && random.chance(0.3)) addCharacteristic(program);
  for (const term of program.unused.size > 0 ? program.unused : [program.signal()]) addOutput(program, term);

  const name = `random${seed}`;
  const file = (settings: readonly string[]): string => {
    const body = [...settings, ...program.lines].map((line) => `  ${line}\n`).join('');
    return `${program.system.text}design ${name} over ${program.systemName} {\n${body}}\n`;
  };
  const settings = randomSettings(random);
  return { name, program, text: file([...settings, ...randomMethods(file(settings), random)]) };
}

function addInput(program: Program, mustFit: boolean): void {
  const { random, system } = program;
  const { legal } = system;
  const bits = BigInt(1 + random.below(random.chance(0.8) ? 8 : 40));
  const part = spanning(random.within(legal), random.within(legal));
  const small = { low: most(legal.low, -random.bits(4)), high: least(legal.high, 1n + random.bits(4)) };
  const types = [
    { type: 'rns', range: legal },
    { type: `rns ${part.low}..${part.high}`, range: part },
    { type: `${part.low}..${part.high}`, range: part },
    { type: `${small.low}..${small.high}`, range: small },
    { type: `u${bits}`, range: { low: 0n, high: (1n << bits) - 1n } },
    { type: `s${bits}`, range: { low: -(1n << (bits - 1n)), high: (1n << (bits - 1n)) - 1n } },
    { type: 'bool', range: { low: 0n, high: 1n } },
  ];
  const { type, range } = random.pick(types.filter((choice) => !mustFit || program.fits(choice.range)));
  const terms = program.input(type, range, !type.includes('..') && random.chance(0.15) ? 2 : undefined);
  if (system.redundant && type.startsWith('rns')) addDecoding(program, terms[0]);
}

/** The plain evaluation sees only legal words. Faulty ones are left to the model and the Verilog. */
function addDecoding(program: Program, word: Term): void {
  for (const name of ['faulty', 'fault_mask', 'uncorrectable'])
    program.output(`${name}(${word.text})`, constant(0n).value);
  const tripled = { low: 3n * word.low - 1n, high: 3n * word.high - 1n };
  const value = (): bigint => 3n * word.value() - 1n;
  if (!program.fits(tripled)) {
    program.output(`overflows(3 * ${word.text} - 1)`, () => BigInt(!program.fits(spanning(value()))));
  }
  program.define({ ...program.system.legal, text: `correct(${word.text})`, value: word.value });
}

function addCharacteristic(program: Program): void {
  const { random, system } = program;
  const { moduli, product } = system;
  const term = program.readable();
  const total = (values: bigint[]): bigint => values.reduce((a, b) => a + b);
  const basis = (x: bigint): bigint[] =>
    basisTerms(
      program,
      moduli.map((m) => x % m),
    );
  const position = random.below(moduli.length);
  const radix = moduli.slice(0, position).reduce((a, b) => a * b, 1n);
  const [text, define] = random.pick<[string, ((x: bigint) => bigint) | undefined]>([
    [`digits(${term.text})[${position}]`, (x) => (x / radix) % moduli[position]],
    [`rank(${term.text})`, (x) => total(basis(x)) / product],
    [`normalized_rank(${term.text})`, (x) => total(basis(x).map((part) => part % product)) / product],
    [`diagonal(${term.text})`, (x) => total(moduli.map((m) => x / m))],
    [`pirlo(${term.text})`, (x) => x / moduli[moduli.length - 1]],
    [`core(${term.text})`, undefined],
    [moduli.every((m, i) => m >= i) ? `interval_index(${term.text})` : `core(${term.text})`, undefined],
  ]);
  program.output(text, define && (() => define(modulo(term.value(), product))));
}

function addOutput(program: Program, term: Term): void {
  const fitted = program.fitted(term);
  const wider = `${fitted.low - program.random.bits(3)}..${fitted.high + program.random.bits(6)}`;
  program.output(fitted.text, fitted.value, program.random.pick([undefined, undefined, 'rns', wider]));
}

function randomSettings(random: Random): string[] {
  return [
    ...(random.chance(0.45) ? [`pipeline ${1 + random.below(random.chance(0.8) ? 4 : 12)}`] : []),
    ...(random.chance(0.3) ? ['interface stream'] : []),
    ...(random.chance(0.35) ? ['optimize area'] : []),
    ...(random.chance(0.3) ? ['target fpga'] : []),
  ];
}

function randomMethods(text: string, random: Random): string[] {
  const [design] = designsOf(text);
  return METHOD_KINDS.flatMap((kind) => {
    const methods = applicableMethods(kind, { system: design.system, design });
    return methods.length > 0 && random.chance(0.6) ? [`use ${kind} = ${random.pick(methods).name}`] : [];
  });
}
