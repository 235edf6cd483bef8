import { netOf, type Bit, type Bus } from '../circuit/netlist';
import type { Schedule } from '../circuit/pipeline/schedule';
import type { PortDeclaration } from './library';
import { Scope, type Stages } from './scope';

/** What every module of a design is printed with. */
export interface Timing {
  readonly schedule: Schedule;
  /** Whether pipeline registers can be held, and so have an enable. */
  readonly stalls: boolean;
}

export interface InnerPort {
  readonly name: string;
  readonly bus: Bus;
  readonly stages: Stages;
}

/** A printed block or leaf, as the module around it sees it. */
export interface InnerModule {
  readonly name: string;
  readonly clocked: boolean;
  readonly inputs: readonly InnerPort[];
  readonly outputs: readonly InnerPort[];
}

export function innerScope(): Scope {
  const scope = new Scope();
  scope.names.reserve('clk');
  scope.names.reserve('enable');
  return scope;
}

export function clockPorts(clocked: boolean, { stalls }: Timing): PortDeclaration[] {
  return clockConnections(clocked, stalls ? 'enable' : undefined).map(([name]) => ({ text: `input wire ${name}` }));
}

export function clockConnections(clocked: boolean, enable: string | undefined): [string, string][] {
  const connections: [string, string][] = [['clk', 'clk']];
  if (enable) connections.push(['enable', enable]);
  return clocked ? connections : [];
}

/** The stage that computes each bit. */
export function ownStages(bits: readonly Bit[], { stageOf }: Schedule): Stages {
  return (position) => stageOf[netOf(bits[position])];
}

/** The earliest stage that reads each net. */
export class FirstReads {
  private readonly stages = new Map<number, number>();

  add(bits: readonly Bit[], stages: Stages): void {
    bits.forEach((bit, position) => {
      const stage = stages(position);
      if (stage !== undefined && stage < (this.of(bit) ?? Infinity)) this.stages.set(netOf(bit), stage);
    });
  }

  of(bit: Bit): number | undefined {
    return netOf(bit) === 0 ? undefined : this.stages.get(netOf(bit));
  }
}
