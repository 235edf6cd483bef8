import { netOf, not, type Bit, type Netlist, type StateRegister } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';
import { append } from '../math/grouping';
import { addLanes, noLanes, WORDS, type Lanes, type Planes } from './lanes';
import { AND_OR, GATE_SIZE, MUX, PARITY, programOf, type Program } from './program';

const INVERSIONS = BigInt64Array.of(0n, -1n);

/** Lanes in which a net is held, and the values that it is held at. */
interface Force {
  readonly lanes: Lanes;
  readonly values: Lanes;
}

/** One stage's registers. The variables of a loop share one `done`. */
interface StageRegisters {
  readonly state: number[];
  readonly loops: Map<Bit, StateRegister[]>;
}

/** The value of each register of the netlist. */
export type State = readonly Planes[];

/**
 * Runs a compiled design in many lanes at once, with faults. A step takes one sample through every stage, which gives
 * the results that the pipeline does, as each stage's state advances once for each sample.
 */
export class FaultyCircuit {
  state: State;
  /** The lanes in which a loop did not end in the last step. */
  hung = noLanes();
  private readonly program: Program;
  private readonly values: Int32Array;
  /** The same memory, two words at a time. */
  private readonly pairs: BigInt64Array;
  private readonly stageRegisters: StageRegisters[];
  private readonly forces = new Map<number, Force>();
  /** By net; quicker to ask than the map. */
  private readonly isForced: Uint8Array;
  private flips: { net: number; stage: number; lane: number }[] = [];

  constructor(
    private readonly netlist: Netlist,
    schedule: Schedule,
  ) {
    this.program = programOf(netlist, schedule);
    this.values = new Int32Array(this.program.netCount * WORDS);
    this.pairs = new BigInt64Array(this.values.buffer);
    this.isForced = new Uint8Array(this.program.netCount);
    this.state = this.initialState();
    this.stageRegisters = this.program.stages.map(() => ({ state: [], loops: new Map() }));
    netlist.registers.forEach((register, index) => {
      const { state, loops } = this.stageRegisters[schedule.stageOf[netOf(register.state.bits[0])]];
      if (register.done === undefined) state.push(index);
      else append(loops, register.done, register);
    });
  }

  initialState(): State {
    return this.netlist.registers.map(({ state, initial }) =>
      new Int32Array(state.bits.length * WORDS).map((_, i) => -Number((initial >> BigInt(Math.floor(i / WORDS))) & 1n)),
    );
  }

  /** Holds a net in some lanes of one word, until `repair`. */
  force(net: number, word: number, lanes: number, values: number): void {
    let force = this.forces.get(net);
    if (!force) this.forces.set(net, (force = { lanes: noLanes(), values: noLanes() }));
    force.lanes[word] |= lanes;
    force.values[word] = (force.values[word] & ~lanes) | (values & lanes);
    this.isForced[net] = 1;
  }

  /** In the next step, inverts the flip-flop from which this stage reads the net. */
  flip(net: number, stage: number, lane: number): void {
    this.flips.push({ net, stage, lane });
  }

  repair(): void {
    for (const net of this.forces.keys()) this.isForced[net] = 0;
    this.forces.clear();
  }

  /** Takes one sample, with the planes of each input wire. */
  step(inputs: readonly Planes[]): void {
    const { netlist, values } = this;
    netlist.inputs.forEach(({ bits }, i) => this.write(bits, inputs[i]));
    netlist.registers.forEach(({ state }, i) => this.write(state.bits, this.state[i]));
    const next = [...this.state];
    this.hung = noLanes();
    this.program.stages.forEach((gates, stage) => {
      for (const flip of this.flips) {
        if (flip.stage === stage) values[flip.net * WORDS + (flip.lane >> 5)] ^= 1 << (flip.lane & 31);
      }
      this.settle(gates);
      const { state, loops } = this.stageRegisters[stage];
      if (loops.size > 0) this.finishLoops(gates, loops);
      for (const index of state) next[index] = this.read(netlist.registers[index].next);
    });
    this.state = next;
    this.flips = [];
  }

  read(bits: readonly Bit[]): Planes {
    const planes = new Int32Array(bits.length * WORDS);
    bits.forEach((bit, i) => {
      for (let word = 0; word < WORDS; word++) {
        planes[i * WORDS + word] = this.values[netOf(bit) * WORDS + word] ^ -(bit & 1);
      }
    });
    return planes;
  }

  private write(bits: readonly Bit[], planes: Planes, lanes?: Lanes): void {
    const { values } = this;
    bits.forEach((bit, i) => {
      const net = netOf(bit);
      for (let word = 0, at = net * WORDS; word < WORDS; word++, at++) {
        values[at] ^= (values[at] ^ planes[i * WORDS + word]) & (lanes ? lanes[word] : -1);
      }
      if (this.isForced[net]) this.applyForce(net);
    });
  }

  /** Loops take turns, as in the Verilog. One that has been through all its states will never end. */
  private finishLoops(gates: Int32Array, loops: StageRegisters['loops']): void {
    const statesOf = (variables: readonly StateRegister[]): number =>
      2 ** variables.reduce((bits, { state }) => bits + state.bits.length, 0);
    let clocksLeft = [...loops.values()].reduce((total, variables) => total + statesOf(variables), 0);
    for (;;) {
      const busy = noLanes();
      const updates = [...loops].flatMap(([done, variables]) => {
        const turn = noLanes();
        addLanes(turn, this.read([not(done)]), busy);
        addLanes(busy, turn);
        return variables.map(({ state, next }) => ({ bits: state.bits, planes: this.read(next), turn }));
      });
      if (busy.every((word) => word === 0)) return;
      if (clocksLeft-- === 0) return addLanes(this.hung, busy);
      for (const { bits, planes, turn } of updates) this.write(bits, planes, turn);
      this.settle(gates);
    }
  }

  /** Nearly all the time goes here. The optimizer keeps these operations on 64 bits in machine words. */
  private settle(gates: Int32Array): void {
    const { pairs: v, isForced } = this;
    const count = WORDS / 2;
    for (let at = 0; at < gates.length; at += GATE_SIZE) {
      const kind = gates[at];
      const y = gates[at + 1] * count;
      const a = (gates[at + 2] >> 1) * count;
      const b = (gates[at + 3] >> 1) * count;
      const c = (gates[at + 4] >> 1) * count;
      const notA = INVERSIONS[gates[at + 2] & 1];
      const notB = INVERSIONS[gates[at + 3] & 1];
      const notC = INVERSIONS[gates[at + 4] & 1];
      if (kind === AND_OR) {
        for (let w = 0; w < count; w++) v[y + w] = ((v[a + w] ^ notA) & (v[b + w] ^ notB)) | (v[c + w] ^ notC);
      } else if (kind === PARITY) {
        for (let w = 0; w < count; w++) v[y + w] = v[a + w] ^ v[b + w] ^ v[c + w] ^ notA ^ notB ^ notC;
      } else if (kind === MUX) {
        for (let w = 0; w < count; w++) {
          const low = v[b + w] ^ notB;
          v[y + w] = low ^ ((v[a + w] ^ notA) & (low ^ v[c + w] ^ notC));
        }
      } else {
        for (let w = 0; w < count; w++) {
          const first = v[a + w] ^ notA;
          v[y + w] = first ^ ((first ^ v[b + w] ^ notB) & (first ^ v[c + w] ^ notC));
        }
      }
      if (isForced[gates[at + 1]]) this.applyForce(gates[at + 1]);
    }
  }

  private applyForce(net: number): void {
    const { lanes, values } = this.forces.get(net) as Force;
    for (let word = 0, at = net * WORDS; word < WORDS; word++, at++) {
      this.values[at] = (this.values[at] & ~lanes[word]) | values[word];
    }
  }
}
