import type { NetBlock, Netlist } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';
import type { Design } from '../design/design';
import type { Elaboration } from '../elaborate/elaborate';
import { append } from '../math/grouping';
import { describeBlock } from '../verilog/block-module';
import { ClaimChecker, DEFAULT_EFFORT, type Checked, type Effort } from './check-claim';
import { wordsOf, type Claim } from './claims/claim';
import { claimsOf } from './claims/claims';
import { connectionFaults } from './claims/connections';
import { worstOf, type BlockFinding, type Failure, type Finding, type Verification } from './findings';
import { FailingRows } from './failing-rows';
import { linkText, type LinkedText } from './text/link';
import { UnreadableVerilog } from './text/syntax';
import { WordCells } from './word-cells';

/** A design, its Verilog, and what the compiler says about how it got from one to the other. */
export interface Subject {
  readonly design: Design;
  readonly verilog: string;
  readonly elaboration: Elaboration;
  readonly netlist: Netlist;
  readonly schedule: Schedule;
}

export interface VerifyOptions extends Partial<Effort> {
  readonly onProgress?: (text: string) => void;
}

const WIRING = { name: '(wiring)', description: 'ports, registers and control' };

/** Checks the Verilog text against the design, block by block. */
export function verify(subject: Subject, { onProgress = () => {}, ...effort }: VerifyOptions = {}): Verification {
  const { design, verilog, netlist, schedule } = subject;
  onProgress(`${design.name}: reading the Verilog`);
  try {
    const text = linkText(verilog, design, netlist, schedule);
    return { design: design.name, blocks: checkBlocks(subject, text, { ...DEFAULT_EFFORT, ...effort }, onProgress) };
  } catch (error) {
    if (!(error instanceof UnreadableVerilog)) throw error;
    const message = `this is not Verilog as Residua writes it for ${design.name}: ${error.message}`;
    const failure = { message, verilogLine: verilog.slice(0, error.offset).split(/\r\n?|\n/).length };
    return { design: design.name, blocks: [{ ...WIRING, outcome: 'failed', inputs: 0, failure }] };
  }
}

function checkBlocks(
  subject: Subject,
  text: LinkedText,
  effort: Effort,
  onProgress: (text: string) => void,
): BlockFinding[] {
  const { design, elaboration, netlist } = subject;
  const cells = new WordCells(netlist);
  const built = { design, elaboration, netlist, cells };
  const checker = new ClaimChecker(built, text, effort);
  const rows = new FailingRows(design, netlist, text, effort.seed);

  // A block answers for the claims that end in it. One that only feeds others takes on theirs. The rest is wiring.
  const [own, fed] = [new Map<NetBlock | undefined, Finding[]>(), new Map<NetBlock | undefined, Finding[]>()];
  const claims = claimsOf(built);
  claims.forEach((claim, i) => {
    const show = (detail = ''): void =>
      onProgress(`${design.name}: ${claim.results[0].name} (${i + 1} of ${claims.length})${detail && `, ${detail}`}`);
    show();
    const finding = explained(claim, checker.check(claim, show), rows);
    const words = wordsOf(claim);
    const ends = claim.results.map(({ word }) => (words.includes(word) ? cells.blockOf(word) : undefined));
    for (const block of new Set(ends)) append(own, block, finding);
    for (const block of new Set(words.map((word) => cells.blockOf(word)))) append(fed, block, finding);
  });

  const failed = (message: string, shown?: readonly string[]): Finding => ({
    outcome: 'failed',
    inputs: 0,
    failure: { message, rows: shown },
  });
  const blocks = netlist.blocks.map((block): BlockFinding => {
    const { origin } = block;
    const findings = own.get(block) ??
      fed.get(block) ?? [{ outcome: 'unchecked', inputs: 0, reason: 'no result is known to depend on it' }];
    const timing =
      text.matches.get(block) === 'mistimed' ? [failed('a gate reads two pipeline stages, and so two samples')] : [];
    return {
      name: origin.name,
      description: describeBlock(origin),
      span: origin.span,
      ...worstOf([...findings, ...timing]),
    };
  });
  const faults = [...text.wiringFaults, ...connectionFaults(built)];
  const wiring = worstOf([
    faults.length > 0 ? failed(faults.join('; '), rows.find()) : { outcome: 'decomposed', inputs: 0 },
    ...(own.get(undefined) ?? []),
  ]);
  return [...blocks, { ...WIRING, ...wiring }];
}

function explained(claim: Claim, { counterexample, ...finding }: Checked, rows: FailingRows): Finding {
  if (!counterexample) return finding;
  const { values, results } = counterexample;
  const failure: Failure = {
    message: 'the Verilog gives a wrong result',
    inputs: claim.variables.flatMap(({ name, range }, i) => (range.low < range.high ? { name, value: values[i] } : [])),
    results,
    rows: rows.find(claim.variables, values),
  };
  return { ...finding, failure };
}
