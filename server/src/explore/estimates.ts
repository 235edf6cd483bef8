import { estimate } from '../circuit/cost';
import { lower } from '../circuit/lower';
import type { Netlist } from '../circuit/netlist';
import { schedulePipeline } from '../circuit/pipeline/schedule';
import type { Design, MethodChoices } from '../design/design';
import { elaborate } from '../elaborate/elaborate';
import { findLoops } from '../elaborate/feedback';
import { PIPELINE_BIT_AREA, STATE_BIT_AREA } from '../moduli/registers';
import type { Point } from './exploration';

/** The area flow maps for size, and its paths come out this much slower: the mean over 26 converters and MACs. */
const AREA_FLOW_DELAY = 1.24;

/** A design's gates, which can be cut at any depth without being built again. */
export class EstimatedCircuit {
  readonly methods: MethodChoices;
  /** Without pipeline registers. */
  readonly area: number;
  readonly delayPs: number;
  private readonly netlist: Netlist;
  private readonly slowdown: number;
  private readonly points = new Map<number, Point>();
  private twin?: EstimatedCircuit;

  /** Throws `CircuitTooLarge`. */
  constructor(readonly design: Design) {
    const { graph, methods } = elaborate(design);
    this.netlist = lower(graph, design);
    this.methods = Object.fromEntries([...methods].map(([kind, names]) => [kind, names.join(',')]));
    const logic = estimate(this.netlist, design);
    const stateBits = this.netlist.registers.reduce((bits, { next }) => bits + next.length, 0);
    this.area = logic.area + stateBits * STATE_BIT_AREA;
    this.slowdown = design.goal === 'area' ? AREA_FLOW_DELAY : 1;
    this.delayPs = logic.delay * this.slowdown;
  }

  get nets(): number {
    return this.netlist.netCount;
  }

  at(pipeline: number): Point {
    const { design } = this;
    // A feedback loop is built differently once there is a pipeline.
    if (pipeline > 0 !== design.pipeline > 0 && hasFeedback(design)) {
      return (this.twin ??= new EstimatedCircuit({ ...design, pipeline })).at(pipeline);
    }
    const known = this.points.get(pipeline);
    if (known) return known;
    const { flipFlops, period } = schedulePipeline(this.netlist, pipeline);
    // A stream has to hold its stages when it stalls.
    const area = this.area + flipFlops * (design.stream ? STATE_BIT_AREA : PIPELINE_BIT_AREA);
    const point = {
      optimize: design.goal,
      pipeline,
      area: Math.round(area),
      delayPs: Math.round(period * this.slowdown),
    };
    this.points.set(pipeline, point);
    return point;
  }
}

function hasFeedback(design: Design): boolean {
  return new Set(findLoops(design)).size < design.signals.length;
}
