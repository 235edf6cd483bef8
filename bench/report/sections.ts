import { nameOf } from '../qor/blocks';
import { COMPARED_EXAMPLES, FPGA_EXAMPLES } from '../qor/examples';
import { readResults, type Result } from '../qor/results';
import { RANKED_KINDS, RANKED_SETS, rankedBlock, UNSEEN_SETS } from '../qor/suites';
import { referenceBlocks, type Figure } from '../qor/tables';
import { geometricMean, ratio, table } from './markdown';
import {
  againstBinaryMac,
  againstPercent,
  againstPublished,
  againstReference,
  findResult,
  productOf,
  type Ratio,
} from './ratios';

type Measure = 'area' | 'delay' | 'product';
const MEASURES: Record<Measure, string> = { area: 'area', delay: 'delay', product: 'area × delay' };

function figures(figure: Figure | undefined): string {
  return figure ? `${figure.area} / ${figure.delayPs}` : '';
}

function meanOf(ratios: readonly Ratio[], measure: Measure): number {
  return geometricMean(ratios.map((each) => each[measure]));
}

function goalRow(rival: string, ratios: readonly Ratio[], measure: Measure, goal: number): (string | number)[] {
  const mean = meanOf(ratios, measure);
  const worst = Math.max(...ratios.map((each) => each[measure]));
  return [
    rival,
    ratios.length,
    MEASURES[measure],
    `**${ratio(mean)}**`,
    ratio(worst),
    ratio(goal),
    mean <= goal ? 'yes' : 'no',
  ];
}

export function summary(): string {
  const [percent, published] = [againstPercent(), againstPublished('speed')];
  const isMac = ({ block }: Ratio): boolean => block.kind === 'mac';
  const binaryMac = (bits: number): Ratio[] => [againstBinaryMac(bits) ?? []].flat();
  return table(
    ['Against', 'Blocks', 'Measure', 'Mean', 'Worst', 'Goal', 'Met'],
    [
      goalRow('A first bit-heap generator', againstReference('prototype'), 'product', 0.75),
      goalRow('The best open-source RTL found', againstReference('public'), 'product', 0.4),
      goalRow(
        '`%` Verilog: converters, comparison, correction',
        percent.filter((each) => !isMac(each)),
        'delay',
        1 / 6,
      ),
      goalRow('`%` Verilog: multiply-accumulate', percent.filter(isMac), 'delay', 1 / 3),
      goalRow('The best published method', published, 'delay', 0.4),
      goalRow('The best published method', published, 'product', 0.5),
      goalRow('The best published method, `optimize area`', againstPublished('area'), 'area', 0.9),
      goalRow('A 32-bit binary multiply-accumulate', binaryMac(32), 'product', 0.6),
      goalRow('A 64-bit binary multiply-accumulate', binaryMac(64), 'product', 0.4),
    ],
  );
}

export function reference(): string {
  const results = readResults('reference');
  const rows = referenceBlocks().map(({ block, figures: theirs }) => {
    const [ours, percent, hand] = ['speed', 'percent', 'hand'].map((version) =>
      findResult(results, nameOf(block), version),
    );
    return [nameOf(block), ...[ours, percent, hand, theirs.get('prototype'), theirs.get('public')].map(figures)];
  });
  return table(['Block', 'Residua', 'With `%`', 'With `+`', 'First bit heap', 'Open source'], rows);
}

export function published(): string {
  const [speed, area, percent] = [againstPublished('speed'), againstPublished('area'), againstPercent()];
  const rows = [...new Set(speed.map(({ block }) => block.kind))].map((kind) => {
    const [fast, small, plain] = [speed, area, percent].map((all) => all.filter(({ block }) => block.kind === kind));
    const means = [meanOf(fast, 'delay'), meanOf(fast, 'product'), meanOf(small, 'area'), meanOf(plain, 'delay')];
    return [kind, fast.length, ...means.map(ratio)];
  });
  const header = ['Block', 'Sets', 'Delay', 'Area × delay', 'Area, with `optimize area`', 'Delay against `%`'];
  return `${table(header, rows)}\n\nThe last column covers ${percent.length} blocks of up to 32 bits.`;
}

export function losses(): string {
  const worse = (ratios: Ratio[], measure: Measure): (string | number)[][] =>
    ratios
      .filter((each) => each[measure] > 1)
      .map((each) => [nameOf(each.block), MEASURES[measure], ratio(each[measure])]);
  const rows = [...worse(againstPublished('speed'), 'product'), ...worse(againstPublished('area'), 'area')];
  return table(['Block', 'Measure', 'Against the best published'], rows);
}

export function examples(): string {
  const results = readResults('examples');
  const rows = COMPARED_EXAMPLES.map((name) => {
    const [ours, binary] = ['speed', 'binary'].map((version) => findResult(results, name, version));
    const relative = (measure: (figure: Figure) => number): string =>
      ratio(ours && binary ? measure(ours) / measure(binary) : NaN);
    return [name, figures(ours), figures(binary), relative(({ delayPs }) => delayPs), relative(productOf)];
  });
  const [piped, plain] = ['speed', 'pipeline 0'].map((version) => findResult(results, 'fir', version)?.delayPs ?? NaN);
  const pipeline = `With \`pipeline 4\` the filter's period is ${ratio(piped / plain)} of the ${plain} ps that it has without.`;
  return `${table(['Example', 'RNS', 'Plain binary', 'Period', 'Area × period'], rows)}\n\n${pipeline}`;
}

export function fpga(): string {
  const results = readResults('fpga');
  const rows = FPGA_EXAMPLES.map((name) => [
    name,
    ...['fpga', 'asic'].map((target) => findResult(results, name, target)?.area ?? ''),
  ]);
  return table(['Example', '`target fpga`', '`target asic`'], rows);
}

const SHOWN_METHODS = 4;
const AUTO_TOLERANCE = 1.1;

export function methods(): string {
  const results = readResults('methods');
  const tables = [...RANKED_KINDS].map(([blockKind, kind]) => {
    const rankings = RANKED_SETS.map((moduli) => {
      const block = rankedBlock(blockKind, moduli);
      const own = results.filter((result) => result.block === nameOf(block));
      const ranked = own.filter(({ version }) => version !== 'speed').sort((a, b) => productOf(a) - productOf(b));
      const relative = (result?: Result): number =>
        result && ranked[0] ? productOf(result) / productOf(ranked[0]) : NaN;
      const list = ranked
        .slice(0, SHOWN_METHODS)
        .map((each, i) => `\`${each.version}\`${i > 0 ? ` ${ratio(relative(each))}` : ''}`);
      const auto = relative(findResult(own, nameOf(block), 'speed'));
      const isUnseen = UNSEEN_SETS.includes(moduli);
      const name = `${moduli.join(' ')}${isUnseen ? ' †' : ''}`;
      return { auto, isUnseen, row: [block.bits ?? '', name, figures(ranked[0]), list.join(', '), ratio(auto)] };
    });
    const close = rankings.filter(({ auto }) => auto <= AUTO_TOLERANCE);
    const unseen = `${close.filter(({ isUnseen }) => isUnseen).length} of the ${UNSEEN_SETS.length} marked †`;
    const rows = table(
      ['Bits', 'Moduli', 'Best', 'Methods, best first', '`auto`'],
      rankings.map(({ row }) => row),
    );
    return `### ${kind}\n\n\`auto\` is within 10% of the best on ${close.length} sets of ${rankings.length}, and on ${unseen}.\n\n${rows}`;
  });
  return tables.join('\n\n');
}
