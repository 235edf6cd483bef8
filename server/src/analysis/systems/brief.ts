import type { System } from '../../design/system';
import { createBase } from '../../math/base';
import { ceilDiv, max, product } from '../../math/integers';
import { interval, size, type Interval } from '../../math/interval';
import type { Brief } from '../../moduli/search';
import type { Blueprint, CheckChannel } from './blueprint';
import { chooseRedundant, chooseTrusted, closestWords, codeOf, redundancyOf } from './distance';
import { capacityOf, valuesToHold } from './overflow';

/** What the moduli have to hold. An unsigned system never holds a negative value, and that is reported elsewhere. */
export function rangeToHold(system: System, { range, need }: Blueprint): Interval {
  const { low, high } = range ?? need;
  return system.signed ? interval(low, high) : interval(max(low, 0n), max(high, 0n));
}

/** The task of finding other moduli for a system. */
export function briefOf(template: System, blueprint: Blueprint): Brief {
  const { declared, added, watched } = blueprint;
  const range = rangeToHold(template, blueprint);
  const distance = Math.max(blueprint.distance, added ? 2 : 1);
  const isNarrowed = blueprint.range !== undefined || (template.isAuto && template.redundancy);
  const legalOver = (working: readonly bigint[]): Interval =>
    isNarrowed ? range : capacityOf(product(working), template.signed);
  const channelsOf = (working: readonly bigint[], checks: readonly bigint[] = []): CheckChannel[] => [
    ...working.map((value) => ({ value, trusted: false })),
    ...declared,
    ...checks.map((value) => ({ value, trusted: added?.trusted ?? false })),
  ];
  // Two values that `overflows` tells apart differ by less than the product of all the moduli.
  const reach = watched ? max(range.high - watched.low, watched.high - range.low) + 1n : 0n;
  const declaredModuli = declared.map(({ value }) => value);

  return {
    range: size(range) > 1n ? range : interval(0n, 1n),
    values: max(valuesToHold(range, template.signed), ceilDiv(reach, product(declaredModuli))),
    declared: declaredModuli,
    unknownChecks: added ? (added.trusted ? 1 : Math.max(1, distance - 1 - declared.length)) : 0,
    checksFor(working) {
      const code = codeOf(channelsOf(working), legalOver(working));
      if (!added) return closestWords(code).distance >= distance ? [] : undefined;
      if (!added.trusted) return chooseRedundant(code, distance);
      const trusted = chooseTrusted(code, distance);
      return closestWords({ ...code, trusted: [...code.trusted, trusted] }).distance >= distance
        ? [trusted]
        : undefined;
    },
    systemOf(working, checks) {
      const channels = channelsOf(working, checks);
      const [base, legal] = [createBase(working), legalOver(working)];
      const found = closestWords(codeOf(channels, legal)).distance;
      const corrects = Math.min(template.redundancy?.corrects ?? 0, Math.floor((found - 1) / 2));
      const redundancy = { ...redundancyOf(channels, working.length, found), corrects, added: checks };
      return {
        ...template,
        base,
        moduli: channels.map(({ value }) => value),
        capacity: capacityOf(base.range, template.signed),
        legal,
        redundancy: channels.length > working.length ? redundancy : undefined,
      };
    },
  };
}
