import type { Netlist } from '../circuit/netlist';
import type { Design, Port, PortValue } from '../design/design';
import type { Signal } from '../design/signal';
import type { System } from '../design/system';
import { append } from '../math/grouping';
import { mod } from '../math/integers';
import { includes } from '../math/interval';
import { Model } from '../model/model';
import { wordOf } from '../model/words';
import { pinValues } from '../samples/pin-values';
import { LANES } from '../simulation/gate-circuit';
import { Random } from '../simulation/random';
import { Sampler, STYLES } from '../simulation/sampler';
import type { Variable } from './claims/claim';
import { coneOf, type Cone } from './gates/cone';
import type { LinkedText } from './text/link';

interface Row {
  readonly inputs: readonly PortValue[];
  readonly outputs: readonly (PortValue | undefined)[];
}

/** Samples to try in each lane, at most, and gates to run in all. */
const MOST_STEPS = 2000;
const MOST_GATES = 2e8;
/** A faulty design may fail in every block, and one search serves as well as many. */
const MOST_SEARCHES = 8;

/** Looks for samples of the whole design on which its Verilog differs from the model. */
export class FailingRows {
  private searches = 0;

  constructor(
    private readonly design: Design,
    private readonly netlist: Netlist,
    private readonly text: LinkedText,
    private readonly seed: number,
  ) {}

  /** The rows of a test, from reset. It steers by a block's failing inputs, where those come straight from ports. */
  find(variables: readonly Variable[] = [], values: readonly bigint[] = []): string[] | undefined {
    const { design, netlist, text } = this;
    if (++this.searches > MOST_SEARCHES || netlist.registers.some(({ done }) => done !== undefined)) return undefined;
    const sources = [...netlist.inputs, ...netlist.registers.map(({ state }) => state)];
    const buses = sources.map(({ bits }) => bits.map(text.literalOf));
    const cone = coneOf(text.graph, buses, [...text.outputs, ...text.nextStates]);
    if (!cone) return undefined;
    const random = new Random(this.seed);
    const sampler = new Sampler(design, random);
    const draw = (isSteered: boolean): readonly PortValue[] => {
      const sample = [...sampler.damage(sampler.draw(random.pick(STYLES)))];
      if (isSteered) variables.forEach((variable, i) => this.steer(sample, variable, values[i]));
      return sample;
    };
    // Short runs come first, so that the test is short.
    const longest = design.registers.length === 0 ? 1 : design.registers.length + 8;
    let steps = Math.max(
      2 * longest,
      Math.min(MOST_STEPS, MOST_GATES / (cone.size + 20 * design.signals.length * LANES)),
    );
    for (let length = 1; steps > 0; steps -= length, length = Math.min(2 * length, longest)) {
      const rows = this.run(cone, length, draw);
      if (rows)
        return rows.map((row) =>
          `${spell(design.system, design.inputs, row.inputs)} => ${spell(design.system, design.outputs, row.outputs)}`.trim(),
        );
    }
    return undefined;
  }

  /** Runs each lane from reset, and gives the rows of the first that goes wrong. */
  private run(
    { circuit, inputs, outputs }: Cone,
    length: number,
    draw: (isSteered: boolean) => readonly PortValue[],
  ): Row[] | undefined {
    const { design, netlist } = this;
    const lanes = Array.from({ length: LANES }, () => ({
      model: new Model(design),
      rows: [] as Row[],
      isBroken: false,
    }));
    const [states, nextStates] = [inputs.slice(netlist.inputs.length), outputs.slice(netlist.outputs.length)];
    netlist.registers.forEach(({ initial }, i) =>
      circuit.drive(
        states[i],
        lanes.map(() => initial),
      ),
    );
    for (let step = 0; step < length; step++) {
      const rows = lanes.map((lane, i) => {
        const sample = draw(i % 2 === 0);
        const result = lane.model.step(sample);
        lane.isBroken ||= result.broken !== undefined;
        lane.rows.push({ inputs: sample, outputs: result.outputs });
        return {
          given: pinValues<never>(design.inputs, sample, design.system),
          wanted: pinValues(design.outputs, result.outputs, design.system),
        };
      });
      netlist.inputs.forEach((_, pin) =>
        circuit.drive(
          inputs[pin],
          rows.map(({ given }) => given[pin]),
        ),
      );
      circuit.settle();
      for (const pin of netlist.outputs.keys()) {
        const wrong = circuit.differences(
          outputs[pin],
          rows.map(({ wanted }) => wanted[pin] ?? 0n),
        );
        const lane = lanes.find(
          ({ isBroken }, i) => (wrong >>> i) & 1 && !isBroken && rows[i].wanted[pin] !== undefined,
        );
        if (lane) return lane.rows;
      }
      const next = nextStates.map((bits) => bits.map((bit) => circuit.get(bit)));
      states.forEach((bits, i) => bits.forEach((bit, place) => circuit.set(bit, next[i][place])));
    }
    return undefined;
  }

  /** Changes the sample so that the variable has the value, if a port decides it. */
  private steer(sample: PortValue[], { signal, channel }: Variable, value: bigint): void {
    const { system, inputs } = this.design;
    const index = signal && this.portOf(signal);
    if (index === undefined) return;
    const [{ domain, interval }, before] = [inputs[index], sample[index]];
    if (channel !== undefined && domain === 'residue' && system.redundancy) {
      sample[index] = wordOf(system, before).with(channel, value);
    } else if (channel !== undefined && typeof before === 'bigint') {
      const modulus = system.moduli[channel];
      const above = before + mod(value - before, modulus);
      sample[index] = [above, above - modulus].find((near) => includes(interval, near)) ?? before;
    } else if (includes(interval, value)) sample[index] = value;
  }

  /** The input that a signal is a copy of, now or some samples later. */
  private portOf(start: Signal): number | undefined {
    const chain = new Set([start]);
    for (const { operation, operands } of chain) {
      if (operation.kind === 'input') return operation.port;
      if (operation.kind === 'state') chain.add(this.design.registers[operation.register].next);
      else if (['forward', 'reverse', 'assume', 'wrap'].includes(operation.kind)) chain.add(operands[0]);
    }
    return undefined;
  }
}

/** As a test row has them. A port's span is its declared name, which the elements of an array add their indices to. */
function spell(system: System, ports: readonly Port[], values: readonly (PortValue | undefined)[]): string {
  const byName = new Map<string, Element[]>();
  ports.forEach(({ name, span, isBool }, i) => {
    const [declared, value] = [name.slice(0, span.end - span.start), values[i]];
    const text =
      typeof value === 'bigint'
        ? String(isBool ? value === 1n : value)
        : value && `${system.name}(${value.join(', ')})`;
    const indices = name.slice(declared.length).split('_').slice(1);
    append(byName, declared, { indices, text });
  });
  const defined = [...byName].filter(([, elements]) => elements.every(({ text }) => text !== undefined));
  return defined.map(([name, elements]) => `${name} = ${nested(elements, 0)}`).join(', ');
}

interface Element {
  readonly indices: readonly string[];
  readonly text?: string;
}

function nested(elements: readonly Element[], depth: number): string | undefined {
  if (elements[0].indices.length === depth) return elements[0].text;
  const places = [...new Set(elements.map(({ indices }) => indices[depth]))];
  return `[${places
    .map((place) =>
      nested(
        elements.filter(({ indices }) => indices[depth] === place),
        depth + 1,
      ),
    )
    .join(', ')}]`;
}
