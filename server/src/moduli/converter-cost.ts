import { score, type Cost } from '../circuit/cost';
import type { System } from '../design/system';
import { ceilLog2, exactLog2, product } from '../math/integers';
import { below } from '../math/interval';
import { findMethod } from '../methods/catalog';
import type { Method, MethodOfKind } from '../methods/method';
import { isNearPowerOfTwo } from '../methods/needs';
import { blockCost, corrected } from './block-cost';
import type { ReadingStep, Workload } from './workload';

/** The methods that `auto` nearly always ends with. Sketching all of them would take too long in an editor. */
const LIKELY_REVERSE = ['special', 'crt_even', 'pow2', 'new_crt2', 'rank'];
const LIKELY_SIGN = ['fractional_tight', 'fractional_periodic'];
/** Above this many channels only the methods whose size is linear in it are sketched. */
const MANY_CHANNELS = 12;

/** `estimate` over `sketch`, on converters of 9 to 33 bits. A sketch overrates the last reduction of a general one. */
const CORRECTIONS = {
  closed: { area: 1.08, delay: 1.15 },
  general: { area: 0.87, delay: 0.8 },
  key: { area: 0.85, delay: 1 },
};

export type ReadingCosts = (step: ReadingStep) => Cost;

export function residueBits(moduli: readonly bigint[]): number {
  return moduli.reduce((bits, modulus) => bits + ceilLog2(modulus), 0);
}

/** The odd moduli multiply to 2^n ± 1, so that converting back takes only rotations and one end-around adder. */
export function hasClosedForm(moduli: readonly bigint[]): boolean {
  return isNearPowerOfTwo(product(oddOf(moduli)));
}

function oddOf(moduli: readonly bigint[]): bigint[] {
  return moduli.filter((modulus) => exactLog2(modulus) === undefined);
}

/** From the widths alone, for sorting hundreds of sets. `checks` is how many check channels there will be. */
export function guessedReadings(moduli: readonly bigint[], checks: number): ReadingCosts {
  const odd = oddOf(moduli);
  const [bits, oddBits] = [residueBits(moduli), residueBits(odd)];
  const levels = Math.log2(bits);
  const reverse = hasClosedForm(moduli)
    ? { area: (bits + oddBits * odd.length) * 200, delay: 900 + 250 * levels }
    : { area: oddBits * (bits * 50 + 600), delay: 1000 + 500 * levels };
  return ({ kind }) => (kind === 'decode' ? decoderCost(moduli, checks) : reverse);
}

/** From sketches of the methods that the design would use. */
export function sketchedReadings(system: System, range: System['legal'], workload: Workload): ReadingCosts {
  const { base } = system;
  const inputs = base.moduli.map(below);
  const best = (costs: readonly Cost[]): Cost =>
    costs.reduce((a, b) => (score(b, workload.goal) < score(a, workload.goal) ? b : a));
  const methodsOf = <Kind extends 'reverse' | 'sign'>(kind: Kind, likely: string[]): MethodOfKind[Kind][] => {
    const requested = workload.methods[kind];
    const applies = (method: Method): boolean => method.whyNot?.({ system }) === undefined;
    return (requested ? [requested] : likely).flatMap((name) => findMethod(kind, name) ?? []).filter(applies);
  };
  const reverses = (): Cost[] =>
    methodsOf(
      'reverse',
      LIKELY_REVERSE.filter((name) => name !== 'new_crt2' || base.moduli.length <= MANY_CHANNELS),
    ).map((method) => blockCost(inputs, workload, (graph, residues) => method.build(graph, base, residues, range)));
  const signs = (): Cost[] => {
    const interval = { low: -(base.range / 2n), high: (base.range - 1n) / 2n };
    return methodsOf('sign', LIKELY_SIGN).map((method) =>
      blockCost(inputs, workload, (graph, residues) => method.build(graph, base, { residues, interval })),
    );
  };

  let reverse: Cost | undefined;
  return ({ kind }) => {
    if (kind === 'decode') return decoderCost(base.moduli, system.moduli.length - base.moduli.length, system.moduli);
    reverse ??= corrected(best(reverses()), hasClosedForm(base.moduli) ? CORRECTIONS.closed : CORRECTIONS.general);
    if (kind === 'reverse') return reverse;
    const keys = signs().map((cost) => corrected(cost, CORRECTIONS.key));
    return best(workload.methods.sign && keys.length > 0 ? keys : [reverse, ...keys]);
  };
}

/** A general converter for each set of channels that may be left out, side by side. */
function decoderCost(working: readonly bigint[], checks: number, all?: readonly bigint[]): Cost {
  const widest = Math.max(...working.map(ceilLog2));
  const bits = all ? residueBits(all) : residueBits(working) + checks * widest;
  let projections = 1;
  for (let faults = 1; faults <= checks / 2; faults++) projections *= (working.length + checks - faults + 1) / faults;
  return { area: (1 + projections) * bits * (bits * 25 + 300), delay: 2000 + 600 * Math.log2(bits) };
}
