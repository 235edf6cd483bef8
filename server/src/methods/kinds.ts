import type { MethodKind } from '../design/design';

/** What each kind of method builds. */
export const KIND_SUMMARIES: Readonly<Record<MethodKind, string>> = {
  forward: 'binary to residues',
  multiply: 'products inside one channel',
  reverse: 'residues to binary',
  compare: 'the order of two values in residues',
  sign: 'whether a value in residues is negative',
  remainder: 'x % m in residues, which is also base extension and the first step of scaling',
  inverse: 'the inverse in each channel',
  correct: 'finding and correcting faulty channels',
};
