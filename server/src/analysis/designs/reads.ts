import type { Signal } from '../../design/signal';
import type { System } from '../../design/system';
import { union, type Interval } from '../../math/interval';
import type { Block, Context, Read } from '../context';
import { describeOverflow } from '../systems/overflow';

/** The reads at one place in the text, and the later ones that fail because they do. */
interface Cause {
  readonly read: Read;
  interval: Interval;
  need: Interval;
}

/** Reports the values that are read in residues and may not fit: each once, where it is first read. */
export function reportOverflows(cx: Context, system: System, { reads, signals }: Block): void {
  const firstReads = new Map(reads.toReversed().map((read) => [read.signal, read]));
  const causeOf = new Map<Signal, Cause>();
  const causes = new Map<string, Cause>();
  for (const signal of reads.length > 0 ? signals.all : []) {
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
  for (const { read, interval, need } of causes.values()) {
    if (cx.reporter.isFull) return;
    cx.report(
      describeOverflow(cx, system, {
        interval,
        need,
        span: read.span,
        name: read.name ?? read.signal.name,
        canWrap: true,
      }),
    );
  }
}
