import { expect, test } from 'vitest';
import { after, findingsOf, group, sequence, type Trial, value } from './fixture';

const text = (name: string, more = '') => value(name, 'string', { maxLength: 5 }, more);
const matched = (trial: Trial) => after(trial, { kind: 'match' }).links;
const fieldsIn = (links: Trial['links']) =>
  Object.fromEntries(Object.entries(links ?? {}).map(([path, { field }]) => [path, field]));

test('names match across case, prefixes, abbreviations and nesting', () => {
  const xml = sequence(
    text('customerNumber'),
    text('first_name'),
    group('address', '', text('line1'), text('line2'), text('postCode')),
    value('oldBalance', 'decimal'),
    value('totalAmount', 'decimal'),
    text('branch'),
  );
  const cobol = `05 CA-CUST-NO PIC X(5). 05 CA-FIRSTNAME PIC X(5). 05 CA-LAST-NAME PIC X(5).
    05 CA-ADDR-LINE-2 PIC X(5). 05 CA-ADDR-LINE-1 PIC X(5). 05 CA-PST-CD PIC X(5).
    05 CA-NEW-BALANCE PIC 9(5). 05 CA-TOT-AMT PIC 9(5).`;
  expect(fieldsIn(matched({ xml, cobol }))).toEqual({
    customerNumber: 'CA-CUST-NO',
    first_name: 'CA-FIRSTNAME',
    'address/line1': 'CA-ADDR-LINE-1',
    'address/line2': 'CA-ADDR-LINE-2',
    'address/postCode': 'CA-PST-CD',
    totalAmount: 'CA-TOT-AMT',
  });
});

test('the groups around decide between namesakes, and a tie is left to the user', () => {
  const xml = sequence(group('home', '', text('city')), group('work', '', text('city')), text('zip'));
  const cobol = `05 WORK. 10 CITY PIC X(5). 10 ZIP PIC X(5). 05 HOME. 10 CITY PIC X(5). 10 ZIP PIC X(5).`;
  expect(fieldsIn(matched({ xml, cobol }))).toEqual({ 'home/city': 'HOME.CITY', 'work/city': 'WORK.CITY' });
});

test('each message takes its own half of a record, and a type that cannot fit is no match', () => {
  const xml = sequence(text('name'), value('photo', 'base64Binary'));
  const cobol = `05 DATA-IN. 10 NAME PIC X(5). 10 PHOTO PIC 9. 05 DATA-OUT. 10 NAME PIC X(5).`;
  expect(fieldsIn(matched({ xml, cobol }))).toEqual({ name: 'DATA-IN.NAME' });
  expect(fieldsIn(matched({ xml, cobol, side: 'response' }))).toEqual({ name: 'DATA-OUT.NAME' });
});

test('conversions are proposed from level 88 names and sizes', () => {
  const xml = sequence(
    value('kind', 'string', { enumeration: ['savings', 'current'] }),
    value('isClosed', 'boolean'),
    value('gold', 'boolean'),
    value('opened', 'date'),
    value('changed', 'dateTime'),
  );
  const cobol = `05 KIND PIC 9. 88 KIND-CURRENT VALUE 1. 88 KIND-SAVINGS VALUE 2.
    05 STATE PIC X. 88 ST-OPEN VALUE 'O'. 88 ST-CLOSED VALUE 'C'. 05 GOLD PIC X.
    05 OPENED PIC S9(7) COMP-3. 05 CHANGED PIC X(26).`;
  expect(matched({ xml, cobol })).toEqual({
    kind: { field: 'KIND', values: { savings: '2', current: '1' } },
    isClosed: { field: 'STATE', values: { true: 'C', false: 'O' } },
    gold: { field: 'GOLD', values: { true: 'Y', false: 'N' } },
    opened: { field: 'OPENED', picture: 'YYYYDDD' },
    changed: { field: 'CHANGED', picture: 'YYYY-MM-DD-hh.mm.ss.ffffff' },
  });
});

test('names match across usual synonyms and suffixes, and not by chance', () => {
  const agents = ['agent1', 'agent2'].map((name) => group(name, '', text('line'), text('id')));
  const xml = sequence(
    value('dateOfBirth', 'date'),
    text('postalCode'),
    value('active', 'boolean'),
    text('state'),
    text('country'),
    ...agents,
    group('far', '', group('off', '', text('id'))),
  );
  const cobol = `05 C-DOB-YYYY-MM-DD PIC X(10). 05 C-ZIP PIC X(5). 05 C-ACTIVE-STATUS PIC X. 05 C-STATE-CD PIC X(5).
    05 C-COUNT PIC X(5). 05 C-LINE-1 PIC X(5). 05 C-LINE-2 PIC X(5). 05 C-ID PIC X(5).`;
  expect(fieldsIn(matched({ xml, cobol }))).toEqual({
    dateOfBirth: 'C-DOB-YYYY-MM-DD',
    postalCode: 'C-ZIP',
    active: 'C-ACTIVE-STATUS',
    state: 'C-STATE-CD',
  });
});

test('matches keep to one description of a storage, unless the contract has a choice', () => {
  const cobol = `05 BODY PIC X(10). 05 LOCK REDEFINES BODY. 10 STATE PIC X(5).
    05 PERSON REDEFINES BODY. 10 NAME PIC X(5). 10 CITY PIC X(5).`;
  const parts = [text('state'), text('name'), text('city')];
  expect(fieldsIn(matched({ xml: sequence(...parts), cobol }))).toEqual({ name: 'NAME', city: 'CITY' });
  const links = { state: { field: 'STATE' } };
  expect(matched({ xml: sequence(...parts), cobol, links })).toEqual(links);
  expect(Object.keys(matched({ xml: `<choice>${parts.join('')}</choice>`, cobol }) ?? {})).toHaveLength(3);
});

test.each([
  ['date', '10 A-CC PIC 99. 10 A-YY PIC 99. 10 A-MONTH PIC 99. 10 A-DAY PIC XX.', 'YYYYMMDD'],
  ['date', "10 MM PIC 99. 10 FILLER PIC X VALUE '/'. 10 DD PIC 99. 10 FILLER PIC X. 10 YR PIC 99.", 'MM/DD-YY'],
  ['dateTime', '10 D. 15 YEAR PIC 9(4). 15 DAY-NO PIC 999. 10 T. 15 HH PIC 99. 15 MM PIC 99.', 'YYYYDDDhhmm'],
])('a %s is matched to the group %s', (base, parts, picture) =>
  expect(matched({ xml: sequence(value('due', base)), cobol: `05 DUE. ${parts}` })).toEqual({
    due: { field: 'DUE', picture },
  }),
);

test('a date does not go to a group whose numbers it would spoil', () => {
  const trial = (parts: string, picture: string) =>
    findingsOf({ xml: sequence(value('a', 'date')), cobol: `05 G. ${parts}`, links: { a: { field: 'G', picture } } });
  expect([
    ...trial('10 Y PIC 9(4). 10 REST PIC 9(6).', 'YYYY-MM-DD'),
    ...trial('10 YMD PIC 9(8). 10 REST PIC 99.', 'YYYYMMDD'),
    ...trial('10 Y PIC 9(4) COMP. 10 REST PIC X(6).', 'YYYYMMDD'),
  ]).toEqual([
    expect.stringContaining('error: YYYY-MM-DD does not fill REST with digits.'),
    expect.stringContaining('error: YYYYMMDD does not fill REST with digits.'),
    expect.stringContaining('error: G can hold a only if'),
  ]);
});

test('matching leaves alone what the user has decided', () => {
  const trial = {
    xml: sequence(text('aaa'), text('bbb'), text('ccc'), text('ddd')),
    cobol: '05 AAA PIC X(5). 05 BBB PIC X(5). 05 CCC PIC X(5). 05 DDD PIC X(5).',
    links: { aaa: { field: 'BBB' }, ccc: { ignore: true } },
    constants: { DDD: 'x' },
  };
  expect(matched(trial)).toEqual(trial.links);
});

test('two groups of one build are linked in order, and a repeated one to its table', () => {
  const trial = after(
    {
      xml: sequence(group('line', 'maxOccurs="3"', text('one'), text('two'))),
      cobol: '05 T OCCURS 3. 10 A PIC X(5). 10 B PIC X(5).',
    },
    { kind: 'connect', node: 'line', field: 'T' },
  );
  expect(fieldsIn(trial.links)).toEqual({ line: 'T', 'line/one': 'A', 'line/two': 'B' });
  expect(findingsOf(trial)).toEqual([]);
});

test('single elements that are dropped on a table take one occurrence after another', () => {
  const trial = after(
    {
      xml: sequence(
        text('home'),
        text('work'),
        group('billing', '', text('city')),
        group('delivery', '', text('city')),
      ),
      cobol: '05 PHONE PIC X(5) OCCURS 2. 05 ADDR OCCURS 2. 10 CITY PIC X(5).',
    },
    ...['home', 'work'].map((node) => ({ kind: 'connect', node, field: 'PHONE' }) as const),
    ...['billing', 'delivery'].map((node) => ({ kind: 'connect', node, field: 'ADDR' }) as const),
  );
  expect(Object.values(fieldsIn(trial.links))).toEqual([
    'PHONE(1)',
    'PHONE(2)',
    'ADDR(1)',
    'CITY(1)',
    'ADDR(2)',
    'CITY(2)',
  ]);
  expect(findingsOf(trial)).toEqual([]);
});

test('a value cannot be dropped on a group', () => {
  const trial = { xml: sequence(text('a')), cobol: '05 G. 10 B PIC X.' };
  expect(() => after(trial, { kind: 'connect', node: 'a', field: 'G' })).toThrow('a is a value, and G is a group.');
});

test('a thousand fields with much the same names all find their own', () => {
  const numbers = Array.from({ length: 1000 }, (_, index) => index);
  const links = matched({
    xml: sequence(...numbers.map((number) => text(`customerAmount${number}`))),
    cobol: numbers.map((number) => `05 CUST-AMT-${999 - number} PIC X(5).`).join('\n'),
  });
  expect(Object.values(fieldsIn(links))).toEqual(numbers.map((number) => `CUST-AMT-${number}`));
});
