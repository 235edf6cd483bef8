import type { Operation, Signal } from '../../design/signal';
import type { System } from '../../design/system';
import { encloses, size, union, type Interval } from '../../math/interval';
import type { Block, Context, Read } from '../context';
import type { SignalBuilder } from '../signal-builder';
import { describeOverflow } from '../systems/overflow';

/** The reads at one place in the text, and the later ones that fail because they do. */
interface Cause {
  readonly read: Read;
  interval: Interval;
  need: Interval;
}

/** These can take any value of the system. */
const SPANNING = new Set<Operation['kind']>(['input', 'state', 'wrap', 'inverse', 'from_residues', 'decode']);
/** These bound their result whatever their operands are. */
const BOUNDING = new Set<Operation['kind']>(['remainder', 'channel_remainder', 'less', 'equal', 'assume', 'residue']);

/** Reports the values that are read in residues and may not fit: each once, where it is first read. */
export function reportOverflows(cx: Context, system: System, { reads, signals }: Block): void {
  if (reads.length === 0) return;
  const growing = growingWith(system, signals);
  for (const { read, interval, need } of findCauses(reads, signals)) {
    if (cx.reporter.isFull) return;
    const { span, signal, call, name = signal.name } = read;
    const readAt = reads.filter((other) => other.signal === signal).map((other) => other.span);
    const overflow = { readAt, interval, need, span, name, canWrap: true, growsWithSystem: growing.has(signal) };
    cx.with({ call }, () => cx.report(describeOverflow(cx, system, overflow)));
  }
}

function findCauses(reads: readonly Read[], signals: SignalBuilder): Iterable<Cause> {
  const firstReads = new Map(reads.toReversed().map((read) => [read.signal, read]));
  const causeOf = new Map<Signal, Cause>();
  const causes = new Map<string, Cause>();
  for (const signal of signals.all) {
    const read = firstReads.get(signal);
    const { interval } = signal;
    let cause = signals
      .sourcesOf(signal)
      .map((source) => causeOf.get(source))
      .find(Boolean);
    if (read && !cause) {
      const place = `${read.span.start} ${read.span.end}`;
      cause = causes.get(place) ?? { read, interval, need: interval };
      cause.interval = union(cause.interval, interval);
      causes.set(place, cause);
    }
    if (cause) causeOf.set(signal, cause);
    if (cause && read) cause.need = union(cause.need, interval);
  }
  return causes.values();
}

/** The signals whose intervals come from the system's own, as that of a plain `rns` input does. */
function growingWith(system: System, signals: SignalBuilder): Set<Signal> {
  const growing = new Set<Signal>();
  for (const signal of signals.all) {
    const { operation, interval, domain } = signal;
    const sources = signals.sourcesOf(signal);
    const isSpanning = SPANNING.has(operation.kind) && (domain === 'residue' || operation.kind === 'decode');
    const spans = isSpanning && encloses(interval, system.legal) && encloses(system.capacity, interval);
    // `abs` and `max(e, 0)` keep half of an interval; a selection that keeps less has bounds of its own.
    const follows = (source: Signal): boolean =>
      growing.has(source) && (operation.kind !== 'select' || 2n * size(interval) >= size(source.interval));
    if (spans || (!BOUNDING.has(operation.kind) && sources.some(follows))) growing.add(signal);
  }
  return growing;
}
