import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { nameOf, parseModuli, type BenchBlock, type BlockKind } from './blocks';

export interface Figure {
  readonly area: number;
  readonly delayPs: number;
}

/** A block, with the figures that others reached for it by each version or method. */
export interface Rivals {
  readonly block: BenchBlock;
  readonly figures: Map<string, Figure>;
}

function readRivals(file: string, bitsColumn: string, labelColumn: string): Rivals[] {
  const rivals = new Map<string, Rivals>();
  for (const row of parse<Record<string, string>>(readFileSync(`bench/data/${file}`), { columns: true })) {
    const block = {
      kind: row.block as BlockKind,
      moduli: parseModuli(row.moduli),
      redundant: parseModuli(row.redundant ?? ''),
      bits: Number(row[bitsColumn]),
    };
    const entry = rivals.get(nameOf(block)) ?? { block, figures: new Map() };
    entry.figures.set(row[labelColumn], { area: Number(row.area_um2), delayPs: Number(row.delay_ps) });
    rivals.set(nameOf(block), entry);
  }
  return [...rivals.values()];
}

export function referenceBlocks(): Rivals[] {
  return readRivals('reference-qor.csv', 'input_bits', 'version');
}

export function publishedBlocks(): Rivals[] {
  return readRivals('published-osu018.csv', 'bits', 'method');
}
