import { pinsOf } from '../../design/pins';
import type { Signal } from '../../design/signal';
import type { Word } from '../../graph/word';
import { below, encloses } from '../../math/interval';
import type { Claim, ClaimResult } from './claim';
import { formulaFor } from './formulas';
import { Inputs, legalRange, wordOf, type Built } from './inputs';
import { formulaOf, type Formula } from './integers';

/**
 * One claim for each part of a signal that is in the hardware, and for each output. Results that one block makes from
 * the same inputs share a claim.
 */
export function claimsOf(built: Built): Claim[] {
  const { design, elaboration, cells } = built;
  const claims = new Map<unknown, Map<string, Claim & { results: ClaimResult[] }>>();
  const add = (signal: Signal, part: number, word: Word, describe: (inputs: Inputs) => Formula | undefined): void => {
    const inputs = new Inputs(built);
    const formula = cells.sharedBits(word) && describe(inputs);
    if (!formula) return;
    const { kind } = signal.operation;
    const isComparison = (kind === 'less' || kind === 'equal') && signal.operands[0].domain === 'residue';
    const ofBlock = claims.get(word.block) ?? new Map<string, Claim & { results: ClaimResult[] }>();
    const { variables, operands } = inputs;
    const key = `${kind} ${inputs.key}`;
    const claim = ofBlock.get(key) ?? { variables, operands, results: [], isComparison, isDecoder: kind === 'decode' };
    claims.set(word.block, ofBlock.set(key, claim));
    const decoding = signal.operation.kind === 'decode' ? signal.operation.result : undefined;
    const name = cells.wireName(word) ?? signal.name ?? kind;
    claim.results.push({ word, name, formula, legal: legalRange(design, signal, part), decoding });
  };

  for (const signal of design.signals) {
    for (const [part, word] of elaboration.words[signal.id]) {
      if (word === wordOf(built, signal, part))
        add(signal, part, word, (inputs) => formulaFor(built, inputs, signal, part));
    }
  }
  // A residue port is fully reduced, though the word behind it may be raw.
  const pins = design.outputs.flatMap((port) => pinsOf(port, design.system).map(({ channel }) => ({ port, channel })));
  pins.forEach(({ port: { signal }, channel }, i) => {
    if (channel === undefined) return;
    const [{ word }, modulus] = [elaboration.graph.outputs[i], design.system.moduli[channel]];
    if (word === wordOf(built, signal, channel) && encloses(below(modulus), word.interval)) return;
    add({ ...signal, operation: { kind: 'forward' } }, channel, word, (inputs) => {
      const index = inputs.word(signal, channel);
      return formulaOf((integers, values) => integers.remainder(values[index], modulus));
    });
  });
  return [...claims.values()].flatMap((ofBlock) => [...ofBlock.values()]);
}
