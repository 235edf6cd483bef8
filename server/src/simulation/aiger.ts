/** An and-inverter graph. A literal is twice a node's number, plus one if inverted. */
export interface Aig {
  /** Node 0 is false; then come the inputs, and then the gates. */
  readonly inputCount: number;
  /** Each is an input that takes the value of `next` at a clock. */
  readonly flipFlops: readonly { readonly state: number; readonly next: number }[];
  /** Two literals for each gate, which reads only nodes before it. */
  readonly gates: Int32Array;
  /** The literals of each port's bits, lowest first. */
  readonly inputs: ReadonlyMap<string, readonly number[]>;
  readonly outputs: ReadonlyMap<string, readonly number[]>;
}

const NEWLINE = 10;

/**
 * Reads combinational binary AIGER whose symbols name single bits, such as `x[3]`.
 * An input NAME.Q with an output NAME.D is a flip-flop that has been cut out.
 */
export function readAiger(bytes: Uint8Array): Aig {
  const { inputCount, outputLiterals, gates, symbols } = readGraph(bytes);
  const inputLiterals = Array.from({ length: inputCount }, (_, input) => 2 * (input + 1));
  const inputs = namedPorts(symbols, 'i', inputLiterals);
  const outputs = namedPorts(symbols, 'o', outputLiterals);
  const flipFlops = [...inputs].flatMap(([name, [state]]) => {
    const next = name.endsWith('.Q') ? outputs.get(name.replace(/Q$/, 'D')) : undefined;
    return next ? [{ state, next: next[0] }] : [];
  });
  return { inputCount, flipFlops, gates, inputs, outputs };
}

function readGraph(bytes: Uint8Array): {
  inputCount: number;
  outputLiterals: number[];
  gates: Int32Array;
  symbols: string;
} {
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

  const [, , inputCount, , outputCount, gateCount] = line().split(/ +/).map(Number);
  const outputLiterals = Array.from({ length: outputCount }, () => parseInt(line()));
  const gates = new Int32Array(2 * gateCount);
  for (let gate = 0; gate < gateCount; gate++) {
    gates[2 * gate] = 2 * (1 + inputCount + gate) - delta();
    gates[2 * gate + 1] = gates[2 * gate] - delta();
  }
  return { inputCount, outputLiterals, gates, symbols: decoder.decode(bytes.subarray(offset)) };
}

function namedPorts(symbols: string, kind: 'i' | 'o', literals: readonly number[]): Map<string, number[]> {
  const ports = new Map<string, number[]>();
  for (const [, found, index, name, bit] of symbols.matchAll(/^([io])(\d+) ([^\s[]+)(?:\[(\d+)\])?$/gm)) {
    if (found !== kind) continue;
    const bits = ports.get(name) ?? [];
    bits[Number(bit ?? 0)] = literals[Number(index)];
    ports.set(name, bits);
  }
  return ports;
}
