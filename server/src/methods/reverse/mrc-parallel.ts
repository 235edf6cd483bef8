import { parallelDigits, valueOfDigits } from '../characteristics/mixed-radix';
import type { ReverseMethod } from '../method';

export const mrcParallel: ReverseMethod = {
  name: 'mrc_parallel',
  summary: 'Mixed-radix digits from a triangular matrix, with only the carries in sequence.',
  formula: 'Uᵢ = Σ xⱼ·(digit i of Bⱼ); (cᵢ, dᵢ) = divmod(Uᵢ + cᵢ₋₁, pᵢ); X = Σ dᵢ·Wᵢ',
  needs: 'any moduli',
  goodFor: 'digits with all multiplications side by side',
  digits: parallelDigits,
  build: (graph, base, residues, range) => valueOfDigits(graph, base, parallelDigits(graph, base, residues), range),
};
