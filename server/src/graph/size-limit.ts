import { getHeapStatistics } from 'node:v8';

/** Checked against the sketch, so that a design is refused before any gate is made. */
const MAX_GATES = 2_000_000;
const MEAN_GATE_AREA = 50;
/** Of heap, through pipelining and printing. Node cannot recover once its heap is full. */
const BYTES_PER_GATE = 1100;
/** Stops a design whose sketch was far too small, before memory runs out. */
export const MAX_NETS = 2 * MAX_GATES;
export const MAX_WORDS = 200_000;
const MAX_FLIP_FLOPS = 1_000_000;

export class CircuitTooLarge extends Error {
  constructor(size: string, limit: number, remedy = 'use narrower values or another method') {
    super(
      `the circuit would have ${size}, and the limit is ${limit.toLocaleString('en')}; split the design, or ${remedy}`,
    );
  }
}

function roughly(count: number): number {
  return Number(count.toPrecision(2));
}

/** For an area in square micrometres. */
export function requireBuildable(area: number): void {
  const gates = roughly(area / MEAN_GATE_AREA);
  const size = `about ${gates.toLocaleString('en')} gates`;
  if (gates > MAX_GATES) throw new CircuitTooLarge(size, MAX_GATES);
  const gatesThatFit = roughly(getHeapStatistics().heap_size_limit / BYTES_PER_GATE);
  if (gates <= gatesThatFit) return;
  const remedy = 'give Node a larger heap, as with NODE_OPTIONS=--max-old-space-size=4096';
  throw new CircuitTooLarge(size, gatesThatFit, remedy);
}

export function requireStorable(flipFlops: number): void {
  if (flipFlops <= MAX_FLIP_FLOPS) return;
  const size = `${flipFlops.toLocaleString('en')} flip-flops`;
  throw new CircuitTooLarge(size, MAX_FLIP_FLOPS, 'use narrower values, shorter delays or a shorter pipeline');
}
