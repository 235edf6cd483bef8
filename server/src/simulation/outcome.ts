import { append } from '../math/grouping';
import { FAILURES, type FailureKind } from '../verilog/testbench-format';

export interface WrongOutput {
  readonly port: string;
  readonly expected: string;
  /** Decimal, or `x` or `z` where bits are unknown. */
  readonly actual: string;
}

export interface Failure {
  readonly kind: FailureKind;
  /** Counted from 0 over the whole run. */
  readonly vector: number;
  readonly clock: number;
  /** Pin and value. Empty when no vector is to blame. */
  readonly inputs: [string, string][];
  readonly mismatches: WrongOutput[];
}

/** What a simulator found in one circuit. */
export interface Outcome {
  /** Vectors that were read. */
  readonly vectors: number;
  /** Output values that were compared. */
  readonly compared: number;
  readonly failures: readonly Failure[];
}

/** Reads what Verilog testbenches print. */
export class TestbenchLog {
  /** By design, for each testbench that has reached its end. */
  readonly outcomes = new Map<string, Outcome>();
  private readonly failures = new Map<string, Failure[]>();
  private latest?: Failure;

  constructor(private readonly onProgress?: (design: string, vectors: number) => void) {}

  read(line: string): void {
    let match: RegExpExecArray | null;
    if ((match = /^PROGRESS (\S+): (\d+)$/.exec(line))) {
      this.onProgress?.(match[1], Number(match[2]));
    } else if ((match = /^ERROR (\S+): (\w+) at vector (\d+), clock (\d+)/.exec(line)) && match[2] in FAILURES) {
      const [, design, kind, vector, clock] = match;
      this.latest = { kind: kind as FailureKind, vector: +vector, clock: +clock, inputs: [], mismatches: [] };
      append(this.failures, design, this.latest);
    } else if ((match = /^ {2}in (\S+) = (\S+)$/.exec(line))) {
      this.latest?.inputs.push([match[1], match[2]]);
    } else if ((match = /^ {2}out (\S+) = (\S+), expected (\S+)$/.exec(line))) {
      this.latest?.mismatches.push({ port: match[1], expected: match[3], actual: match[2].toLowerCase() });
    } else if ((match = /^(?:PASS|FAIL) (\S+): (\d+) vectors, (\d+) values/.exec(line))) {
      const [, design, vectors, compared] = match;
      this.outcomes.set(design, { vectors: +vectors, compared: +compared, failures: this.failures.get(design) ?? [] });
    }
  }
}
