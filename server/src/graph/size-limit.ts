/** Checked against the sketch, so that a design is refused before any gate is made. */
const MAX_GATES = 2_000_000;
const MEAN_GATE_AREA = 50;
/** Stops a design whose sketch was far too small, before memory runs out. */
export const MAX_NETS = 2 * MAX_GATES;
export const MAX_WORDS = 200_000;

export class CircuitTooLarge extends Error {
  constructor(size: string, limit: number) {
    super(
      `the circuit would have ${size}, and the limit is ${limit.toLocaleString('en')}; ` +
        'split the design, or use narrower values or another method',
    );
  }
}

/** For an area in square micrometres. */
export function requireBuildable(area: number): void {
  const gates = Number((area / MEAN_GATE_AREA).toPrecision(2));
  if (gates > MAX_GATES) throw new CircuitTooLarge(`about ${gates.toLocaleString('en')} gates`, MAX_GATES);
}
