import type { Design } from '../../design/design';
import type { System } from '../../design/system';
import { ceilLog2, pow2 } from '../../math/integers';
import type { Interval } from '../../math/interval';
import { ModuliSearch } from '../../moduli/search';
import { typicalWorkload, workloadOf, type Workload } from '../../moduli/workload';
import { LIMITS } from '../../source/limits';
import type { ModuliStatement, Statement, SystemStatement } from '../../syntax/tree';
import type { Context } from '../context';
import { reject } from '../reporter';
import type { Blueprint } from './blueprint';
import { briefOf, rangeToHold } from './brief';
import { nextCoprime } from './coprime';
import type { Searcher } from './searcher';

/**
 * `moduli auto` checks a file twice. The probe gives the system a modulus that holds anything, and so learns what its
 * designs need and do. The real check has the moduli that were chosen from that.
 */
export interface Choice {
  readonly working: readonly bigint[];
  /** For `redundant auto`. */
  readonly checks: readonly bigint[];
  /** What the designs need; unknown in the probe. */
  readonly range?: Interval;
}

export function hasAutoModuli(statement: Statement | undefined): statement is SystemStatement {
  return statement?.kind === 'system' && statement.body.some((inner) => inner.kind === 'moduli' && inner.auto);
}

/** The moduli of a system with `moduli auto` in this pass. */
export function choiceFor(cx: Context, source: SystemStatement, { span }: ModuliStatement, taken: bigint[]): Choice {
  if (cx.declarations.isProbe) {
    const vast = nextCoprime(pow2(LIMITS.systemBits), taken);
    return { working: [vast], checks: [nextCoprime(vast, [vast, ...taken])] };
  }
  const choice = cx.declarations.choices.get(source);
  if (choice) return choice;
  const message = `no moduli for \`${source.name.text}\` were found within ${LIMITS.systemBits} bits and ${LIMITS.channels} channels`;
  return reject('limit-exceeded', span, message, 'narrow the values that are read, or claim fewer faults');
}

/** Undefined if no moduli are within the limits. `system` and `designs` are the probe's. */
export function chooseModuli(
  system: System,
  blueprint: Blueprint,
  designs: readonly Design[],
  searcher: Searcher,
): Choice | undefined {
  const range = rangeToHold(system, blueprint);
  const bits = ceilLog2(briefOf(system, blueprint).values);
  if (bits >= LIMITS.systemBits || blueprint.distance >= LIMITS.channels) return undefined;
  const workloads = designs.length > 0 ? designs.map(workloadOf) : [typicalWorkload(Math.max(2, bits))];
  const { declared, added, distance, watched } = blueprint;
  const shape = [system.signed, system.redundancy?.corrects, range, declared, added, distance, watched, workloads];
  const key = JSON.stringify(shape, (_, value: unknown) => (typeof value === 'bigint' ? value.toString(32) : value));
  return searcher(key, () => search(system, blueprint, workloads));
}

/** A `use` or a claim that no moduli can meet is left out, and the real check then reports it. */
function search(system: System, blueprint: Blueprint, workloads: readonly Workload[]): Choice | undefined {
  const freed = workloads.map((workload) => ({ ...workload, methods: {} }));
  const attempts: [Blueprint, readonly Workload[]][] = [
    [blueprint, workloads],
    [blueprint, freed],
    [{ ...blueprint, distance: 1 }, freed],
  ];
  for (const [asked, work] of attempts) {
    const best = new ModuliSearch(briefOf(system, asked), work).rank().at(0);
    if (best) return { working: best.system.base.moduli, checks: best.checks, range: rangeToHold(system, blueprint) };
  }
  return undefined;
}
