/** A step of a proof did not go through. That says nothing against the circuit. */
export class NoProof extends Error {}

export function need(condition: unknown, otherwise: string): asserts condition {
  if (!condition) throw new NoProof(otherwise);
}

/** Why the proof failed, or undefined if it went through. */
export function obstacleTo(prove: () => void): string | undefined {
  try {
    prove();
    return undefined;
  } catch (error) {
    if (error instanceof NoProof) return error.message;
    if (error instanceof RangeError && error.message.includes('call stack')) return 'the logic is too deep';
    throw error;
  }
}
