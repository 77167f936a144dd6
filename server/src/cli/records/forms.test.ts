import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { bytesOf } from '../../cobol/record-fixture';
import { editedNumbers, numbers, texts } from '../../records/layout-fixture';
import { codePageOf } from '../../text/code-pages/code-page';
import { copybookOf, decoded, encoded, fileOf, records } from './records-fixture';

const host = (text: string) => codePageOf(37).encode(text);
const FORMATS = ['jsonl', 'csv', 'xml'] as const;

describe('decode needs no more flags', () => {
  const several = '01 HEAD. 05 TAG PIC X(5). 01 BODY. 05 QTY PIC 9(3).';
  test.each([
    ['no level 01', '05 A PIC X. 05 B PIC S9V9 COMP-3.', 'C1015D', '{"A":"A","B":-1.5}'],
    ['a lone field', '01 A PIC XX.', 'C140', '{"A":"A"}'],
    ['JUSTIFIED text', '01 R. 05 A PIC XXX JUST.', '40C140', '{"A":" A"}'],
    ['floats and national text', '01 R. 05 F COMP-1. 05 N PIC NN.', '41180000 00E90020', '{"F":1.5,"N":"é"}'],
    ['the record whose length fits', several, 'F0F1F2', '{"QTY":12}'],
    [
      'variable records of several lengths',
      several,
      '00090000C1C2C3C4C5 00070000F0F1F2',
      '{"TAG":"ABCDE"}\n{"QTY":12}',
    ],
    [
      'DEPENDING ON',
      '01 R. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 5 DEPENDING N.',
      '00050000F0 00060000F1C1',
      '{"N":0}\n{"N":1,"T":["A"]}',
    ],
    ['a last text that is cut short', '01 R. 05 N PIC 9. 05 T PIC X(9).', '00060000F1C1', '{"N":1,"T":"A"}'],
  ])('for %s', async (_, entries, hex, json) => {
    expect(await decoded(bytesOf(hex), { layout: copybookOf(entries) })).toBe(json);
  });

  test('and a record that redefines another is not taken for being valid', async () => {
    const layout = copybookOf('01 R. 05 N PIC 99. 01 S REDEFINES R. 05 T PIC XX.');
    await expect(decoded(host('ABCD'), { layout })).rejects.toThrow('record 1: N at offset 0');
  });

  test.each(['A1\rB2\r', 'A1  \r\nB2 \r\n', 'A1\nB2\n\n \n'])('for the lines %j', async (text) => {
    const flags = { layout: copybookOf('01 R. 05 T PIC X. 05 N PIC 9.'), codepage: '819' };
    expect(await decoded(Buffer.from(text), flags)).toBe('{"T":"A","N":1}\n{"T":"B","N":2}');
  });

  test('for PL/I', async () => {
    const layout = fileOf(' DCL 1 R, 2 A CHAR(2), 2 B(0:1) FIXED DEC(3,1);\n', 'pli');
    const { text } = await records('decode', [bytesOf('C1C2015C020D')], { layout, format: 'csv' });
    expect(text).toBe('A,B(0),B(1)\r\nAB,1.5,-2.0\r\n');
    expect(await decoded(await encoded(text, { layout }), { layout })).toBe('{"A":"AB","B":[1.5,-2.0]}');
  });
});

test.each(['O5 B PIC X.', 'OCCURS 2.', '05 B PIC 9 COMP3.'])('a layout with the slip %s is in doubt', async (slip) => {
  const layout = copybookOf(`01 R. 05 A PIC X. ${slip}`);
  const shown = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => shown.mockRestore());
  expect((await records('decode', [''], { layout })).notes).toContain('later fields may be misplaced');
  expect(shown).toHaveBeenCalledWith(expect.stringContaining('[syntax]'));
  await expect(encoded('{"A":"A"}', { layout })).rejects.toThrow(`Mend ${layout} first`);
});

test('an invalid field stops the work, is skipped, or goes round as its bytes', async () => {
  const [layout, bytes] = [copybookOf('01 R. 05 P PIC S9(3) COMP-3.'), bytesOf('123C 1A3C')];
  await expect(decoded(bytes, { layout })).rejects.toThrow("record 2: P at offset 0 holds X'1A3C'");
  expect(await records('decode', [bytes], { layout, invalid: 'skip' })).toMatchObject({
    text: '{"P":123}\n',
    failed: true,
  });
  for (const format of FORMATS)
    expect(await encoded(await decoded(bytes, { layout, format, invalid: 'hex' }), { layout })).toEqual(
      Buffer.from(bytes),
    );
});

test('a binary value past its picture comes back with the flag that the refusal names', async () => {
  const layout = copybookOf('01 R. 05 B PIC S9(4) COMP.');
  const json = await decoded(bytesOf('7FFF'), { layout });
  await expect(encoded(json, { layout })).rejects.toThrow('add --trunc-bin.');
  await expect(encoded('{"B":32768}', { layout })).rejects.toThrow(/to 9999\.$/);
  expect(await encoded(json, { layout, truncBin: true })).toEqual(Buffer.of(0x7f, 0xff));
});

test('a variable file that has lost its RDWs is told by its counters', async () => {
  const layout = copybookOf('01 R. 05 N PIC 9. 05 T PIC X OCCURS 0 TO 3 DEPENDING N.');
  for (const flags of [{ layout }, { layout, recfm: 'V' } as const])
    await expect(decoded(host('02AB1C0'), flags)).rejects.toThrow('Add --recfm counted');
});

test('text in CSV is never a formula', async () => {
  const layout = copybookOf('01 R. 05 T PIC X(4). 05 N PIC S9 SIGN LEADING SEPARATE.');
  const csv = await decoded(host("=1+1-1 @A -1'-2 -1'A  -1"), { layout, format: 'csv' });
  expect(csv.split('\r\n')).toEqual(['T,N', "'=1+1,-1", "' @A,-1", "''-2,-1", "'A,-1"]);
});

test.each(FORMATS)('any text comes back from %s', async (format) => {
  const layout = copybookOf('01 R. 05 A PIC X(7). 05 B PIC X(7).');
  const unit = fc.constantFrom(...'\'"=-@ ,;\t\r\n\0\x1a\x85<&é_A'.split(''), '_x0041_');
  const fields = fc.sample(fc.string({ unit, maxLength: 4 }), { seed: 10, numRuns: 2000 });
  const bytes = Buffer.from(host(['', '', ...fields].map((text) => text.padEnd(7).slice(0, 7)).join('')));
  const { text } = await records('decode', [bytes], { layout, format, recfm: 'F' });
  expect((await encoded(text, { layout })).toString('hex')).toBe(bytes.toString('hex'));
});

test('decoding and then encoding gives the same bytes, for any layout, framing and form', async () => {
  const clauses = fc.oneof(numbers, editedNumbers, texts).map((sample) => sample.clauses);
  const field = fc.oneof(clauses, clauses, fc.constantFrom('COMP-1', 'COMP-2', 'PIC N(3)', 'PIC SVPP9 COMP-3'));
  const property = fc.asyncProperty(
    fc.array(field, { minLength: 4, maxLength: 4 }),
    fc.constantFrom('OUTER', 'FILLER'),
    fc.constantFrom('F', 'V', 'blocked', 'counted'),
    fc.constantFrom(...FORMATS),
    fc.constantFrom('037', '1141', '819'),
    async ([a, b, c, d], group, recfm, format, codepage) => {
      const layout = copybookOf(
        `01 R. 05 A ${a}. 05 N PIC 9. 05 ${group} OCCURS 0 TO 2 DEPENDING N. 10 M PIC 9. 10 B ${b} OCCURS 2.
         10 C ${c} OCCURS 0 TO 3 DEPENDING M. 05 FILLER PIC X. 05 D ${d}.`.replaceAll(' .', '.'),
      );
      const flags = { layout, recfm, codepage };
      const { bytes } = await records('generate', [], { ...flags, count: 12, seed: 1 });
      expect(await encoded(await decoded(bytes, { ...flags, format }), flags)).toEqual(bytes);
      expect((await records('copy', [bytes], flags)).bytes).toEqual(bytes);
    },
  );
  await fc.assert(property, { seed: 10, numRuns: 20 });
});

test.each(FORMATS)('a file of many chunks and types comes back from %s', async (format) => {
  const layout = copybookOf('01 R. 05 K PIC X. 05 T PIC X(150). 05 G REDEFINES T. 10 Q PIC 9. 10 U PIC X(149).');
  const flags = { layout, type: ["G: K = 'G'", 'R'] };
  const bytes = Buffer.from(host(`T${'é'.repeat(150)}G7${'"'.repeat(149)}`.repeat(1000)));
  expect(bytes.equals(await encoded(await decoded(bytes, { ...flags, format }), flags))).toBe(true);
});

test('CSV whose first quote comes after many chunks comes back', async () => {
  const flags = { layout: copybookOf('01 R. 05 A PIC X(99). 05 B PIC X.'), format: 'csv' } as const;
  const bytes = Buffer.from(host(`${'A'.repeat(599_998)}",${'B'.repeat(100)}`));
  expect(bytes.equals(await encoded(await decoded(bytes, flags), flags))).toBe(true);
});

describe('encode', () => {
  const layout = copybookOf(`01 R. 05 WHO. 10 FULL-NAME PIC X(6). 05 SUM-X PIC S9(5)V99 COMP-3.
    05 N PIC 9. 05 T PIC X OCCURS 0 TO 2 DEPENDING N.`);
  const flags = { layout, codepage: '1140' };
  const csv = 'WHO.FULL-NAME,SUM-X,T(1)\nZoë €,-1234.50,A\n';
  const json = '{"WHO":{"FULL-NAME":"Zoë €"},"SUM-X":-1234.50,"N":1,"T":["A"]}';

  test.each<[string, string | Uint8Array]>([
    ['a mark, CR LF and Ctrl-Z', `\ufeff${csv.replaceAll('\n', '\r\n')}\x1a`],
    ['UTF-16', Buffer.from(`\ufeff${csv.replaceAll(',', '\t')}`, 'utf16le')],
    ['UTF-16 with no mark', Buffer.from(json, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(csv.replace('€', '\x80'), 'latin1')],
    ['decomposed accents', csv.normalize('NFD')],
    ['semicolons and decimal commas', 'sep=;\nfull name;Sum_X;t(1);\n;;;\n\nZoë €;1.234,5-;A;\n'],
    ['a title and blanks', 'Payments\n\nT(1), SUM-X, FULL-NAME\nA, "(1,234.50)", Zoë €'],
    ['an indented array', JSON.stringify([{ 'full-name': 'Zoë €', sum_x: '-1234.5', t: ['A'] }], undefined, 2)],
  ])('reads %s', async (_, content) => {
    expect(await decoded((await records('encode', [content], flags)).bytes, flags)).toBe(json);
  });

  test.each<[string | Uint8Array, string]>([
    ['SUM-X\n1\n\n123456', 'row 4 (record 2): SUM-X: 123456 is outside the range'],
    ['SUM-X\n1.005', 'more than 2 decimal places'],
    ['SUM-X;N\n1.200;0', '1.200 may have decimals or thousands'],
    ['SUM-X\n1.2E+04', 'may have dropped digits'],
    ['FULL-NAME,N\n"A\nB",0\nABCDEFG,0', 'row 4 (record 2): WHO.FULL-NAME: The text takes 7 characters'],
    ['SUM-X,N\n1,5,0', 'line 2: The row has 3 values, but the header has 2'],
    ['FULL-NAME\n"A\n', 'line 2: A quote is not closed'],
    ['N,SUM-Y\n0,1', 'no field SUM-Y. Did you mean SUM-X?'],
    ['N,n\n0,0', 'N is given twice'],
    ['1,2\n', 'No header names a field'],
    ['{"N":1,"T":["A","B"]}', 'It is 1, but T is given 2 occurrences'],
    ['{"T":["A","B","C"]}', 'It has T(1) and T(2)'],
    ['{"N":0}\n{"N":0 "T":[]}', 'line 2: It is not valid JSON'],
    ['[{"N":0},', 'may be cut short'],
    [`{"N":${'['.repeat(9999)}`, 'more than 100 deep'],
    ['<!DOCTYPE r><r/>', 'DOCTYPE'],
    ['PK\x03\x04', 'workbook'],
    [
      Buffer.concat([Buffer.from('\ufeffFULL-NAME\nA\n'), Buffer.of(0xe9, 10)]),
      'line 3: It has bytes that are not utf-8',
    ],
  ])('refuses bad input %#', async (content, message) => {
    await expect(records('encode', [content], flags)).rejects.toThrow(message);
  });

  test('takes the decimal mark from other rows', async () => {
    expect(await decoded(await encoded('SUM-X;N\n1.200;0\n2,5;0', flags), flags)).toMatch(/1200\.00.*\n.*2\.50/);
  });
});
