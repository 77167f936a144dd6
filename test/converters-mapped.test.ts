import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { analyse } from '../server/src/cobol/analysis';
import { modelOf } from '../server/src/cobol/editor/model';
import { lookupOf } from '../server/src/cobol/fixture';
import { failures } from '../server/src/services/cobol/failures';
import { cobolFilesOf } from '../server/src/services/cobol/files';
import { compiled } from '../server/src/services/cobol/run-fixture';
import { Comparison } from '../server/src/services/conversion/fixture';
import { serviceFrom } from '../server/src/services/fixture';
import type { GroupElement, Mapping, Particle, Service, ValueElement } from '../server/src/services/mapping';
import { fieldsOf } from '../server/src/services/structures';
import { editedNumberOf, valueTypeOf } from '../server/src/services/value-types';

const derived = serviceFrom(
  `
  01 R.
     05 ACTION PIC X(4).
     05 KIND PIC X.
     05 AMOUNT PIC S9(5)V99 COMP-3.
     05 URGENT PIC X.
     05 COLOUR PIC 99.
     05 OPENED PIC 9(8) COMP-3.
     05 JULIAN PIC X(6).
     05 STAMP PIC X(26).
     05 CLOCK PIC 9(6).
     05 BRANCH PIC 9(5).
     05 SPAN PIC X(12).
     05 DEBT PIC $$,$$9.99CR VALUE SPACES.
     05 STARS PIC +**9V9 VALUE SPACES.
     05 NONE PIC ZZZ.
     05 PLAYED PIC X.
     05 ROUNDS OCCURS 2.
        10 SHOTS PIC 9.
        10 SHOT PIC X OCCURS 3.
     05 ACCOUNT PIC 9(6).
     05 QUANTITY PIC X(5).
     05 WHOLE PIC 9(3)V99.
     05 RATE COMP-2.
     05 SMALL PIC V9(4).
     05 KEY-BYTES PIC X(4).
     05 NOTE-SIZE PIC S9(4) COMP.
     05 NOTE-TEXT PIC X(6).
     05 LINE-1 PIC X(3).
     05 LINE-2 PIC X(3).
     05 MEMO PIC X(3).
     05 TAG PIC X(2) OCCURS 3.
     05 PRICE PIC 9(3) OCCURS 2.
     05 ITEMS PIC 9.
     05 PHONES PIC 9.
     05 ITEM PIC X(3) OCCURS 0 TO 2 DEPENDING ON ITEMS.
     05 PHONE PIC X(4) OCCURS 0 TO 2 DEPENDING ON PHONES.
     05 TAIL PIC X(3).`,
  { program: 'MAPPED' },
);
const { record } = derived.request;
const field = (name: string) => fieldsOf(record).find((one) => one.name === name)!;

function value(name: string, target: string, more: Partial<ValueElement> = {}): ValueElement {
  return { kind: 'value', name, field: field(target), type: valueTypeOf(field(target).type!)!, ...more };
}
const optional = (name: string, target: string, more: Partial<ValueElement> = {}) =>
  value(name, target, { optional: 'filled', ...more });
const branch = (name: string, on: string): Particle => ({
  kind: 'group',
  name,
  optional: { field: field('KIND'), on, off: '' },
  children: [value('sum', 'AMOUNT', { attributes: [{ kind: 'unbound', name: 'currency', text: '€"' }] })],
});
const phone = (name: string, occurrence: number) =>
  value(name, 'PHONE', { optional: 'always', fixed: [{ table: field('PHONE'), occurrence }] });
const repeat = (max: number) => ({ min: 0, max, counter: undefined });

const mapping: Mapping = {
  namespace: 'urn:a',
  record,
  strict: true,
  root: {
    kind: 'group',
    name: 'r',
    constants: [{ field: field('ACTION'), value: 'POST' }],
    attributes: [optional('lang', 'TAIL', { namespace: 'http://www.w3.org/XML/1998/namespace' })],
    children: [
      { kind: 'choice', name: '', optional: 'always', children: [branch('in', 'C'), branch('out', 'D')] },
      optional('urgent', 'URGENT', { conversion: { kind: 'boolean', true: 'Y', false: 'N' } }),
      optional('colour', 'COLOUR', {
        namespace: 'urn:b',
        conversion: { kind: 'list', values: ['red', 'grün'].map((xml, at) => ({ xml, stored: `0${at + 1}` })) },
      }),
      optional('opened', 'OPENED', { conversion: { kind: 'date', picture: 'DDMMYYYY' } }),
      optional('julian', 'JULIAN', { conversion: { kind: 'date', picture: 'YY.DDD' } }),
      optional('stamp', 'STAMP', { conversion: { kind: 'dateTime', picture: 'YYYY-MM-DD-hh.mm.ss.ffffff' } }),
      optional('clock', 'CLOCK', { conversion: { kind: 'time', picture: 'hhmmss' } }),
      optional('branch', 'BRANCH', { schema: { base: 'string', patterns: ['\\d{4}|9\\d{4}'] } }),
      optional('span', 'SPAN', { schema: { base: 'duration' } }),
      { kind: 'group', name: 'tree', optional: 'filled', hasCut: true, children: [] },
      {
        kind: 'group',
        name: 'pet',
        optional: 'filled',
        instanceType: { namespace: 'urn:a', name: 'Cat' },
        children: [],
      },
      ...['DEBT', 'STARS', 'NONE'].map((name) =>
        optional(name.toLowerCase(), name, { type: editedNumberOf(field(name).type!)!, schema: { base: 'decimal' } }),
      ),
      {
        kind: 'sequence',
        name: 'round',
        optional: { field: field('PLAYED'), on: 'Y', off: '' },
        repeat: { min: 2, max: 2, counter: undefined },
        children: [value('shot', 'SHOT', { repeat: { min: 1, max: 3, counter: field('SHOTS') } })],
      },
      optional('account', 'ACCOUNT', { schema: { base: 'string', minLength: 6 } }),
      optional('quantity', 'QUANTITY', { schema: { base: 'positiveInteger' } }),
      optional('whole', 'WHOLE', { schema: { base: 'int' } }),
      optional('rate', 'RATE', { schema: { base: 'decimal' } }),
      optional('small', 'SMALL', { schema: { base: 'double' } }),
      optional('key', 'KEY-BYTES', { conversion: { kind: 'hex' } }),
      optional('note', 'NOTE-TEXT', { length: field('NOTE-SIZE') }),
      optional('line', 'LINE-1'),
      optional('line', 'LINE-2'),
      value('memo', 'MEMO', { optional: 'always', default: 'n/a' }),
      { kind: 'unbound', name: 'ignored', optional: 'filled' },
      optional('tag', 'TAG', { repeat: repeat(3) }),
      { kind: 'group', name: 'item', repeat: repeat(9), children: [value('id', 'ITEM'), value('price', 'PRICE')] },
      phone('home', 1),
      phone('work', 2),
      {
        kind: 'choice',
        name: '',
        optional: 'always',
        children: [
          {
            kind: 'sequence',
            name: '',
            optional: 'filled',
            children: [
              { kind: 'unbound', name: 'a' },
              { kind: 'unbound', name: 'b', optional: 'filled' },
            ],
          },
          { kind: 'unbound', name: 'b', optional: 'filled' },
        ],
      },
    ],
  },
};
const service: Service = {
  ...derived,
  operations: [{ ...derived.operations[0], request: mapping, response: mapping }],
};

const folder = mkdtempSync(join(tmpdir(), 'ferrite-mapped-'));
let run: ReturnType<typeof compiled>;
let both: Comparison;
beforeAll(() => {
  run = compiled(folder, [service]);
  both = new Comparison(service, mapping, run);
}, 180_000);
afterAll(() => rmSync(folder, { recursive: true, force: true }));

const messageOf = (content: string) =>
  `<r xmlns="urn:a" xmlns:ns1="urn:b" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${content}</r>`;

function stored(message: string): Buffer | number {
  const [{ compiled, expected }] = both.reading([message]);
  expect(compiled).toBe(expected);
  return typeof compiled === 'string' ? Buffer.from(compiled, 'hex') : Number(compiled);
}

function written(bytes: Uint8Array) {
  const [{ compiled, expected }] = both.writing([both.conversions.record.completed(bytes)]);
  expect(compiled).toBe(expected);
  return compiled;
}

/** The fields that hold something, but for the constant and the default that every message gives. */
function filledIn(bytes: Uint8Array): string {
  return both.conversions
    .valuesIn(both.conversions.record.completed(bytes))
    .map(({ field, subscripts, value }) => `${field.name}${subscripts.join()}=${value}`)
    .filter((one) => !/=[0.]*$|^ACTION=POST$|^MEMO=n\/a$/.test(one))
    .join(' ');
}

test.each([
  ['<out><sum currency="x">1.5</sum></out>', 'KIND=D AMOUNT=1.50', '<out><sum currency="€&#34;">1.50</sum></out>'],
  ['<urgent> 1 </urgent>', 'URGENT=Y', '<urgent>true</urgent>'],
  ['<urgent>false</urgent><ns1:colour>grün</ns1:colour>', 'URGENT=N COLOUR=2'],
  ['<opened>2024-02-09+01:00</opened>', 'OPENED=9022024', '<opened>2024-02-09</opened>'],
  ['<julian>2024-12-31</julian>', 'JULIAN=24.366'],
  ['<julian>1950-03-01</julian>', 'JULIAN=50.060'],
  ['<stamp>2001-02-03T04:05:06.07</stamp>', 'STAMP=2001-02-03-04.05.06.070000'],
  ...[
    ['2024-03-01T00:30:06+01:00', '2024-02-29T23:30:06'],
    ['2025-01-01T05:00:00+05:30', '2024-12-31T23:30:00'],
    ['2023-12-31T24:00:00-14:00', '2024-01-01T14:00:00'],
    ['2023-06-30T12:00:00Z', '2023-06-30T12:00:00'],
  ].map(([given, utc]) => [
    `<stamp>${given}</stamp>`,
    `STAMP=${utc.replace('T', '-').replaceAll(':', '.')}.000000`,
    `<stamp>${utc}</stamp>`,
  ]),
  ['<clock>00:15:01+02:00</clock>', 'CLOCK=221501', '<clock>22:15:01</clock>'],
  ['<branch>0042</branch><span>P1MT2.5S</span>', 'BRANCH=42 SPAN=P1MT2.5S'],
  ['<tree/><pet xsi:type="Cat"/><line xsi:type="string">a</line><other/>', 'LINE-1=a', '<line>a</line>'],
  ['<debt>-1234.5</debt><none>0</none>', 'DEBT=$1,234.50CR', '<debt>-1234.50</debt>'],
  ['<debt>0.07</debt><stars>-2.5</stars><none>12</none>', 'DEBT=    $0.07 STARS=-**25 NONE= 12'],
  ['<shot>a</shot><shot>b</shot>', 'PLAYED=Y SHOTS1=1 SHOT1,1=a SHOTS2=1 SHOT2,1=b'],
  ['<account>000042</account>', 'ACCOUNT=42'],
  ['<quantity>007</quantity>', 'QUANTITY=007'],
  ['<whole>120</whole><rate>-0.03125</rate>', 'WHOLE=120.00 RATE=-0.03125'],
  ['<small>25E-3</small>', 'SMALL=0.0250', '<small>0.0250</small>'],
  ['<key>4a4B</key>', 'KEY-BYTES=JK\0\0', '<key>4A4B0000</key>'],
  ['<note>a  </note>', 'NOTE-SIZE=3 NOTE-TEXT=a'],
  ['<line>a</line><line>b</line>', 'LINE-1=a LINE-2=b'],
  ['<memo/><ignored><x/>y</ignored><ignored/><b/>', '', ''],
  ['<tag/><tag>b</tag>', 'TAG2=b', '<tag>b</tag>'],
  [
    '<item><id>a</id><price>1</price></item><item><id>b</id><price>2</price></item>',
    'PRICE1=1 PRICE2=2 ITEMS=2 ITEM1=a ITEM2=b',
  ],
  ['<home>1</home>', 'PHONES=1 PHONE1=1'],
  ['<work>2</work>', 'PHONES=2 PHONE2=2', '<home></home><work>2</work>'],
])('%s is stored as %j', (content, fields, reply = content) => {
  const bytes = stored(messageOf(content)) as Buffer;
  expect(filledIn(bytes)).toBe(fields);
  expect(String(written(bytes)).replace('<memo>n/a</memo>', '')).toBe(messageOf(reply));
});

test('an attribute reaches a field that a table moves', () => {
  const bytes = stored('<r xmlns="urn:a" xml:lang="en"><home>1</home></r>') as Buffer;
  expect(filledIn(bytes)).toBe('PHONES=1 PHONE1=1 TAIL=en');
  expect(both.conversions.toJson(both.conversions.record.completed(bytes))).toBe(
    '{"@lang":"en","round":[],"memo":"n/a","tag":[],"item":[],"home":"1"}',
  );
});

test.each<[string, keyof typeof failures]>([
  ['<in/>', 'MISSING'],
  ['<in><sum>1</sum></in>', 'MISSING'],
  ['<in><sum currency="">1</sum></in><out/>', 'TWO-BRANCHES'],
  ['<urgent>yes</urgent>', 'NOT-LISTED'],
  ['<opened>2100-02-29</opened>', 'BAD-FORM'],
  ['<opened>2024-01-01+14:30</opened>', 'BAD-FORM'],
  ['<julian>2050-01-01</julian>', 'OUT-OF-RANGE'],
  ['<stamp>0001-01-01T00:00:00+00:01</stamp>', 'OUT-OF-RANGE'],
  ['<stamp>9999-12-31T23:59:00-00:01</stamp>', 'OUT-OF-RANGE'],
  ['<branch>12345</branch>', 'BAD-FORM'],
  ['<branch>123é</branch>', 'BAD-FORM'],
  ['<span>P1DT</span>', 'BAD-FORM'],
  ['<pet xsi:type="ns1:Dog"/>', 'OTHER-TYPE'],
  ['<debt>10000</debt>', 'OUT-OF-RANGE'],
  ['<none>-1</none>', 'OUT-OF-RANGE'],
  ['<debt>1.001</debt>', 'TOO-PRECISE'],
  ['<shot>a</shot>', 'MISSING'],
  ['<account>42</account>', 'BAD-LENGTH'],
  ['<account>00004x</account>', 'NOT-A-NUMBER'],
  ['<quantity>0</quantity>', 'BEYOND-FACETS'],
  ['<whole>1.0</whole>', 'NOT-AN-INTEGER'],
  ['<key>4</key>', 'BAD-FORM'],
  ['<key>0102030405</key>', 'TOO-LONG'],
  ['<line/><line/><line/>', 'TOO-MANY'],
  ['<item><id/><price>1</price></item>'.repeat(3), 'TOO-MANY'],
])('%s is refused as %s', (content, cause) => {
  expect(stored(messageOf(content))).toBe(failures[cause].number);
});

test.each([
  ['<tree><tree/></tree>', 'r/tree/tree'],
  ['<tree><x:é xmlns:x="urn:x"/></tree>', 'r/tree/é'],
  ['<line>a<b>c</b></line>', 'r/line/b'],
  ['<in xsi:type="Derived"><more/></in>', 'r/in/more'],
  ['<pet lives="9" xsi:type="ns1:Cat"/>', 'r/pet/@lives'],
  ['<line xsi:type="Measure" unit="m">1</line>', 'r/line/@unit'],
])('%s would be lost, and is refused by name', (content, path) => {
  const description = `${path}: ${failures['NO-PLACE'].reason}`;
  const [{ text }] = run([{ program: 'MAPPEDI', text: Buffer.from(messageOf(content)) }]);
  expect(String(text)).toContain(`>${description}<`);
  expect(() => both.conversions.fromXml(messageOf(content))).toThrow(description);
});

test('JSON that would be lost is refused by name', () => {
  expect(() => both.conversions.fromJson('{"other":1,"tree":{"tree":{}}}')).toThrow('r/tree/tree: The record has no');
});

test.each<[string, string, keyof typeof failures]>([
  ['COLOUR', '03', 'NOT-LISTED-HELD'],
  ['JULIAN', '23.366', 'BAD-FORM-HELD'],
  ['QUANTITY', '1x', 'BAD-FORM-HELD'],
  ['SPAN', '1 day', 'BAD-FORM-HELD'],
  ['DEBT', '12 dollars', 'INVALID-NUMBER'],
  ['WHOLE', '00150', 'BEYOND-FACETS-HELD'],
  ['NOTE-SIZE', '\0\x07', 'BAD-LENGTH-FIELD'],
])('%s that holds %j cannot go out', (name, text, cause) => {
  const bytes = stored(messageOf('')) as Buffer;
  bytes.write(text, field(name).offset);
  expect(written(bytes)).toBe(failures[cause].number);
});

test.each(['batch', 'cics', 'ims'] as const)(
  'several operations give clean COBOL within column 72 for %s',
  (runtime) => {
    const [operation] = service.operations;
    const other = serviceFrom('01 S.\n   05 T PIC X.').operations[0];
    const operations = [operation, { ...other, name: 'tell', response: undefined }, { ...other, response: mapping }];
    const files = cobolFilesOf({ ...service, definition: { ...service.definition, runtime }, operations });
    const members = files.map(({ name, text }) => ({ uri: `test:/${name}`, text }));
    expect(members.flatMap(({ text }) => text.split('\n').filter((line) => !/^[ -~]{0,72}$/.test(line)))).toEqual([]);
    // GnuCOBOL takes a subscript that has a subscript, and Enterprise COBOL does not.
    expect(members.flatMap(({ text }) => text.match(/\w\([\w-]+\([^()]*\)\)/g) ?? [])).toEqual([]);
    for (const member of members.filter(({ uri }) => uri.endsWith(runtime === 'batch' ? '.cbl' : 'D.cbl')))
      expect(modelOf(analyse(member, { lookup: lookupOf(members) })).diagnostics.map(({ message }) => message)).toEqual(
        [],
      );
  },
);

test('a converter that has code for one feature alone is whole', () => {
  const { children } = mapping.root as GroupElement;
  const named = (name: string) => children.filter((child) => child.name === name);
  const picks = [[], named(''), named('opened'), named('quantity'), named('key'), named('memo'), named('span')];
  const sources = picks.flatMap((picked, index) => {
    const request: Mapping = {
      namespace: '',
      record,
      strict: index % 2 === 0,
      root: { kind: 'group', name: 'r', children: picked },
    };
    const operations = [{ ...service.operations[0], request, response: request }];
    const files = cobolFilesOf({ ...service, definition: { ...service.definition, stem: `ONE${index}` }, operations });
    for (const { name, text } of files) writeFileSync(join(folder, name), text);
    return files.filter(({ role }) => role.endsWith('bound')).map(({ name }) => name);
  });
  const flags = ['-fsyntax-only', '-w', '-std=ibm', '-fodoslide'];
  expect(spawnSync('cobc', [...flags, ...sources], { cwd: folder, encoding: 'utf8' })).toMatchObject({
    stderr: '',
    status: 0,
  });
});
