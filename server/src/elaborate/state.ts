import type { Design } from '../design/design';
import type { Signal } from '../design/signal';
import type { Word, WordRegister } from '../graph/word';
import { mod } from '../math/integers';
import { below, unsignedBits, width } from '../math/interval';
import { BINARY, type Context } from './context';

/** A design's registers. Each is made when its state is first needed, and fed once everything is built. */
export class Registers {
  private readonly raw: ReadonlySet<Signal>;
  private readonly open: { register: WordRegister; next: Signal; part: number }[] = [];

  constructor(private readonly context: Context) {
    this.raw = findRawSignals(context.design);
  }

  create(state: Signal, index: number, part: number): Word {
    const { context } = this;
    const { next, initial } = context.design.registers[index];
    const { span } = state;
    const name = context.nameOf(state, part);
    let register: WordRegister;
    if (part === BINARY) {
      register = context.graph.register(name, state.interval, initial, { span });
    } else {
      const modulus = context.system.moduli[part];
      const range = this.raw.has(state) ? unsignedBits(width(below(modulus))) : context.intervalOf(state, part);
      register = context.graph.register(name, range, mod(initial, modulus), { channel: part, span });
    }
    this.open.push({ register, next, part });
    return register.state;
  }

  connect(): void {
    for (const { register, next, part } of this.open) register.next = this.context.word(next, part);
  }
}

/** The signals whose residues may be any bits: the words from outside, and all that passes them on. */
function findRawSignals({ system, signals, registers }: Design): Set<Signal> {
  const isSource = ({ operation, operands, domain }: Signal): boolean =>
    operation.kind === 'from_residues'
      ? operands.length > system.base.moduli.length
      : operation.kind === 'input' && domain === 'residue';
  const raw = new Set(system.redundancy ? signals.filter(isSource) : []);
  const passedTo = signals.map((): Signal[] => []);
  for (const { state, next } of registers) passedTo[next.id].push(state);
  for (const signal of signals) {
    if (signal.operation.kind !== 'select' && signal.operation.kind !== 'assume') continue;
    for (const operand of signal.operands) passedTo[operand.id].push(signal);
  }
  for (const signal of raw) for (const reader of passedTo[signal.id]) raw.add(reader);
  return raw;
}
