/** An and-inverter graph. A literal is twice a node's number, plus one if inverted. */
export interface Aig {
  /** Node 0 is false; then come the inputs, the latches and the gates. */
  readonly inputCount: number;
  /** The literal that each latch takes at a clock. */
  readonly latches: Int32Array;
  /** Two literals for each gate, which reads only nodes before it. */
  readonly gates: Int32Array;
  /** The literals of each port's bits, lowest first. */
  readonly inputs: ReadonlyMap<string, readonly number[]>;
  readonly outputs: ReadonlyMap<string, readonly number[]>;
}

const NEWLINE = 10;

/** Reads binary AIGER with a symbol table, as Yosys writes it. */
export function readAiger(bytes: Uint8Array): Aig {
  const decoder = new TextDecoder();
  let offset = 0;
  const line = (): string => {
    const end = bytes.indexOf(NEWLINE, offset);
    if (end < 0) throw new Error('the AIGER file is cut short');
    const text = decoder.decode(bytes.subarray(offset, end));
    offset = end + 1;
    return text;
  };
  const delta = (): number => {
    for (let value = 0, shift = 0; ; shift += 7) {
      const byte = bytes[offset++];
      value |= (byte & 0x7f) << shift;
      if ((byte & 0x80) === 0) return value;
    }
  };

  const [inputCount, latchCount, outputCount, gateCount] = line().split(' ').slice(2).map(Number);
  const latches = Int32Array.from({ length: latchCount }, () => parseInt(line()));
  const outputLiterals = Array.from({ length: outputCount }, () => parseInt(line()));
  const gates = new Int32Array(2 * gateCount);
  for (let gate = 0; gate < gateCount; gate++) {
    gates[2 * gate] = 2 * (1 + inputCount + latchCount + gate) - delta();
    gates[2 * gate + 1] = gates[2 * gate] - delta();
  }

  const inputs = new Map<string, number[]>();
  const outputs = new Map<string, number[]>();
  for (const [, kind, index, names] of decoder.decode(bytes.subarray(offset)).matchAll(/^([io])(\d+) (.*)$/gm)) {
    if (kind === 'i') addSymbols(inputs, names, 2 * (Number(index) + 1));
    else addSymbols(outputs, names, outputLiterals[Number(index)]);
  }
  return { inputCount, latches, gates, inputs, outputs };
}

function addSymbols(ports: Map<string, number[]>, names: string, literal: number): void {
  for (const [, name, bit] of names.matchAll(/([^\s[]+)(?:\[(\d+)\])?/g)) {
    const bits = ports.get(name) ?? [];
    bits[Number(bit ?? 0)] = literal;
    ports.set(name, bits);
  }
}
