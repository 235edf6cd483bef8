import type { Decoding } from '../../design/signal';
import type { Redundancy, System } from '../../design/system';
import { product } from '../../math/integers';
import { BOOL, encloses, includes, interval, unsignedBits } from '../../math/interval';
import { Decoder } from '../../model/decoder';
import { LIMITS } from '../../source/limits';
import type { Context } from '../context';
import { addToSystem } from '../edits';
import { expectScalar } from '../expect';
import { readResidues, toBinary, toResidues } from '../operations/conversion';
import { integerOrWord } from '../operations/words';
import { reject } from '../reporter';
import { hasRange, noteDependence, noteWatched } from '../systems/blueprint';
import { dynamic, intervalOf, mapScalars, truth, type Operand, type Scalar, type Value } from '../values';
import { count, showInterval, showNumber, showValue, worstEnd } from '../wording';
import { systemFor, unfoldIfTracing, type Builtin, type Call } from './builtin';
import { checkConstantFits } from './characteristics';
import { spendOnWord } from './tuples';

export const DECODING = {
  correct: decoding('correct'),
  faulty: decoding('faulty'),
  fault_mask: decoding('fault_mask'),
  uncorrectable: decoding('uncorrectable'),
  overflows: { argumentsIn: 'residue', apply: overflows },
} satisfies Record<string, Builtin>;

function redundancyOf(cx: Context, system: System, { name, span }: Call): Redundancy {
  if (system.redundancy) return system.redundancy;
  const source = cx.declarations.blueprints.get(system)?.source;
  const text = name === 'faulty' || name === 'overflows' ? 'redundant auto' : 'redundant auto; corrects 1';
  const hasClaim = source?.body.some(({ kind }) => kind === 'corrects');
  const edits = source ? [addToSystem(cx.names.source, source, hasClaim ? 'redundant auto' : text)] : [];
  const message = `\`${name}\` needs redundant moduli, and ${system.name} has none`;
  return reject('needs-redundancy', span, message, `add \`${text}\` to ${system.name}`, {
    fixes: [{ title: `Add \`${text}\``, edits }],
  });
}

function decoding(result: Decoding): Builtin {
  const isBool = result === 'faulty' || result === 'uncorrectable';
  const apply = (cx: Context, call: Call): Value => {
    const { args, span } = call;
    const system = systemFor(cx, call);
    const redundancy = redundancyOf(cx, system, call);
    if (result === 'fault_mask') noteDependence(cx, system, '`fault_mask`', span);
    if (args.length > 1) noteDependence(cx, system, 'a mask of erased channels', args[1].span);
    const projections = countProjections(system, redundancy, call);
    const erased = args.length > 1 ? checkMask(system, expectScalar(args[1])) : undefined;
    // A probe is there to find the legal range, so it takes a corrected value to be what it was.
    const isRangeOpen = system.isAuto && cx.declarations.isProbe && !hasRange(cx, system);
    return mapScalars(args[0].value, (scalar) => {
      const values = isRangeOpen ? intervalOf(scalar) : system.legal;
      const interval = isBool ? BOOL : result === 'correct' ? values : unsignedBits(system.moduli.length);
      const word = unfoldIfTracing(cx, { value: scalar, span: args[0].span });
      if (word.value.kind === 'signal' || erased?.value.kind === 'signal') {
        const operands = [readResidues(cx, word), ...(erased ? [toBinary(cx, erased)] : [])];
        return dynamic(cx.signals.add({ kind: 'decode', result }, operands, 'binary', interval, span), isBool);
      }
      if (!word.value.faulty) checkConstantFits(cx, system, word.value.value, word.span);
      else for (let i = 0; i < projections * 4; i++) spendOnWord(cx, system, span);
      const decoded = new Decoder(system, redundancy).decode(integerOrWord(word.value), erased?.value.value);
      return { kind: 'constant', value: decoded[result], isBool, ...(result === 'correct' && { system }) };
    });
  };
  return { argumentsIn: 'residue', apply };
}

/** How many sets of channels a decoder may have to leave out. */
function countProjections(system: System, { corrects, trusted }: Redundancy, { span }: Call): number {
  const channels = system.moduli.length - trusted.length;
  let [total, sets] = [1, 1];
  for (let faults = 1; faults <= corrects; faults++) total += sets = (sets * (channels - faults + 1)) / faults;
  if (total <= LIMITS.projections) return total;
  const message = `finding ${count(corrects, 'fault')} among ${channels} channels takes more than ${LIMITS.projections} projections`;
  return reject('limit-exceeded', span, message, `claim fewer faults with \`corrects\` in ${system.name}`);
}

function checkMask(system: System, mask: Operand<Scalar>): Operand<Scalar> {
  const allowed = unsignedBits(system.moduli.length);
  if (encloses(allowed, intervalOf(mask.value))) return mask;
  const message = `a mask of ${count(system.moduli.length, 'channel')} lies in ${showInterval(allowed)}, not ${showValue(mask.value)}`;
  return reject(
    'invalid-argument',
    mask.span,
    message,
    `bit i of the mask is channel i, so its type is u${system.moduli.length}`,
  );
}

function overflows(cx: Context, call: Call): Value {
  const system = systemFor(cx, call);
  redundancyOf(cx, system, call);
  if (!hasRange(cx, system)) noteDependence(cx, system, '`overflows`', call.span, 'give it a `range`');
  const { legal } = system;
  const total = product(system.moduli);
  // Further out, a value has the same word as a legal one.
  const distinct = interval(legal.high - total + 1n, legal.low + total - 1n);
  return mapScalars(call.args[0].value, (scalar) => {
    const operand = unfoldIfTracing(cx, { value: scalar, span: call.args[0].span });
    const { value, span } = operand;
    noteWatched(cx, system, intervalOf(value));
    if (!encloses(distinct, intervalOf(value))) {
      const reach = showNumber(worstEnd(intervalOf(value), distinct));
      const message = `this value can reach ${reach}, but the moduli of ${system.name} show an overflow only within ${showInterval(distinct)}`;
      reject('range-overflow', span, message, 'add a redundant modulus, or make one larger');
    }
    if (value.kind === 'constant') return truth(value.faulty || !includes(legal, value.value));
    return dynamic(cx.signals.add({ kind: 'overflows' }, [toResidues(cx, operand)], 'binary', BOOL, call.span), true);
  });
}
