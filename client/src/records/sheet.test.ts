import { describe, expect, test } from 'vitest';
import { fittingLayouts } from '../../../server/src/ide/data-layouts';
import { project } from '../../../server/src/workspace/fixture';
import { Choices } from './choices';
import { flagsOf } from './command-line';
import { Content } from './content';
import { copybook, hex, layoutOf, opened } from './fixture';
import { inMemory } from './stored';
import { Suggester } from './suggest';

const FEE = `
  01 FEE.
     05 ACCT   PIC X(2).
     05 AMOUNT PIC S9V99 COMP-3.
     05 FILLER PIC 9.`;
const FEES = hex('C1C1 123F 40  C2C2 1A3C F0  C3C3 045D F0  C4C4 4040 F0');
const fees = () => opened(layoutOf(FEE), FEES);

const NAMED = '01 R.\n05 A PIC X(4).\n05 B PIC 99.';

const ORDER = `
  01 ORDER-LINE.
     05 N     PIC 9.
     05 MARK  PIC X OCCURS 0 TO 3 DEPENDING ON N VALUE '*'.
     05 PRICE PIC S9(3) COMP-3.`;

describe('showing', () => {
  test('an invalid field has its bytes and the reason, and FILLER is never wrong', async () => {
    const { lines, screen } = await fees();
    expect(lines()).toEqual(["AA|1.23|X'40'", "BB|X'1A3C'|0", 'CC|-0.45|0', "DD|X'4040'|0"]);
    expect(screen().rows.map(({ hasProblem }) => hasProblem)).toEqual([false, true, false, true]);
    expect(screen(2).record?.fields[1]).toMatchObject({
      type: 'PIC S9V99 COMP-3',
      offset: 2,
      length: 2,
      cell: { hex: '1A3C', problem: 'A is not a digit of a packed number.' },
    });
  });

  test('fields follow a varying table, and an invalid counter hides only what it places', async () => {
    const { lines, screen } = await opened(layoutOf(ORDER), hex('00080000 F1C1123C  00070000 F0456D  00070000 F7456D'));
    expect(lines()).toEqual(['1|A|-|-|123', '0|-|-|-|-456', '7|-|-|-|-']);
    expect(screen(2).record?.fields[1]).toMatchObject({ path: 'PRICE', offset: 1 });
    expect(screen(3).record?.fields.map(({ cell }) => cell?.problem ?? cell?.hex)).toEqual([
      'It is 7, but MARK has room for 3.',
      '456D',
    ]);
  });

  test('types are told apart by criteria, and a REDEFINES is chosen for each', async () => {
    const layout = layoutOf(`
      01 R.
         05 KIND PIC X.
         05 WORDS PIC XX.
         05 FIGURE REDEFINES WORDS PIC S999 COMP-3.`);
    const types = [
      { record: 'R', when: "KIND = 'A'" },
      { record: 'R', redefines: ['FIGURE'], when: "KIND = 'B'" },
    ];
    const { sheet, lines, screen, seeker } = await opened(layout, hex('C1C8C9 C2123C C3C8C9'), { types });
    expect(lines()).toEqual(['A|HI', 'R FIGURE:  B  123', 'No type:  CHI']);
    expect(screen(2).columns.map(({ label }) => label)).toEqual(['KIND', 'FIGURE']);
    expect(await seeker()('error')).toBe('3 (record)');
    expect(screen(sheet.insert(1) + 1).record?.fields.map(({ cell }) => cell?.text)).toEqual(['B', '0']);
  });

  test('a PL/I include is a layout', async () => {
    const layout = layoutOf(
      'DCL 1 R, 2 N FIXED BIN(15), 2 T(3 REFER(N)) CHAR(1), 2 D FIXED DEC(3,1);'.replace(/, /g, ',\n'),
      'R.pli',
    );
    expect(
      (await opened(layout, hex('000A0000 0002C1C2123D'))).screen().record?.fields.map(({ cell }) => cell?.text),
    ).toEqual(['2', 'A', 'B', '-12.3']);
  });

  test('a length that does not fit is said, and the bytes left over are kept', async () => {
    const { screen, enter, saved } = await opened(layoutOf(FEE), Buffer.concat([FEES, hex('1A')]));
    expect(screen().warnings).toEqual([expect.stringContaining('4 records of 5 and 1 byte over')]);
    enter(4, 'ACCT', 'E');
    expect((await saved()).subarray(15)).toEqual(hex('C540 4040 F0 1A'));
  });

  test('of very many fields, those around the cursor are sent', async () => {
    const { screen, seeker } = await opened(
      layoutOf('01 R.\n05 T PIC 9 OCCURS 5000.'),
      Buffer.alloc(5000, 0xf1).fill(0xc1, 4000, 4001).fill(0, 4500, 4501),
    );
    expect(await seeker()('text', "X'00'")).toBe('1 T(4501)');
    const { record, columns } = screen(1, 'T(4501)@4500');
    expect([record?.fields.length, columns.length]).toEqual([300, 90]);
    for (const shown of [record?.fields, columns]) expect(shown?.map(({ label }) => label)).toContain('T(4501)');
  });
});

describe('searching', () => {
  test('Find Error goes from one invalid field to the next, and round', async () => {
    const { seeker, enter } = await fees();
    const seek = seeker();
    expect([await seek('error'), await seek('error')]).toEqual(['2 AMOUNT', '4 AMOUNT']);
    expect(await seek('error')).toBe('2 AMOUNT: The search went on from the start.');
    enter(2, 'AMOUNT', '1');
    enter(4, 'AMOUNT', '1');
    expect(await seek('error')).toBe('No field is invalid.');
  });

  test('text, bytes, records and keys are found', async () => {
    const seek = (await fees()).seeker();
    expect(await seek('text', 'cc')).toBe('3 ACCT');
    expect(await seek('text', '.23', true)).toBe('1 AMOUNT');
    expect(await seek('text', "x'3CF0'")).toBe('2 AMOUNT');
    expect(await seek('record', '4')).toBe('4 AMOUNT');
    expect(await seek('record', '5')).toBe('The file has only 4 records.');
    expect(await seek('key', 'BB')).toBe('2 ACCT');
    expect(await seek('key', 'C')).toBe('3 ACCT: No key is C. This is the first that is higher.');
  });

  test('a filter keeps what was edited or added in sight, and edits reach the right record', async () => {
    const { sheet, lines, enter, edits, screen, saved } = await fees();
    expect(() => sheet.filter('AMONT > 1')).toThrow('Did you mean AMOUNT?');
    sheet.filter('AMOUNT IS INVALID');
    await expect.poll(() => screen().status).toBe('2 of 4 records');
    enter(2, 'AMOUNT', '2');
    sheet.insert(0);
    sheet.remove(0);
    expect(lines()).toEqual(['|0.00|0', 'DD|2.00|0']);
    await edits.at(-1)?.undo();
    expect(screen().rows.map(({ number }) => number)).toEqual([2, 3, 5]);
    expect(await saved()).toEqual(hex('C1C1123F40 C2C21A3CF0 4040000CF0 C3C3045DF0 C4C4200CF0'));
  });
});

describe('editing', () => {
  test.each([
    ['AMOUNT', '10', /AMOUNT: .*10/],
    ['AMOUNT', '1.234', /AMOUNT: .*decimal/],
    ['AMOUNT', 'one', /is not a number/],
    ['ACCT', 'ABC', /ACCT: /],
    ['ACCT', '€', /no character €/],
  ])('%s refuses %s', async (field, text, message) => {
    const { enter, edits } = await fees();
    expect(() => enter(1, field, text)).toThrow(message);
    expect(edits).toEqual([]);
  });

  test('the same value keeps its sign, and hex takes any bytes of the right length', async () => {
    const { enter, edits, screen, saved } = await fees();
    enter(1, 'AMOUNT', ' 1.230');
    expect(edits).toEqual([]);
    expect(() => enter(1, 'AMOUNT', '123', true)).toThrow('AMOUNT takes 4 hexadecimal digits');
    enter(1, 'AMOUNT', 'ff 00', true);
    expect(screen().rows[0]?.cells.map((cell) => cell?.isEdited)).toEqual([undefined, true, undefined]);
    expect(await saved()).toEqual(Buffer.from(FEES).fill(hex('FF00'), 2, 4));
  });

  test('a new count moves what follows the table, unless the old count was wrong', async () => {
    const { enter, saved } = await opened(layoutOf(ORDER), hex('00080000 F1C1123C  00080000 F0C2456C'));
    expect(() => enter(1, 'N', '4')).toThrow('MARK has room for 3');
    enter(1, 'N', '2');
    enter(2, 'N', '1');
    expect(await saved()).toEqual(hex('00090000 F2C15C123C  00080000 F1C2456C'));
  });

  test('lines keep their ends, their mark and their length', async () => {
    const layout = layoutOf('01 R.\n05 A PIC XX.\n05 B PIC X(5).');
    const { sheet, enter, lines, saved } = await opened(layout, Buffer.from('\ufeff11\r\n22 2  \r\n33\x1a'), {
      codePage: 1208,
      framing: { kind: 'text' },
    });
    expect(lines()).toEqual(['11|', '22| 2', '33|']);
    enter(1, 'B', 'é');
    sheet.duplicate(2);
    expect(() => enter(2, 'A', '0A20', true)).toThrow('would end the line');
    expect((await saved()).toString()).toBe('\ufeff11é\r\n22 2  \r\n33\r\n33\x1a');
  });
});

describe('choosing', () => {
  test('of the layouts whose length fits, the one in which the data is valid comes first', async () => {
    const { workspace } = project({
      'A.cpy': copybook('01 TEXTS.\n05 A PIC X(3).\n05 B PIC X(2).'),
      'B.cpy': copybook('01 WRONG.\n05 A PIC 9(3).\n05 B PIC X(7).'),
      'C.cpy': copybook('01 ODD.\n05 A PIC X(3).\n05 B PIC X(4).'),
      'D.cpy': copybook(FEE),
      'E.cbl': copybook('ID DIVISION.\nPROGRAM-ID. E.\nDATA DIVISION.\nLINKAGE SECTION.\nCOPY D.'),
    });
    const suggester = new Suggester(
      new Content(inMemory(Buffer.from(FEES.subarray(0, 15)).fill(0x12, 7, 8), { stamp: '' })),
      'X',
      37,
    );
    const { layouts } = await fittingLayouts(workspace, { ...suggester.wanted, open: [] });
    expect(suggester.rank(layouts).map(({ record, valid }) => `${record} ${valid}`)).toEqual(['FEE 3', 'TEXTS 3']);
  });

  const TEXT = 'Müll12\nAnna34\n';
  test.each([
    ['Latin 1', Buffer.from(TEXT, 'latin1')],
    ['Ctrl-Z', Buffer.from(`${TEXT}\x1a`, 'latin1')],
    ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'), 'latin1')],
    ['CR LF', Buffer.from(TEXT.replaceAll('\n', '\r\n').trim(), 'latin1')],
    ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT.replace('ll', 'l')}`)],
  ])('text with %s needs no choice', async (_, bytes) => {
    const { lines, screen } = await opened(layoutOf(NAMED), bytes);
    expect([...lines(), ...screen().warnings]).toEqual([expect.stringMatching(/^Müll?\|12$/), 'Anna|34']);
  });

  test('text in UTF-16 is named as such', async () => {
    const { screen } = await opened(layoutOf(NAMED), Buffer.from(`\ufeff${TEXT}`, 'utf16le'));
    expect(screen().warnings).toEqual([expect.stringContaining('UTF-16')]);
  });

  test('a choice of version 1 is read, and a generation has that of the one before', async () => {
    const choice = {
      layout: 'file:///FEE.cpy',
      types: [{ record: 'FEE' }],
      framing: { kind: 'fixed', length: 5 },
      codePage: 37,
      hidden: ['FILLER'],
    };
    const stored = { version: 1, files: [['zos://dev/mvs/DAY.FEES', choice]] };
    const found = new Choices({ get: () => stored, update: () => Promise.resolve() }).of(
      'zos://dev/mvs/DAY.FEES.G0002V00',
    );
    expect((await opened(layoutOf(FEE), FEES, found)).lines()[0]).toBe('AA|1.23');
    expect(found && flagsOf(found, 'FEE.cpy')).toEqual([
      '--layout=FEE.cpy',
      '--codepage=37',
      '--recfm=F',
      '--lrecl=5',
      '--record=FEE',
    ]);
  });
});
