import type { Overrides } from '../analysis/result';
import { score } from '../circuit/cost';
import { inPlainBinary, NeedsResidues } from '../compiler/plain-binary';
import type { Design } from '../design/design';
import { CircuitTooLarge } from '../graph/size-limit';
import { spellModuli } from '../moduli/spelling';
import { EstimatedCircuit } from './estimates';
import { CannotExplore, type Exploration, type Point } from './exploration';
import { paretoFront, rankCandidates, type Unranked } from './front';
import { methodVariants } from './method-variants';
import { haveSameModuli } from './moduli-sets';
import { Subject, type Version } from './subject';

export interface ExploreOptions {
  /** What they set is held fixed. */
  readonly overrides?: Overrides;
  /** The depths to try, beside the design's own. */
  readonly pipelines?: readonly number[];
  /** How many other sets of moduli to try. By default, fewer for a larger design. */
  readonly sets?: number;
  /** Sets to try as well. */
  readonly moduli?: readonly (readonly bigint[])[];
  /** `total` may fall on the way. */
  onProgress?(done: number, total: number): void;
}

interface Built extends Version {
  readonly circuit: EstimatedCircuit;
}

const DEPTHS = [0, 1, 2, 4, 8];
/** Nets in all the circuits together, which keeps a run to seconds. It is counted in work, not time, to be repeatable. */
const EFFORT = 150_000;
/** A design that takes the whole effort alone gets `fewest`. */
const CIRCUITS = { fewest: 2, least: 6, most: 24 };
/** So many of the best circuits are cut at every depth. */
const MOST_PIPELINED = 4;

/** Estimates a design over other moduli, methods, goals and pipeline depths. Throws `CannotExplore`. */
export function exploreDesign(text: string, name: string, options: ExploreOptions = {}): Exploration {
  return new Explorer(new Subject(text, name, options.overrides), options).run();
}

class Explorer {
  private readonly built: Built[] = [];
  private readonly notes: string[] = [];
  private total = CIRCUITS.most + MOST_PIPELINED;
  private done = 0;

  constructor(
    private readonly subject: Subject,
    private readonly options: ExploreOptions,
  ) {}

  run(): Exploration {
    const { design, text } = this.subject;
    const current = this.build({ design, edits: [] });
    if (typeof current === 'string') throw new CannotExplore(`${design.name}: ${current}`);
    const affordable = Math.round(EFFORT / current.circuit.nets);
    const room = affordable <= 1 ? CIRCUITS.fewest : Math.min(CIRCUITS.most, Math.max(CIRCUITS.least, affordable));
    const sets = this.options.sets ?? Math.ceil(room / 2);
    const variants = Math.floor(room / 2);
    this.total = 1 + sets + (this.options.moduli?.length ?? 0) + variants + MOST_PIPELINED;
    this.tryModuli(sets);
    this.trySettings(variants);

    const usual = room === CIRCUITS.fewest ? [] : DEPTHS.slice(design.stream ? 1 : 0);
    if (usual.length === 0 && !this.options.pipelines)
      this.notes.push('The design is large, so only its own depth was tried.');
    const depths = new Set([design.pipeline, ...(this.options.pipelines ?? usual)]);
    const ranking = rankCandidates(this.candidates(depths));
    const binary = this.inBinary(depths);
    return {
      title: design.name,
      design: design.name,
      source: text,
      target: design.target,
      ...ranking,
      binary,
      notes: this.notes,
    };
  }

  private tryModuli(count: number): void {
    const { subject, notes } = this;
    const { sets } = subject;
    const { dependence, hasResiduePorts } = sets.blueprint;
    for (const moduli of this.options.moduli ?? []) {
      const version = subject.over(sets.given(moduli).system);
      if (typeof version === 'string') throw new CannotExplore(`with the moduli ${spellModuli(moduli)}, ${version}`);
      if (this.isNew(version.design)) this.build(version);
    }
    if (count === 0) return;
    if (dependence) {
      return void notes.push(`No other moduli were sought, since the value of ${dependence} depends on them.`);
    }
    const first = this.built.length;
    let error: string | undefined;
    for (const set of sets.promising()) {
      if (this.built.length - first >= count) break;
      const version = this.isNew(set) ? subject.over(set.system) : undefined;
      if (typeof version === 'string') error ??= version;
      else if (version) this.build(version);
    }
    if (error) notes.push(`Moduli that would bring an error into the file were left out, such as: ${error}.`);
    if (hasResiduePorts && this.built.length > 1) notes.push('Other moduli change the residue ports.');
  }

  /** Other goals for the best moduli, and other methods for the very best. */
  private trySettings(count: number): void {
    const { overrides } = this.options;
    const { goal, pipeline } = this.subject.design;
    const merit = ({ circuit }: Built): number =>
      score({ area: circuit.at(pipeline).area, delay: circuit.at(pipeline).delayPs }, goal);
    const [best] = this.built.toSorted((a, b) => merit(a) - merit(b));
    const [smallest] = this.built.toSorted((a, b) => a.circuit.area - b.circuit.area);
    const changed = (version: Version, change: Partial<Design>): Version => ({
      ...version,
      design: { ...version.design, ...change },
    });
    const goals = overrides?.goal ? [] : [...new Set([best, smallest])];
    const uses = count > goals.length ? methodVariants(best.circuit, overrides?.methods ?? {}) : [];
    const versions = [
      ...goals.map((version) => changed(version, { goal: goal === 'speed' ? 'area' : 'speed' })),
      ...uses.map((methods) => changed(best, { methods })),
    ];
    for (const version of versions.slice(0, count)) {
      const made = this.build(version);
      // Another name for the same circuit is no other candidate.
      const isCopy =
        typeof made !== 'string' &&
        made.circuit.area === best.circuit.area &&
        made.circuit.delayPs === best.circuit.delayPs;
      if (isCopy) this.built.pop();
    }
  }

  private candidates(depths: ReadonlySet<number>): Unranked[] {
    const { subject, built } = this;
    const front = paretoFront(built.map(({ circuit }) => circuit));
    // The front's ends, and points spread between them.
    const picks = Array.from({ length: MOST_PIPELINED }, (_, i) => (i * (front.length - 1)) / (MOST_PIPELINED - 1));
    const pipelined = new Set([built[0].circuit, ...picks.map((place) => front[Math.round(place)])]);
    this.total = this.done + pipelined.size;
    return built.flatMap((version) => {
      const { design, circuit } = version;
      const own = pipelined.has(circuit) ? [...depths] : [design.pipeline];
      const found = own.map((pipeline) => ({
        ...subject.sets.factsOf(design.system),
        use: design.methods,
        methods: circuit.methods,
        ...circuit.at(pipeline),
        isCurrent: version === built[0] && pipeline === design.pipeline,
        edits: subject.editsFor(version, { ...design, pipeline }),
      }));
      if (pipelined.has(circuit)) this.advance();
      return found;
    });
  }

  private inBinary(depths: ReadonlySet<number>): Point[] {
    try {
      const circuit = new EstimatedCircuit(inPlainBinary(this.subject.design));
      if (circuit.area === 0) {
        this.notes.push('In plain binary the design is only wires.');
        return [];
      }
      if (this.subject.design.system.redundancy) this.notes.push('Plain binary neither detects nor corrects faults.');
      return [...depths].sort((a, b) => a - b).map((depth) => circuit.at(depth));
    } catch (error) {
      if (!(error instanceof NeedsResidues || error instanceof CircuitTooLarge)) throw error;
      this.notes.push(`There is no reference point in binary: ${error.message}.`);
      return [];
    }
  }

  private isNew({ system }: Pick<Design, 'system'>): boolean {
    return !this.built.some(({ design }) => haveSameModuli(design.system, system));
  }

  /** Or else why it is too large. */
  private build({ design, edits }: Version): Built | string {
    try {
      this.built.push({ design, edits, circuit: new EstimatedCircuit(design) });
      return this.built[this.built.length - 1];
    } catch (error) {
      if (error instanceof CircuitTooLarge) return error.message;
      throw error;
    } finally {
      this.advance();
    }
  }

  private advance(): void {
    this.options.onProgress?.(++this.done, Math.max(this.done, this.total));
  }
}
