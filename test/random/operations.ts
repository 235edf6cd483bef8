import { constant, divide, least, modulo, most, spanning, type Program, type Term } from './program';

/** Makes one new expression from the program's signals; undefined if it does not suit them. */
type Operation = (program: Program) => Term | undefined;

const BOOL = { low: 0n, high: 1n };

/** For an operation whose extremes lie at the corners of its operands' ranges. */
function combine(text: string, a: Term, b: Term, compute: (a: bigint, b: bigint) => bigint): Term {
  const corners = [a.low, a.high].flatMap((x) => [b.low, b.high].map((y) => compute(x, y)));
  return { ...spanning(...corners), text, value: () => compute(a.value(), b.value()) };
}

const plus = (a: Term, b: Term): Term => combine(`(${a.text} + ${b.text})`, a, b, (x, y) => x + y);
const minus = (a: Term, b: Term): Term => combine(`(${a.text} - ${b.text})`, a, b, (x, y) => x - y);
const times = (a: Term, b: Term): Term => combine(`(${a.text} * ${b.text})`, a, b, (x, y) => x * y);

function coefficient({ random, system }: Program): Term {
  const magnitude = random.pick([
    1n,
    2n,
    random.bits(4),
    random.bits(9),
    random.pick(system.moduli),
    system.product - 1n,
  ]);
  return constant(random.chance(0.3) ? -magnitude : magnitude);
}

function operand(program: Program): Term {
  return program.random.chance(0.25) ? coefficient(program) : program.signal();
}

/** Something to compare a term with: another signal, or a constant that the term can reach. */
function rival(program: Program, term: Term): Term {
  const { random } = program;
  if (random.chance(0.5)) return program.readable();
  return constant(random.pick([random.within(term), random.within(term), term.low, term.high, 0n]));
}

const COMPARISONS: [string, (a: bigint, b: bigint) => boolean][] = [
  ['<', (a, b) => a < b],
  ['<=', (a, b) => a <= b],
  ['>', (a, b) => a > b],
  ['>=', (a, b) => a >= b],
  ['==', (a, b) => a === b],
  ['!=', (a, b) => a !== b],
];

function comparison(program: Program): Term {
  const a = program.readable();
  const b = rival(program, a);
  const [operator, holds] = program.random.pick(COMPARISONS);
  return { ...BOOL, text: `(${a.text} ${operator} ${b.text})`, value: () => BigInt(holds(a.value(), b.value())) };
}

function logic(program: Program): Term {
  const [a, b] = [comparison(program), comparison(program)];
  return program.random.chance(0.5)
    ? { ...BOOL, text: `(${a.text} && !${b.text})`, value: () => a.value() & (1n - b.value()) }
    : { ...BOOL, text: `(${a.text} || ${b.text})`, value: () => a.value() | b.value() };
}

function constantDivisor({ random, system }: Program): Term {
  const someModuli = system.moduli.filter(() => random.chance(0.5)).reduce((a, b) => a * b, 1n);
  const any = 1n + random.within({ low: 0n, high: system.product });
  return constant(random.pick([1n + random.bits(3), 1n + random.bits(7), 1n << random.bits(3), someModuli, any]));
}

/** A small positive signal. */
function signalDivisor(program: Program): Term | undefined {
  const range = { low: 1n + program.random.bits(1), high: 3n + program.random.bits(3) };
  if (!program.fits(range)) return undefined;
  const [divisor] = program.input(`${range.low}..${range.high}`, range);
  program.unused.delete(divisor);
  return divisor;
}

function division(program: Program, divisor: Term | undefined): Term | undefined {
  if (!divisor) return undefined;
  const a = program.readable();
  if (program.random.chance(0.5)) return combine(`(${a.text} / ${divisor.text})`, a, divisor, divide);
  const text = `(${a.text} % ${divisor.text})`;
  return { low: 0n, high: divisor.high - 1n, text, value: () => modulo(a.value(), divisor.value()) };
}

function clamped(term: Term, low: bigint, high: bigint): Term {
  const text = `clamp(${term.text}, ${low}, ${high})`;
  return combine(text, term, term, (x) => least(most(x, low), high));
}

function inverseModulo(a: bigint, m: bigint): bigint {
  let [r, nextR, t, nextT] = [m, modulo(a, m), 0n, 1n];
  while (nextR !== 0n) [r, nextR, t, nextT] = [nextR, r % nextR, nextT, t - (r / nextR) * nextT];
  return r === 1n ? modulo(t, m) : 0n;
}

/** The terms of the Chinese remainder sum. */
export function basisTerms({ system }: Program, residues: readonly bigint[]): bigint[] {
  return system.moduli.map((m, i) => residues[i] * inverseModulo(system.product / m, m) * (system.product / m));
}

function fromResidues(program: Program, residues: readonly bigint[]): bigint {
  const { legal, product } = program.system;
  return modulo(basisTerms(program, residues).reduce((a, b) => a + b) - legal.low, product) + legal.low;
}

export const ARITHMETIC: Record<string, Operation> = {
  add: (program) => plus(program.signal(), operand(program)),
  subtract: (program) => minus(operand(program), program.signal()),
  multiply: (program) => times(program.signal(), operand(program)),
  product: (program) => times(program.signal(), program.signal()),
  negate(program) {
    const a = program.signal();
    return combine(`(-${a.text})`, a, a, (x) => -x);
  },
  power(program) {
    const a = program.signal();
    const exponent = BigInt(program.random.pick([0, 1, 2, 2, 3]));
    const range = spanning(0n, a.low ** exponent, a.high ** exponent);
    return { ...range, text: `(${a.text} ** ${exponent})`, value: () => a.value() ** exponent };
  },
  shiftLeft(program) {
    const [a, bits] = [program.signal(), program.random.bits(3)];
    return combine(`(${a.text} << ${bits})`, a, constant(bits), (x, y) => x << y);
  },
  dotProduct(program) {
    const terms = [0, 1, 2].map(() => times(program.signal(), operand(program)));
    return { ...terms.reduce(plus), text: `sum([${terms.map(({ text }) => text).join(', ')}])` };
  },
  /** True on every sample, though the intervals cannot show it. */
  assume(program) {
    const [a, b] = [program.signal(), program.readable()];
    return { ...b, text: `assume(${a.text} + ${b.text} - ${a.text}, ${b.low}..${b.high})` };
  },
  channelRemainder(program) {
    const { random, system } = program;
    if (!system.plain) return undefined;
    const a = times(program.signal(), program.signal());
    const m = system.moduli.filter((_, i) => i === 0 || random.chance(0.4)).reduce((x, y) => x * y);
    return { low: 0n, high: m - 1n, text: `(${a.text} % ${m})`, value: () => modulo(a.value(), m) };
  },
};

/** These read their operands, which takes far more logic. */
export const READING: Record<string, Operation> = {
  comparison,
  logic,
  byConstant: (program) => division(program, constantDivisor(program)),
  bySignal: (program) => (program.system.product < 1n << 20n ? division(program, signalDivisor(program)) : undefined),
  shiftRight(program) {
    const [a, bits] = [program.readable(), program.random.bits(3)];
    return combine(`(${a.text} >> ${bits})`, a, constant(bits), (x, y) => x >> y);
  },
  choice(program) {
    const [condition, a, b] = [comparison(program), program.signal(), operand(program)];
    const text = `(${condition.text} ? ${a.text} : ${b.text})`;
    return { ...spanning(a.low, a.high, b.low, b.high), text, value: () => (condition.value() ? a : b).value() };
  },
  index(program) {
    const range = { low: program.random.bits(1), high: 2n };
    const options = [operand(program), operand(program), operand(program)];
    const [index] = program.input(`${range.low}..${range.high}`, range);
    program.unused.delete(index);
    const text = `[${options.map((option) => option.text).join(', ')}][${index.text}]`;
    const ends = options.flatMap(({ low, high }) => [low, high]);
    return { ...spanning(...ends), text, value: () => options[Number(index.value())].value() };
  },
  abs(program) {
    const a = program.readable();
    return { low: 0n, high: most(-a.low, a.high), text: `abs(${a.text})`, value: () => most(a.value(), -a.value()) };
  },
  sign(program) {
    const a = program.readable();
    return combine(`sign(${a.text})`, a, a, (x) => BigInt(x > 0n) - BigInt(x < 0n));
  },
  extreme(program) {
    const a = program.readable();
    const b = rival(program, a);
    const [name, pick] = program.random.pick([['min', least] as const, ['max', most] as const]);
    return combine(`${name}(${a.text}, ${b.text})`, a, b, pick);
  },
  clamp(program) {
    const a = program.readable();
    const { low, high } = spanning(program.random.within(a), program.random.within(a));
    return clamped(a, low, high);
  },
  binary(program) {
    const [a, b] = [0, 1].map(() => program.define(program.readable()));
    const [k, divisor] = [constant(program.random.bits(4) - 5n), constant(1n + program.random.bits(3))];
    const sum = minus(times(a, k), b);
    for (const term of [a, b]) program.unused.delete(term);
    return combine(`binary(${sum.text} / ${divisor.text})`, sum, divisor, divide);
  },
  residue(program) {
    const a = program.readable();
    const channel = program.random.below(program.system.moduli.length);
    const m = program.system.moduli[channel];
    return { low: 0n, high: m - 1n, text: `residues(${a.text})[${channel}]`, value: () => modulo(a.value(), m) };
  },
  fromResidues(program) {
    const { system } = program;
    if (!system.plain) return undefined;
    const parts = system.moduli.map((m) => program.input(`0..${m - 1n}`, { low: 0n, high: m - 1n })[0]);
    for (const part of parts) program.unused.delete(part);
    const text = `${program.systemName}(${parts.map((part) => part.text).join(', ')})`;
    return {
      ...system.legal,
      text,
      value: () =>
        fromResidues(
          program,
          parts.map((part) => part.value()),
        ),
    };
  },
  inverse(program) {
    const { system } = program;
    if (!system.plain || most(...system.moduli) > 256n) return undefined;
    const a = program.readable();
    const value = (): bigint =>
      fromResidues(
        program,
        system.moduli.map((m) => inverseModulo(a.value(), m)),
      );
    return { ...system.legal, text: `inverse(${a.text})`, value };
  },
};

export const STATEFUL: Record<string, Operation> = {
  delay(program) {
    const a = program.signal();
    const length = 1 + program.random.below(3);
    let value = a.value;
    for (let step = 0; step < length; step++) {
      const state = program.state(0n, value);
      value = () => state.current;
    }
    return { ...spanning(a.low, a.high, 0n), text: `delay(${a.text}, ${length})`, value };
  },
  /** A loop: the register's next value depends on itself. */
  accumulator(program) {
    const { random, system } = program;
    const range = random.chance(0.5) ? system.legal : spanning(random.within(system.legal) / 2n, 0n);
    const name = `r${program.lines.length}`;
    const state = program.state(random.within(range), () => 0n);
    const register = { ...range, text: name, value: () => state.current };
    program.lines.push(`reg ${name}: ${range.low}..${range.high} = ${state.initial}`);
    const sum = program.fitted(
      plus(random.chance(0.5) ? register : times(register, operand(program)), program.signal()),
    );
    const next = range === system.legal ? sum : clamped(sum, range.low, range.high);
    state.next = next.value;
    program.lines.push(`next ${name} = ${next.text}`);
    return register;
  },
};
