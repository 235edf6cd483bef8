import { term, type Word } from '../../graph/word';
import type { MultiplyMethod } from '../method';
import { notPrime, tableTooLarge } from '../needs';
import { reduce } from '../steps';
import { withMultiplier } from './products';

export const indexCalculus: MultiplyMethod = {
  name: 'index',
  summary: 'Adds discrete logarithms from tables.',
  formula: 'r = g^|log a + log b|_(p−1) for a primitive root g, or 0 if a factor is 0',
  needs: 'prime moduli of up to 12 bits',
  goodFor: 'small primes, on FPGAs above all',
  whyNot: ({ system }) => tableTooLarge(system.moduli) ?? notPrime(system.moduli),
  build: withMultiplier((graph, modulus, a, b, prefix) => {
    const powers = powersOfPrimitiveRoot(modulus);
    const logs = new Map(powers.map((power, exponent) => [power, BigInt(exponent)]));
    graph.note('g', powers[1] ?? 1n);
    // Zero has no logarithm. Its row is 0, and the bypass discards the result.
    const log = (name: string, word: Word): Word => graph.table(name, [word], (x) => logs.get(x % modulus) ?? 0n);
    const isZero = (word: Word): Word => graph.table('', [word], (x) => BigInt(x % modulus === 0n));
    const terms = [term(1n, log(`${prefix}log_a`, a)), term(1n, log(`${prefix}log_b`, b))];
    const exponent = reduce(graph, `${prefix}log`, terms, modulus - 1n);
    const power = graph.table(`${prefix}antilog`, [exponent], (e) => powers[Number(e)]);
    const zero = graph.any(`${prefix}zero`, [isZero(a), isZero(b)]);
    return [term(1n, graph.select(`${prefix}product`, zero, [power, graph.constant(0n)]))];
  }),
};

/** g^0 to g^(p-2) for the least primitive root g. */
function powersOfPrimitiveRoot(prime: bigint): bigint[] {
  for (let root = 1n; root < prime; root++) {
    const powers = [1n];
    for (let power = root; power > 1n && powers.length < prime; power = (power * root) % prime) powers.push(power);
    if (BigInt(powers.length) === prime - 1n) return powers;
  }
  throw new RangeError(`${prime} has no primitive root`);
}
