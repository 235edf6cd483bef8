import { restoringDivision } from '../division/restoring';
import type { ForwardMethod } from '../method';

export const restoring: ForwardMethod = {
  name: 'restoring',
  summary: 'Long division, one quotient bit a step.',
  formula: 'for falling j, subtract p·2^j where it fits (then qⱼ = 1); rⱼ is what is left of the bits from j up',
  needs: 'any moduli',
  goodFor: 'inputs only a few bits wider than the modulus',
  build: (graph, moduli, value) =>
    moduli.map((modulus) => restoringDivision(graph, value, graph.constant(modulus)).remainder),
};
