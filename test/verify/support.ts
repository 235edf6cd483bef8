import type { Overrides } from '../../server/src/analysis/result';
import { compileDesign } from '../../server/src/compiler/compile';
import { isProof, type Outcome } from '../../server/src/verify/findings';
import { verify, type Subject, type VerifyOptions } from '../../server/src/verify/verify';
import { designsOf } from '../support/simulate';

/** No input is run, so whatever is proved or left unproved is the reasoning's doing. */
export const ONLY_REASONING: VerifyOptions = { exhaustiveBits: 0, vectors: 0 };

export function compileAll(text: string, overrides?: Overrides): Subject[] {
  return designsOf(text, overrides).map((design) => compileDesign(design, text));
}

export function outcomesOf(subject: Subject, options?: VerifyOptions): Outcome[] {
  return verify(subject, options).blocks.map(({ outcome }) => outcome);
}

/** One line for each block that has no proof. */
export function unproved(subject: Subject, options?: VerifyOptions): string[] {
  return verify(subject, options)
    .blocks.filter(({ outcome }) => !isProof(outcome))
    .map(({ name, description, outcome, reason, failure }) => {
      return `${subject.design.name}.${name} (${description}) ${outcome}: ${reason ?? failure?.message}`;
    });
}

/** Replaces the first match in the Verilog. */
export function edited(subject: Subject, pattern: RegExp | string, replacement: string): Subject {
  const verilog = subject.verilog.replace(pattern, replacement);
  if (verilog === subject.verilog) throw new Error(`the Verilog has no ${pattern}`);
  return { ...subject, verilog };
}
