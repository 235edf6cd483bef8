const repeat = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const design = (body) => `system S { moduli 255, 256, 257 }\ndesign d over S {\nin x: u8\n${body}\n}`;

/** Files that would take the compiler's stack, memory or time if it had no limits. */
export const OVERSIZED = {
  'a tower of powers': 'eval 9^9^9^9',
  'a huge shift': 'eval 1 << 10^12',
  'a huge type': design('in z: u99999999999\nout y = z + x'),
  'a huge array': design('in z: u8[100000][100000]\nout y = z[x][x]'),
  'a loop to 10^12': 'eval sum(i for i in 0..10^12)',
  'nested loops': 'eval sum(sum(sum(i * j * k for k in 0..999) for j in 0..999) for i in 0..999)',
  'nested loops of signals': design('out y = wrap(sum(sum(x * (i * 1000 + j) for j in 0..999) for i in 0..999))'),
  'loops that yield nothing': 'eval [0 for i in 0..60000 for j in 0..60000 for k in []]',
  'long numbers in a loop': 'const a = 3^40000\neval sum((a + i) / 7^11000 % 2 for i in 0..60000)',
  'repeated squaring': `const c0 = 3\n${repeat(40, (i) => `const c${i + 1} = c${i} * c${i}`)}\neval c40`,
  'repeated squaring of a signal': design(
    `let c0 = x\n${repeat(40, (i) => `let c${i + 1} = c${i} * c${i}`)}\nout y = wrap(c40)`,
  ),
  'doubling calls': `fn f0(a) = a\n${repeat(60, (i) => `fn f${i + 1}(a) = f${i}(a) + f${i}(a)`)}\neval f60(1)`,
  'doubling lists': `const c0 = [1]\n${repeat(30, (i) => `const c${i + 1} = [c${i}, c${i}]`)}\neval c30`,
  'deep lists': `const c0 = [1]\n${repeat(5000, (i) => `const c${i + 1} = [c${i}]`)}\neval c5000`,
  'a chain of calls': `fn f0(a) = a\n${repeat(5000, (i) => `fn f${i + 1}(a) = f${i}(a)`)}\neval f5000(1)`,
  'a chain of names in reverse': `eval c0\n${repeat(5000, (i) => `const c${i} = abs(c${i + 1})`)}\nconst c5000 = 1`,
  'a chain of systems in reverse': `${repeat(2000, (i) => `system S${i} { moduli S${i + 1}(1) + 2 }`)}\nsystem S2000 { moduli 3 }`,
  'a long list copied many times': `const a = 0..60000\n${repeat(3000, () => 'eval a')}`,
  'a long delay': design('out y = delay(x, 10^9)'),
  'many long delays': design('out y = wrap(sum(delay(x + i, 16000) for i in 0..999))'),
  'a long pipeline': design('pipeline 10^9\nout y = x'),
  'many channels': 'system S { moduli [next_prime(i * 100) for i in 1..300] }',
  'a huge modulus': 'system S { moduli 2^20000 }',
  'a huge prime': 'eval next_prime(2^5000)',
  'many large primes': 'eval [next_prime(2^1000 + i * 10^9) for i in 0..999]',
  'many long gcds': 'eval [gcd(3^30000 + i, 7^17000) for i in 0..999]',
  'a search among huge moduli': 'system S { moduli 2^4000, 2^4000 + 1; redundant auto; corrects 100 }',
  'too many projections': 'system S { moduli 101, 103; redundant auto; corrects 20 }\neval correct(5)',
  'long tests of a large design': design(
    `out y = wrap(sum(delay(x, i) for i in 0..9999))\ntest "t" {\n${repeat(20_000, () => 'x = 1')}\n}`,
  ),
  'a huge file': '// comment\n'.repeat(100_000),
};
