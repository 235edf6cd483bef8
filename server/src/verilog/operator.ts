import type { Summand } from '../circuit/netlist';
import { literal } from './text';
import { placesOf, readPlaces, type Place, type Vector } from './vector';

const LOW: Place = { index: 0, inverted: false };

interface Operand {
  readonly places: readonly Place[];
  readonly signed: boolean;
}

/**
 * A sum written with `+` and `*`. Every operand is extended by hand to the width of its result, so that nothing depends
 * on Verilog's rules for widths and signs. `temporary` names a value.
 */
export function operatorExpression(
  summands: readonly Summand[],
  inputs: readonly Place[],
  width: number,
  temporary: (stem: string, width: number, value: string) => Vector,
): string {
  const terms = summands
    .filter(({ shift }) => shift < width)
    .map(({ negative, shift, factors }) => {
      const operands = factors.map((f) => ({ places: inputs.slice(f.from, f.from + f.width), signed: f.signed }));
      const value = operands.length === 1 ? operands[0] : product(operands, width - shift, temporary);
      return { negative, text: readPlaces([...new Array<Place>(shift).fill(LOW), ...resized(value, width - shift)]) };
    });
  const added = terms.filter(({ negative }) => !negative).map(({ text }) => text);
  const subtracted = terms.filter(({ negative }) => negative).map(({ text }) => text);
  return [added.join(' + ') || literal(0n, width), ...subtracted].join(' - ');
}

/** Synthesis tools find the narrow multiplier in a signed product only if it is written as one. */
function product(
  factors: readonly Operand[],
  mostBits: number,
  temporary: (stem: string, width: number, value: string) => Vector,
): Operand {
  const signed = factors.some((factor) => factor.signed);
  const width = Math.min(mostBits, factors[0].places.length + factors[1].places.length);
  const texts = factors.map((factor) => readPlaces(resized(factor, width)));
  // Verilator multiplies signed words of at most 512 bits. Both forms give the same bits.
  const value = texts.map((text) => (signed && width <= 512 ? `$signed(${text})` : text)).join(' * ');
  return { places: placesOf(temporary('product', width, value)), signed };
}

function resized({ places, signed }: Operand, width: number): Place[] {
  const fill = signed ? places[places.length - 1] : LOW;
  return Array.from({ length: width }, (_, i) => places[i] ?? fill);
}
