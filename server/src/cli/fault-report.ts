import type { CampaignResult, TargetResult } from '../faults/campaign';
import { OUTCOMES } from '../faults/judge';
import { coverageOf, injectionsIn, nameOf, roleOf, rowsOf, totalOf } from '../faults/report';
import type { FaultKind } from '../faults/targets';
import type { LineIndex } from '../source/lines';
import { locate } from '../source/location';
import { counted, printLine, printTable } from './output';

const MOST_EXAMPLES = 3;
const FAULTS: Record<FaultKind, string> = {
  channel: 'random bits in',
  flip: 'a flipped bit in',
  stuck: 'a stuck bit in',
};

export function printCampaign(result: CampaignResult, lines: LineIndex, seed: number): void {
  const { design, targets, samples } = result;
  const total = totalOf(targets);
  if (injectionsIn(total) === 0) return printLine(`${design.name}: the circuit has no place for such a fault`);
  printLine(
    `${design.name}: ${counted(injectionsIn(total), 'fault')}, each watched for ${counted(samples, 'sample')}, seed ${seed}`,
  );
  printLine();
  const rows = rowsOf(result).filter(({ counts }) => injectionsIn(counts) > 0);
  const width = Math.max(...OUTCOMES.map((outcome) => outcome.length), String(injectionsIn(total)).length);
  const numbers = (cells: readonly (string | number)[]): string =>
    cells.map((cell) => String(cell).padStart(width)).join(' ');
  printTable([
    ['where', 'what', 'line', 'guaranteed', numbers(OUTCOMES)],
    ...rows.map(({ name, role, span, isGuaranteed, counts }) => [
      name,
      role.replaceAll('_', ' '),
      span ? String(locate(lines, span).line) : '',
      isGuaranteed ? 'yes' : 'no',
      numbers(OUTCOMES.map((outcome) => counts[outcome])),
    ]),
    ['total', '', '', '', numbers(OUTCOMES.map((outcome) => total[outcome]))],
  ]);
  printLine();
  printLine(`${design.name}: ${verdictOf(result)}`);
  for (const escape of targets.filter(({ escaped }) => escaped > 0).slice(0, MOST_EXAMPLES)) {
    printLine(`  ${describeEscape(escape, result)}`);
  }
}

export function campaignJson(result: CampaignResult, lines: LineIndex, seed: number): object {
  const { design, guarantee, samples, targets } = result;
  const total = totalOf(targets);
  const coverage = coverageOf(result);
  const blocks = targets.map(({ target, isGuaranteed, counts, escaped, example }) => {
    const part = target.kind === 'channel' ? undefined : target.part;
    const channel = target.kind === 'channel' && target.count === 1 ? target.among[0] : part?.channel;
    const place = { name: nameOf(target, design.system), role: roleOf(target), channel };
    const location = part?.span && locate(lines, part.span);
    return { ...place, ...location, kind: target.kind, guaranteed: isGuaranteed, ...counts, escaped, example };
  });
  const summary = { injections: injectionsIn(total), samples, seed, guarantee: guarantee ?? null };
  return { design: design.name, ok: coverage.escaped === 0, ...summary, ...total, ...coverage, blocks };
}

function verdictOf(result: CampaignResult): string {
  const { design, guarantee, targets } = result;
  if (!guarantee) return `nothing is guaranteed, as ${design.system.name} has no redundant moduli`;
  const { covered, escaped } = coverageOf(result);
  const claim = `the guarantee (corrects ${guarantee.corrects}, detects ${guarantee.detects})`;
  if (escaped > 0) return `FAILED: ${escaped} of ${counted(covered, 'fault')} within ${claim} got through`;
  if (covered > 0) return `passed: none of ${counted(covered, 'fault')} within ${claim} got through`;
  const wasAimedAt = targets.some(({ isGuaranteed, counts }) => isGuaranteed && injectionsIn(counts) > 0);
  if (wasAimedAt) return `${claim} was not tested, as every sample was faulty already; give sound ones with --input`;
  return `${claim} was not tested, as no fault was within it`;
}

function describeEscape({ target, example }: TargetResult, { design }: CampaignResult): string {
  const fault = `${FAULTS[target.kind]} ${nameOf(target, design.system)}`;
  if (!example) return `${fault} kept a loop from ending`;
  const { output, actual, expected, sample } = example;
  return `${fault} made ${output} ${actual} instead of ${expected}${sample > 0 ? `, ${counted(sample, 'sample')} later` : ''}`;
}
