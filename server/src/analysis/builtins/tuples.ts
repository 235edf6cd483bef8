import type { System } from '../../design/system';
import { ceilLog2 } from '../../math/integers';
import { below, encloses, unsignedBits } from '../../math/interval';
import type { Span } from '../../source/span';
import type { Context } from '../context';
import { definedValue, spreadScalars } from '../expect';
import { blockSystem, toBinary, unfoldConstant } from '../operations/conversion';
import { wordConstant } from '../operations/words';
import { reject, required } from '../reporter';
import { noteDependence } from '../systems/blueprint';
import { dynamic, intervalOf, type Operand, type Scalar } from '../values';
import { count, showInterval, showNumber } from '../wording';

/** `S(1, 2, 3)` */
export function fromResidues(cx: Context, system: System, args: readonly Operand[], span: Span): Scalar {
  noteDependence(cx, system, `\`${system.name}(...)\``, span, 'write the integer');
  const entries = spreadScalars(args);
  const [working, all] = [system.base.moduli.length, system.moduli.length];
  if (entries.length !== working && entries.length !== all) {
    const raw = all > working ? `, or ${all} for a raw word` : '';
    const message = `${system.name} takes ${count(working, 'residue')}${raw}, but is given ${entries.length}`;
    reject('argument-count', span, message, 'give one residue for each modulus, in their declared order');
  }
  const isRaw = entries.length > working;
  entries.forEach((entry, channel) => checkEntry(entry, system.moduli[channel], isRaw));
  spendOnWord(cx, system, span);

  const word = entries.flatMap(({ value, span }) => (value.kind === 'constant' ? [definedValue(value, span)] : []));
  if (word.length === entries.length) {
    const value = wordConstant(system, word);
    return cx.unfolds ? unfoldConstant(cx, value, span) : value;
  }
  const own = required(blockSystem(cx, span));
  if (own !== system) {
    const message = `signals can only be residues of the design's own system, ${own.name}, and not of ${system.name}`;
    reject('wrong-kind', span, message, `write \`${own.name}(...)\``);
  }
  const operands = entries.map((entry) => toBinary(cx, entry));
  return dynamic(
    cx.signals.add({ kind: 'from_residues' }, operands, 'residue', isRaw ? system.legal : system.capacity, span),
  );
}

/** For work that takes a number as long as P through every channel. */
export function spendOnWord(cx: Context, system: System, span: Span): void {
  const bits = system.base.channels.reduce((total, channel) => total + channel.width, 0);
  cx.budget.spend(system.moduli.length * (1 + (bits >> 9)), span);
}

/** A raw word may hold any bits of its channels; otherwise a residue is below its modulus. */
function checkEntry({ value, span }: Operand<Scalar>, modulus: bigint, isRaw: boolean): void {
  const allowed = isRaw ? unsignedBits(ceilLog2(modulus)) : below(modulus);
  if (encloses(allowed, intervalOf(value))) return;
  const actual =
    value.kind === 'constant' ? `is ${showNumber(value.value)}` : `lies in ${showInterval(value.interval)}`;
  const message = `this residue ${actual}, but the channel of ${showNumber(modulus)} holds ${showInterval(allowed)}`;
  reject(
    'invalid-residue',
    span,
    message,
    `check the order of the residues, or reduce it with \`% ${showNumber(modulus)}\``,
  );
}
