import { describe, expect, test } from 'vitest';
import { bytesOf } from '../../cobol/record-fixture';
import { hexOf } from '../../text/hex';
import { copybookOf, decoded, encoded, fileOf, records } from './records-fixture';
import type { Flags } from './request';

const layout = copybookOf('01 R. 05 K PIC 99. 05 WHO PIC X(5). 05 SUM-X PIC S9(3)V99 COMP-3.');
const fileWith = (...rows: string[]) => encoded(`K,WHO,SUM-X\n${rows.join('\n')}`, { layout });
const objectsOf = (json: string) => json.split('\n').map((line) => JSON.parse(line));

describe('compare', () => {
  const files = () => Promise.all([fileWith('1,A,1', '2,B,2', '3,C,3'), fileWith('3,C,3.5', '1,A,1', '4,D,4')]);

  test('by key', async () => {
    expect(await records('compare', await files(), { layout, key: ['k'] })).toMatchObject({
      text: 'Changed: record 3, now 1 (K 3)\n  SUM-X: 3.00 -> 3.50\nRemoved: record 2 (K 2)\nAdded: record 3 (K 4)\n',
      summary: '1 record the same, 1 changed, 1 removed, 1 added.',
      failed: true,
    });
  });

  test('by position', async () => {
    const { text } = await records('compare', await files(), { layout, ignore: ['WHO', 'SUM-X'], format: 'jsonl' });
    expect(objectsOf(text.trim())[1]).toEqual({
      change: 'changed',
      old: 2,
      new: 2,
      fields: [{ field: 'K', old: 2, new: 1 }],
    });
  });

  test('by a key that is a number in one layout and text in the other', async () => {
    const flags = { layout, toLayout: copybookOf('01 S. 05 K PIC XXX.'), toCodepage: '819', key: ['K'] };
    const { summary } = await records('compare', [await fileWith('1,A,1', '2,B,2'), '002\n001\n'], flags);
    expect(summary).toBe('2 records the same, 0 changed, 0 removed, 0 added.');
  });

  test('by value, not by bytes', async () => {
    const old = bytesOf('F0F1 C140404040 00100C');
    const signs = await records('compare', [old, bytesOf('F0F1 C140404040 00100F')], { layout });
    expect(signs).toMatchObject({ failed: false, summary: expect.stringContaining('bytes differ') });
    const toLayout = copybookOf('01 S. 05 G. 10 SUM-X PIC 9V999. 10 WHO PIC X. 05 K PIC 9.');
    const other = await records('compare', [old, '1000A1\n'], { layout, toLayout, toCodepage: '819', key: ['K'] });
    expect(other.summary).toBe('1 record the same, 0 changed, 0 removed, 0 added.');
  });
});

describe('copy', () => {
  test('filters, and changes the code page and the framing', async () => {
    const flags = { layout, where: 'SUM-X < 0', toCodepage: '819', toRecfm: 'V' } as const;
    const { bytes, summary } = await records('copy', [await fileWith('1,A,1', '2,B,-2')], flags);
    expect([hexOf(bytes), summary]).toEqual(['000E00003032422020202000200D', 'Copied 1 of 2 records.']);
  });

  test('warns where a redefinition may be converted wrongly', async () => {
    const layout = copybookOf('01 R. 05 T PIC XX. 05 P REDEFINES T PIC 999 COMP-3.');
    const { notes } = await records('copy', [bytesOf('123C')], { layout, toCodepage: '819' });
    expect(notes).toContain('T is redefined');
  });

  test('keeps the lines of a text file as they are', async () => {
    const flags = { layout: copybookOf('01 R. 05 A PIC X(9).'), codepage: '819', where: "A <> 'B'" };
    expect((await records('copy', ['A \r\nB\r\nC\r\n'], flags)).text).toBe('A \r\nC\r\n');
  });

  test('into another layout counts what is cut', async () => {
    const toLayout = copybookOf("01 S. 05 SUM-X PIC 99V9. 05 WHO PIC XX. 05 KEY-X PIC X(3). 05 NEW-X PIC X VALUE 'N'.");
    const file = await fileWith('1,AB,1.5', '2,ABC,-1', '3,A,123.45');
    const { bytes, notes, summary } = await records('copy', [file], { layout, toLayout, map: ['K=KEY-X'] });
    expect(await decoded(bytes, { layout: toLayout, format: 'csv' })).toBe(
      'SUM-X,WHO,KEY-X,NEW-X\r\n1.5,AB,01,N\r\n1.0,AB,02,N\r\n23.4,A,03,N',
    );
    expect(notes).toContain('SUM-X: 2 truncations, first in record 2, where SUM-X was -1.00 and is 1.0.');
    expect(summary).toBe('Copied 3 records. 3 truncations.');
  });
});

test('generate follows its seed, rules and condition names', async () => {
  const layout = copybookOf("01 R. 05 K PIC X(3). 05 S PIC X. 88 OK VALUE 'Y' 'N'. 05 D PIC 9(8). 05 P PIC 9V9.");
  const set = ['K=001..', 'D=2024-02-28..2024-03-01', 'P=1..2'];
  const made = async (seed: number) => (await records('generate', [], { layout, set, seed, count: 99 })).bytes;
  const rows = objectsOf(await decoded(await made(1), { layout }));
  const valuesOf = (name: string) => [...new Set(rows.map((row) => row[name]))].sort();
  expect([rows[98].K, valuesOf('S'), valuesOf('D')]).toEqual(['099', ['N', 'Y'], [20240228, 20240229, 20240301]]);
  expect(valuesOf('P')).toHaveLength(11);
  expect(await made(1)).toEqual(await made(1));
  expect(await made(2)).not.toEqual(await made(1));
});

describe('mask', () => {
  async function masked(entries: string, csv: string, field: string[], key = 'a secret key', codepage = '037') {
    const flags = { layout: copybookOf(entries), codepage };
    const { bytes } = await records('mask', [await encoded(csv, flags)], { ...flags, field, keyFile: fileOf(key) });
    return objectsOf(await decoded(bytes, flags));
  }

  test('gives a value one mask in any usage and width, and no two values the same', async () => {
    const keys = Array.from({ length: 300 }, (_, key) => key);
    const rows = await masked(
      '01 R. 05 A PIC 9(3). 05 B PIC S9(9)V99 COMP-3. 05 C PIC 9(4) COMP. 05 D PIC X(8). 05 E PIC ZZ9-.',
      `A,B,C,D,E\n${keys.map((key) => [key, key, key, String(key).padStart(6, '0'), -key].join()).join('\n')}`,
      ['R'],
    );
    for (const { A, B, C, D, E } of rows) expect([B, C, D, 0 - E]).toEqual([A, A, String(A).padStart(6, '0'), A]);
    expect(new Set(rows.map(({ A }) => A)).size).toBe(300);
    expect(rows.map(({ A }) => String(A).length)).toEqual(keys.map((key) => String(key).length));
    expect(rows.filter(({ A }, key) => A === key).length).toBeLessThan(10);
  });

  const person = [
    '01 R. 05 WHO PIC X(20). 05 SUM-X PIC S9(3)V99. 05 K PIC X.',
    'WHO,SUM-X,K\nZoë Li-42,-123.45,K',
  ] as const;

  test('keeps the shape of a value, and depends on the key alone', async () => {
    const [row] = await masked(...person, ['WHO', 'SUM-X']);
    expect(row.WHO).toMatch(/^[A-Z][a-z][^ -~] [A-Z][a-z]-\d\d$/);
    // Files that were masked by an earlier release must still join.
    expect(row).toEqual({ WHO: 'Cdú Xz-08', 'SUM-X': -233.85, K: 'K' });
    expect(await masked(...person, ['WHO', 'SUM-X'], '\ufeffa secret key\r\n', '819')).toEqual([row]);
    expect(await masked(...person, ['WHO', 'SUM-X'], 'another key')).not.toEqual([row]);
    await expect(masked(...person, ['WHO'], 'short')).rejects.toThrow('at least 8');
  });

  test('covers other scripts, floats and the whole range of a binary field', async () => {
    const entries = '01 R. 05 N PIC N(4). 05 F COMP-1. 05 B PIC S9(4) COMP-5. 05 P PIC 99PP.';
    const [row] = await masked(entries, 'N,F,B,P\n山田Ия,1.25e30,32767,1200', ['R']);
    expect(row.N).toMatch(/^(?!山田)\p{Script=Han}{2}(?!Ия)\p{Script=Cyrillic}{2}$/u);
    expect([row.F, row.B, row.P].join()).toMatch(/^(?!1\.25)\d\.\d\de\+30,(?!32767)[123]\d{4},(?!12)\d\d00$/);
  });

  const maskedBytes = (entries: string, hex: string, flags: Partial<Flags>) =>
    records('mask', [bytesOf(hex)], { layout: copybookOf(entries), keyFile: fileOf('a secret key'), ...flags });
  const secret = 'E2C5C3D9C5E3';

  test.each<[string, string, Partial<Flags>]>([
    ['FILLER', '05 G. 10 A PIC X(6). 10 FILLER PIC X(6).', {}],
    ['a longer redefinition', '05 G. 10 A PIC X(6). 10 B REDEFINES A PIC X(12).', {}],
    ['what a shorter one leaves', '05 G PIC X(12). 05 B REDEFINES G PIC X(6).', { type: ["B: K = 'K'", 'R'] }],
    ['the original', '05 A PIC X(12). 05 G REDEFINES A PIC X(12).', { type: ["G: K = 'G'", 'R'] }],
    [
      'FILLER that has moved up',
      '05 T PIC X OCCURS 0 TO 3 DEPENDING N. 05 G. 10 A PIC X(6). 10 FILLER PIC X(6).',
      { recfm: 'counted' },
    ],
  ])('covers %s', async (_, entries, flags) => {
    const all = `01 R. 05 K PIC X. 05 N PIC 9. ${entries} 05 Z PIC X.`;
    const { bytes } = await maskedBytes(all, `D2F0 ${secret} ${secret} E9`, { field: ['G'], ...flags });
    expect(hexOf(bytes)).toMatch(/^D2F0([C-E][1-9]){12}E9$/);
    expect(hexOf(bytes)).not.toContain(secret);
  });

  test('covers packed digits that lie in text or FILLER', async () => {
    const entries = '01 R. 05 T PIC X(4). 05 P REDEFINES T PIC S9(7) COMP-3. 05 FILLER PIC S9(7) COMP-3.';
    const { bytes } = await maskedBytes(entries, '1234501C 0123450D', { field: ['R'] });
    expect(bytesOf('1234501C 0123450D').filter((byte, at) => byte === bytes[at])).toHaveLength(0);
  });

  test.each(['1208', '424', '939'])('leaves text with control characters readable in %s', async (codepage) => {
    const [row] = await masked('01 R. 05 T PIC X(40).', `T\n${'A\x01'.repeat(20)}`, ['T'], 'a secret key', codepage);
    expect(row.T).not.toMatch(/^(.\p{Cc})+$/u);
  });

  test('says where a field is not there to be masked', async () => {
    const entries = '01 R. 05 K PIC X. 05 A PIC X. 05 G REDEFINES A. 10 Q PIC 9.';
    const { bytes, notes } = await maskedBytes(entries, 'C1F5', { field: ['Q'], type: ["G: K = 'G'", 'R'] });
    expect([hexOf(bytes), notes]).toEqual(['C1F5', expect.stringContaining('Q is not masked in records')]);
  });

  test('leaves nothing readable behind', async () => {
    const layout = copybookOf('01 R. 05 N PIC 9. 05 T PIC 99 OCCURS 0 TO 2 DEPENDING N. ');
    const run = (hex: string, field: string) =>
      records('mask', [bytesOf(hex)], { layout, field: [field], keyFile: fileOf('a secret key') });
    expect(hexOf((await run('F1 4040 F1F2', 'T')).bytes)).toBe('F140404040');
    await expect(run('F1 C1F1 4040', 'T')).rejects.toThrow("record 1: T(1) at offset 1 holds X'C1F1'");
    await expect(run('F0 4040 4040', 'N')).rejects.toThrow('N counts T');
  });
});
