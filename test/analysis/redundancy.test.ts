import { describe, expect, test } from 'vitest';
import { analyze } from '../../server/src/analysis/analyze';
import { codesOf, mod, valuesIn } from './support';

const systemOf = (body) => analyze(`system S { ${body} }`).systems[0];

/** The fewest untrusted channels in which two legal words differ, by trying every gap between two values. */
function distanceByTrial({ moduli, legal }, trusted) {
  const differing = valuesIn(1, legal.high - legal.low)
    .map((gap) => moduli.flatMap((modulus, channel) => (mod(gap, modulus) === 0n ? [] : [channel])))
    .filter((channels) => !channels.some((channel) => trusted.includes(channel)));
  return Math.min(...differing.map((channels) => channels.length));
}

describe('the distance is the true one', () => {
  test.each([
    ['moduli 3, 5, 7; redundant 11, 13', 3],
    ['moduli 11, 13; redundant 2, 3, 5', 2],
    ['moduli 3, 5, 7; redundant 11; range 0..14', 3],
    ['moduli 3, 5, 7; redundant 11; range 0..15', 2],
    ['moduli 3, 5, 7; redundant 11; signed; range -7..7', 3],
    ['moduli 3, 5, 7; redundant trusted 37', 3],
    ['moduli 3, 5, 7; redundant trusted 31', 2],
    ['moduli 3, 5, 7; redundant trusted 8; redundant 11, 13', 4],
    ['moduli 257, 256; redundant 61, 59, 55, 53; range u16', 4],
  ])('%s', (body, distance) => {
    const system = systemOf(body);
    expect(system.redundancy.distance).toBe(distance);
    expect(distanceByTrial(system, system.redundancy.trusted)).toBe(distance);
    const most = (distance - 1) >> 1;
    expect(codesOf(`system S { ${body}; detects ${distance - 1}; corrects ${most} }`)).toEqual([]);
    expect(codesOf(`system S { ${body}; detects ${distance} }`)).toEqual(['false-claim']);
    expect(codesOf(`system S { ${body}; corrects ${most + 1} }`)).toEqual(['false-claim']);
  });
});

describe('`redundant auto` gives the claim, and no modulus of it could be smaller or left out', () => {
  test.each([
    ['moduli 3, 5, 7', 'detects 1'],
    ['moduli 3, 5, 7, 11', 'corrects 1'],
    ['moduli 127, 128, 129; signed', 'corrects 2'],
    ['moduli 257, 256; range u12', 'corrects 1; detects 3'],
    ['moduli 31, 32, 33; redundant trusted 7; range u13', 'corrects 1'],
  ])('%s; %s', (body, claim) => {
    const { redundancy, base } = systemOf(`${body}; redundant auto; ${claim}`);
    const chosen = redundancy.moduli.filter((_, i) => !redundancy.trusted.includes(base.moduli.length + i));
    const works = (moduli) => codesOf(`system S { ${body}; redundant [${moduli}]; ${claim} }`).length === 0;
    expect(works(chosen)).toBe(true);
    chosen.forEach((modulus, i) => {
      expect(works(chosen.toSpliced(i, 1))).toBe(false);
      expect(valuesIn(2, modulus - 1n).filter((smaller) => works(chosen.with(i, smaller)))).toEqual([]);
    });
  });

  test('it detects one fault where there is no claim', () => {
    expect(systemOf('moduli 3, 5, 7; redundant auto').redundancy).toMatchObject({ moduli: [8n], distance: 2 });
  });

  test('it can choose a trusted modulus', () => {
    expect(systemOf('moduli 3, 5, 7; redundant trusted auto; corrects 1').redundancy).toMatchObject({
      moduli: [37n],
      trusted: [3],
    });
  });
});
