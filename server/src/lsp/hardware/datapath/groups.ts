import { components } from '../../../circuit/pipeline/components';
import type { Word } from '../../../graph/word';
import { groupBy } from '../../../math/grouping';
import type { Part } from './parts';

/** The parts that are drawn as one box, or as one box in each lane. */
export interface Group {
  readonly id: number;
  readonly parts: readonly Part[];
  readonly isInLanes: boolean;
  /** The groups that it reads, itself aside. */
  readonly sources: readonly number[];
  /** Of those, the ones that close a loop through its registers. */
  readonly feedback: readonly number[];
  /** Some of its registers take their next value straight from others. */
  readonly isDelayLine: boolean;
}

export type DriverOf = (word: Word) => Part | undefined;

export function driversOf(parts: readonly Part[]): DriverOf {
  const drivers = new Map<Word, Part>();
  for (const part of parts) if (part.kind !== 'output') for (const { word } of part.results) drivers.set(word, part);
  return (word) => drivers.get(word);
}

/** Joins an array's elements, a delay line's registers, and the blocks that one expression unrolls to. */
export function groupParts(parts: readonly Part[], driverOf: DriverOf): Group[] {
  const members = [...groupBy(parts, keysOf(parts, driverOf)).values()];
  const groupOf = new Map(members.flatMap((some, id) => some.map((part) => [part, id] as const)));
  const reads = members.map((some) => [
    ...new Set(some.flatMap((part) => sourcesOf(part, driverOf)).map((source) => groupOf.get(source) as number)),
  ]);
  const loopOf = new Map(
    components(members.length, (id) => reads[id]).flatMap((loop, i) => loop.map((id) => [id, i] as const)),
  );
  return members.map((some, id) => {
    const sources = reads[id].filter((source) => source !== id);
    const isState = some[0].kind === 'state';
    return {
      id,
      parts: some,
      isInLanes: some[0].channel !== undefined,
      sources,
      feedback: isState ? sources.filter((source) => loopOf.get(source) === loopOf.get(id)) : [],
      isDelayLine: isState && reads[id].includes(id),
    };
  });
}

function sourcesOf({ reads }: Part, driverOf: DriverOf): Part[] {
  return reads.flatMap((word) => driverOf(word) ?? []);
}

function placeOf({ kind, channel, span, block }: Part): string {
  return [kind, block?.role, channel === undefined, span?.start, span?.end].join();
}

/** Blocks join only at one depth, as a box must not both feed another and read it. */
function keysOf(parts: readonly Part[], driverOf: DriverOf): (part: Part) => string {
  const lines = delayLinesOf(parts, driverOf);
  const depthOf = depthsOf(parts, driverOf);
  const keyOf = (part: Part): string => {
    if (part.kind === 'state') return lines(placeOf(part));
    if (part.kind !== 'block') return placeOf(part);
    const [source] = sourcesOf(part, driverOf);
    const isConverter = part.block?.role === 'forward' && source !== undefined && source.kind !== 'block';
    return isConverter ? `forward ${part.channel === undefined} ${keyOf(source)}` : `${placeOf(part)} ${depthOf(part)}`;
  };
  return keyOf;
}

/** One key for all the places in the source whose registers feed each other. */
function delayLinesOf(parts: readonly Part[], driverOf: DriverOf): (place: string) => string {
  const parents = new Map<string, string>();
  const rootOf = (place: string): string => {
    let root = place;
    for (let up = parents.get(root); up !== undefined; up = parents.get(root)) root = up;
    return root;
  };
  for (const part of parts.filter(({ kind }) => kind === 'state')) {
    const [before] = sourcesOf(part, driverOf);
    if (before?.kind !== 'state' || before.channel !== part.channel) continue;
    const [root, rootBefore] = [part, before].map((register) => rootOf(placeOf(register)));
    if (root !== rootBefore) parents.set(root, rootBefore);
  }
  return rootOf;
}

/** The most blocks on a path to an operation, in any channel: a channel may do without a block that others need. */
function depthsOf(parts: readonly Part[], driverOf: DriverOf): (part: Part) => number {
  const blocks = parts.filter(({ kind }) => kind === 'block');
  const operations = [...groupBy(blocks, (part) => `${placeOf(part)} ${part.name}`).values()];
  const operationOf = new Map(operations.flatMap((some, id) => some.map((part) => [part, id] as const)));
  const reads = operations.map((some) =>
    some.flatMap((part) => sourcesOf(part, driverOf)).flatMap((source) => operationOf.get(source) ?? []),
  );
  const depths = operations.map(() => 0);
  for (const id of components(operations.length, (operation) => reads[operation]).flat()) {
    depths[id] = 1 + reads[id].reduce((deepest, read) => Math.max(deepest, depths[read]), 0);
  }
  return (part) => depths[operationOf.get(part) as number];
}
