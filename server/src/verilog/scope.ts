import { isConstant, isInverted, netOf, type Bit } from '../circuit/netlist';
import { Names } from './names';
import { comment, declarator, withRemark, wrapCode } from './text';
import { createVector, placesOf, readPlaces, type Place, type Vector } from './vector';

/** The pipeline stage of each bit of a bus. Undefined means whichever stage has it first. */
export type Stages = (position: number) => number | undefined;

/** Where a net is found in stage `first`, and in each stage after that. */
interface History {
  readonly first: number;
  readonly places: Place[];
}

/**
 * The body of one module. It knows which vector holds each net in each stage, and adds the pipeline registers that
 * carry a net to its last reader. Announce every read with `expect` before the first `bind`.
 */
export class Scope {
  readonly names = new Names();
  readonly lines: string[] = [];
  private readonly vectors: Vector[] = [];
  private readonly histories = new Map<number, History>();
  private readonly lastRead = new Map<number, number>();
  private readonly transfers: string[] = [];

  /** True once it has pipeline registers of its own. */
  get hasRegisters(): boolean {
    return this.transfers.length > 0;
  }

  expect(bits: readonly Bit[], stages: Stages): void {
    bits.forEach((bit, position) => {
      const stage = stages(position) ?? 0;
      if (stage > (this.lastRead.get(netOf(bit)) ?? 0)) this.lastRead.set(netOf(bit), stage);
    });
  }

  code(text: string, depth = 1): void {
    this.append(wrapCode(text, depth));
  }

  comment(text: string, depth = 1): void {
    this.append(comment(text, depth));
  }

  /** A comment at the end of the last line, if there is room for it. */
  remark(text: string): void {
    this.lines.push(withRemark(this.lines.pop() ?? '', text));
  }

  append(lines: readonly string[]): void {
    for (const line of lines) this.lines.push(line);
  }

  paragraph(): void {
    if (this.lines.length > 0 && this.lines.at(-1) !== '') this.lines.push('');
  }

  /** A vector whose name is settled, and that the caller declares. */
  track(name: string, width: number): Vector {
    const vector = createVector(name, width);
    this.vectors.push(vector);
    return vector;
  }

  declare(type: 'wire' | 'reg', wish: string, width: number, signed = false): Vector {
    const vector = this.track(this.names.take(wish), width);
    this.code(`${type} ${declarator(vector.name, width, signed)};`);
    return vector;
  }

  /** Records that the vector holds these bits. A net that is already held stays where it is. */
  bind(vector: Vector, bits: readonly Bit[], stages: Stages, signed = false): void {
    const histories: History[] = [];
    const lastStages: number[] = [];
    bits.forEach((bit, index) => {
      const first = stages(index);
      if (first === undefined || isConstant(bit) || this.histories.has(netOf(bit))) return;
      const history = { first, places: [{ vector, index, inverted: isInverted(bit) }] };
      this.histories.set(netOf(bit), history);
      histories.push(history);
      lastStages.push(this.lastRead.get(netOf(bit)) ?? 0);
    });
    this.delay(vector, histories, lastStages, signed);
  }

  /** From here on, the bits that were read from one of the `former` vectors are read from this copy of them. */
  rename(vector: Vector, bits: readonly Bit[], former: ReadonlySet<Vector>): void {
    bits.forEach((bit, index) => {
      const places = this.histories.get(netOf(bit))?.places;
      if (places?.[0].vector && former.has(places[0].vector)) places[0] = { vector, index, inverted: isInverted(bit) };
    });
  }

  firstStageOf(bit: Bit): number | undefined {
    return this.histories.get(netOf(bit))?.first;
  }

  holds(bit: Bit): boolean {
    return isConstant(bit) || this.histories.has(netOf(bit));
  }

  placeOf(bit: Bit, stage?: number): Place {
    if (isConstant(bit)) return { index: 0, inverted: isInverted(bit) };
    const history = this.histories.get(netOf(bit));
    const place = history?.places[stage === undefined ? 0 : stage - history.first];
    if (!place) throw new Error(`net ${netOf(bit)} is read where it is not available`);
    return isInverted(bit) ? { ...place, inverted: !place.inverted } : place;
  }

  read(bits: readonly Bit[], stages: Stages): string {
    return readPlaces(bits.map((bit, position) => this.placeOf(bit, stages(position))));
  }

  /** Adds the pipeline registers, which need no reset: the valid bits say when they hold a sample. */
  printRegisters(enable?: string): void {
    if (!this.hasRegisters) return;
    this.paragraph();
    this.code(`always @(posedge clk) ${enable ? `if (${enable}) ` : ''}begin`);
    for (const transfer of this.transfers) this.code(transfer, 2);
    this.code('end');
  }

  /** Lists the bits that nothing reads under a name that linters know, so that they need no waiver. */
  printUnused(): void {
    const unused = this.vectors.flatMap((vector) =>
      vector.used.includes(false) ? placesOf(vector).filter(({ index }) => !vector.used[index]) : [],
    );
    if (unused.length === 0) return;
    this.paragraph();
    // A constant condition lets simulators drop the expression, which a reduction would have them evaluate.
    this.code(`wire ${this.names.take('unused')} = 1'b0 ? |${readPlaces(unused)} : 1'b0;`);
  }

  private delay(source: Vector, histories: readonly History[], lastStages: readonly number[], signed: boolean): void {
    const first = histories.reduce((least, history) => Math.min(least, history.first), Infinity);
    const last = lastStages.reduce((most, stage) => Math.max(most, stage), 0);
    for (let stage = first + 1; stage <= last; stage++) {
      const crossing = histories.filter((history, i) => history.first < stage && stage <= lastStages[i]);
      if (crossing.length === 0) continue;
      const isWhole = crossing.length === source.width;
      const vector = this.declare('reg', `${source.name}_s${stage}`, crossing.length, signed && isWhole);
      const before = crossing.map(({ places }) => places[places.length - 1]);
      this.transfers.push(`${vector.name} <= ${readPlaces(before.map((place) => ({ ...place, inverted: false })))};`);
      crossing.forEach(({ places }, index) => places.push({ vector, index, inverted: before[index].inverted }));
    }
  }
}
