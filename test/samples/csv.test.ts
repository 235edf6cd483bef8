import { describe, expect, test } from 'vitest';
import { readSamples } from '../../server/src/samples/csv';
import { SampleError } from '../../server/src/samples/sample-error';
import { Random } from '../../server/src/simulation/random';
import { designsOf } from '../support/simulate';

const [PAIR, SINGLE, RESIDUES, CHECKED, CASED] = designsOf(`
  system S { moduli 7, 8, 9 }
  system R { moduli 7, 8, 9; redundant 11, 13 }
  design pair over S { in a: s8; in b: u16; out y = binary(a + b) }
  design single over S { in x: s80; out y = binary(x) }
  design residue_port over S { in x: rns 0..99; out y = x }
  design checked over R { in x: rns; out y: rns = x }
  design cased over S { in a, A: u4; in v: bool[2]; out y = a + A + v[0] + v[1] }
`);

async function* pieces(data: string | Uint8Array, size: number) {
  const bytes = Buffer.from(data);
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

/** The samples as "1 2|3 4", and then the error if there is one. */
async function readIn(design, data: string | Uint8Array, size: number): Promise<string> {
  const rows: string[] = [];
  try {
    for await (const batch of readSamples(design, pieces(data, size)))
      rows.push(...batch.map(({ inputs }) => inputs.join(' ')));
  } catch (error) {
    if (!(error instanceof SampleError)) throw error;
    rows.push(`error: ${error.message}`);
  }
  return rows.join('|');
}

/** How the bytes are cut up must not matter. */
async function read(design, data: string | Uint8Array): Promise<string> {
  const whole = await readIn(design, data, Infinity);
  expect(await readIn(design, data, 1)).toBe(whole);
  return whole;
}

const CLEAN = 'a,b\n-5,1000\n12,7\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

describe('files as people save them', () => {
  test.each<[string, string | Uint8Array]>([
    ['clean', CLEAN],
    ['semicolons', 'a;b\n-5;1000\n12;7\n'],
    ['tabs', 'a\tb\n-5\t1000\n12\t7\n'],
    ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
    ['CR', CLEAN.replaceAll('\n', '\r')],
    ['mixed line ends, and none at the end', 'a,b\r\n-5,1000\n12,7'],
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', utf16(`\ufeff${CLEAN}`)],
    ['UTF-16, big-endian', utf16(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 with no mark', utf16(CLEAN)],
    ['a title in Windows-1251', Buffer.concat([Buffer.from([0xce, 0xf2, 0xf7, 0xb8, 0xf2, 10]), Buffer.from(CLEAN)])],
    ['blank rows', '\n\na,b\n\n-5,1000\n , \n12,7\n,\n\n'],
    ['titles', 'Run 3, "left" channel\nsep=;\n\na;b\n-5;1000\n12;7\n'],
    ['another order and case', 'B, A\n1000, -5\n7, 12\n'],
    ['extra columns', 'n,a,note,b,\n1,-5,"one, ""two""\nthree",1000,\n2,12,5" disk,7,\n'],
    ['quotes', '"a","b"\n"-5","1000"\n"12", "7"\n'],
    ['hex and binary', "a,b\n-0x5,0X3E8\n0b1100,16'h7\n"],
    ['zero fractions', 'a,b\n-5.0,1000.00\n12.000,+7.\n'],
    ['decimal commas', 'a;b\n-5,0;1000,0\n12,00;7,0\n'],
    ['thousands and a typeset minus', 'a;b\n\u22125;1\u00a0000\n12;7\n'],
    ['full-width digits', 'a,b\n－５,１０００\n12,7\n'],
    ['NumPy', '# a,b\n-5.000000000000000000e+00,1.000000000000000000e+03\n1.2e+01,7.0e+00\n'],
    ['numbers kept as text', `a,b\n="-5",'1000\n12,007\n`],
    ['two files joined', 'a,b\n-5,1000\n\ufeffa,b\n# second run\n12,7\n\x1a'],
  ])('%s', async (_, data) => {
    expect(await read(PAIR, data)).toBe('-5 1000|12 7');
  });

  test('numbers of any size are exact', async () => {
    expect(await read(SINGLE, 'x\n9007199254740993\n-0xffff_ffff_ffff_ffff\n1,234,567\n12.0\n')).toBe(
      '9007199254740993|-18446744073709551615|1234567|12',
    );
  });

  test('case tells ports apart only where it must, and arrays take brackets', async () => {
    expect(await read(CASED, 'A,a,V[1],v_0\n1,2,TRUE,false\n')).toBe('2 1 0 1');
  });

  test('a residue port takes its channels or one integer', async () => {
    expect(await read(RESIDUES, 'x_r0,x_r1,x_r2\n3,2,1\n')).toBe('3,2,1');
    expect(await read(RESIDUES, 'x\n10\n')).toBe('10');
    expect(await read(CHECKED, 'x_r0,x_r1,x_r2,x_r3,x_r4\n7,2,15,10,10\n')).toBe('7,2,15,10,10');
  });
});

describe('errors name the row, the column and the cause', () => {
  test.each([
    [PAIR, 'title\na,b\n1,2\n\n128,2\n', `1 2|error: row 5, column a: "128" is outside the port's range, -128..127`],
    [PAIR, 'a,b\n0xff,1\n', "if it is two's complement, write -1"],
    [PAIR, 'a,b\n1,2.5\n', 'row 2, column b: "2.5" is a fraction'],
    [PAIR, 'a,b\n1,\n', 'row 2, column b: the cell is empty'],
    [PAIR, 'a,b\n1\n', 'row 2, column b: the cell is empty'],
    [PAIR, 'a,b\n#N/A,1\n', 'row 2, column a: "#N/A" is not an integer'],
    [PAIR, 'a,b\n1,10²\n', 'is not an integer'],
    [PAIR, 'a,b\n1,ff\n', 'write hex with 0x'],
    [PAIR, "a,b\n1,4'h1f\n", 'does not fit its 4 bits'],
    [PAIR, 'a,b\n1,1,000\n', 'row 2: there are 3 cells, but the header has 2'],
    [PAIR, 'a,b,\n1,1,000\n', 'row 2: there are 3 cells, but the header has 2'],
    [PAIR, 'a;b\n1;1.000\n', 'may have a decimal mark or a thousands separator'],
    [PAIR, 'a,b\n1,"1,000"\n', 'may have a decimal mark or a thousands separator'],
    [PAIR, 'a,b,a\n1,2,3\n', 'row 1: columns 1 and 3 are both named a'],
    [PAIR, 'title\na,c\n1,2\n', 'row 2: no column for b in "a,c"'],
    [PAIR, '1,2\n', 'no column for a, b'],
    [PAIR, '', 'the file is empty'],
    [PAIR, 'PK\x03\x04\x14\0\0\0', 'save a workbook as CSV'],
    [PAIR, 'a,b,note\n1,2,\n3,4,"open\n5,6,\n', '1 2|error: row 3: a quotation mark is not closed'],
    [PAIR, 'a,b\n1,\x1b[2J\n', '"\ufffd[2J" is not an integer'],
    [SINGLE, 'x\n1.2E+19\n', 'row 2, column x: "1.2E+19" has been rounded'],
    [SINGLE, 'x\n1.234567890123456789e+18\n', 'has been rounded'],
    [SINGLE, 'x\n1,5\n', '"1,5" is a fraction'],
    [SINGLE, 'x\n5.0e-01\n', 'is a fraction'],
    [RESIDUES, 'x_r0,x_r1,x_r2\n7,0,0\n', 'row 2, column x_r0: "7" is outside'],
    [RESIDUES, 'x_r0,x_r1,x_r2\n2,4,1\n', 'stand for 100, outside 0..99'],
    [RESIDUES, 'x_r0,x_r1\n2,4\n', 'no column for x (or x_r0, x_r1, x_r2)'],
    [CHECKED, 'x_r0,x_r1,x_r2,x_r3,x_r4\n8,0,0,0,0\n', 'column x_r0: "8" is outside'],
  ])('%#', async (design, data, message) => {
    expect(await read(design, data)).toContain(message);
  });
});

test('a sample is handed over before the next one arrives', async () => {
  async function* endless() {
    yield Buffer.from('a,b\n');
    for (;;) yield Buffer.from('1,2\n');
  }
  for await (const batch of readSamples(PAIR, endless())) {
    if (batch.length === 0) continue;
    expect(batch).toEqual([{ row: 2, inputs: [1n, 2n] }]);
    return;
  }
});

test('damaged files give samples in range or a SampleError, however they are cut up', async () => {
  const random = new Random(1);
  const debris = [...',;\t"\'\n\r .-+_#=0199eExab\0\ufeff\u2212é', '1e999999', '\r\n', '""'];
  for (let round = Number(process.env.RNS_FUZZ_RUNS ?? 1500); round > 0; round--) {
    const text = [...random.pick([CLEAN, 'Title\n"b";a;note\r\n0x10;-1,0;"x"\r\n3;4;y\r\n'])];
    for (let edits = 1 + random.below(4); edits > 0; edits--) {
      text.splice(random.below(text.length + 1), random.below(2), ...(random.chance(0.8) ? [random.pick(debris)] : []));
    }
    const data = text.join('');
    const result = await readIn(PAIR, data, Infinity);
    for (const row of result
      .replace(/\|?error: .*/s, '')
      .split('|')
      .filter(Boolean)) {
      const [a, b] = row.split(' ').map(Number);
      expect(a >= -128 && a <= 127 && b >= 0 && b <= 65535, JSON.stringify(data)).toBe(true);
    }
    // A zero byte is a sign of UTF-16, which depends on how much has arrived.
    if (!data.includes('\0')) expect(await readIn(PAIR, data, 1 + random.below(5)), JSON.stringify(data)).toBe(result);
  }
});
