import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyse } from '../../cobol/analysis';
import { lookupOf } from '../../cobol/fixture';
import type { RecordField } from '../../cobol/records';
import { analyse as analysePli } from '../../pli/analysis';
import { wsdlOf } from '../contracts/wsdl';
import { Conversions } from '../conversion/conversion';
import type { ContractOptions } from '../definition';
import { serviceFrom } from '../fixture';
import { contractOf } from '../import/fixture';
import { pliSourceOf } from '../pli/source';
import { fieldsOf } from '../structures';
import { definitionOf } from '../validate';
import { valueTypeOf } from '../value-types';
import type { TopDownChoices } from './defaults';
import { groupElement, importedFrom, schemaWith, textsOf } from './fixture';
import { includeOf } from './include';
import { longestMatchOf } from './pattern';
import { isTopDown, type TopDownService, topDownServiceOf } from './service';
import version1 from './version-1.fixture.json';

const SEED = Number(process.env.FERRITE_SEED ?? 1);

const imported = (content: string, choices?: Partial<TopDownChoices>) =>
  importedFrom(schemaWith(groupElement('Doc', content)), choices);

/** The entries of the first copybook, each on one line. */
function entriesOf({ records }: TopDownService): string[] {
  const code = ([...records.values()][0]?.copybook ?? '').replace(/^ {6}\*.*/gm, '');
  return code
    .trim()
    .replace(/\s+/g, ' ')
    .split(/\.(?: |$)/)
    .slice(1, -1);
}

const text = (name: string, more = '') => `<xs:element name="${name}" type="xs:language" ${more}/>`;

function restricted(base: string, facets: string): string {
  const tags = facets
    .split(' ')
    .filter(Boolean)
    .map((facet) => facet.replace(/(\w+)=(.*)/, '<xs:$1 value="$2"/>'));
  return `<xs:element name="v"><xs:simpleType><xs:restriction base="xs:${base}">${tags.join('')}</xs:restriction></xs:simpleType></xs:element>`;
}

const leavesOf = (record: RecordField) => fieldsOf(record).filter(({ type }) => type);

/** Both languages read the first record without a word, and put every field in the same place. */
function expectSound(service: TopDownService): void {
  const [[record, declared] = []] = service.records;
  if (!record || !declared) throw new Error('There is no record.');
  const setting = { lookup: lookupOf([]), compilerOptions: 'ARITH(EXTEND)' };
  const include = includeOf(declared);
  expect(analyse({ uri: 'test:/A.cpy', text: declared.copybook }, setting).diagnostics).toEqual([]);
  expect(`${declared.copybook}${include}`.split('\n').filter((line) => !/^[ -~]{0,72}$/.test(line))).toEqual([]);
  const names = [...declared.names.values()];
  expect(new Set(names).size).toBe(names.length);
  const pli = pliSourceOf(analysePli({ uri: 'test:/A.inc', text: include }, { lookup: lookupOf([]) }));
  expect(pli.diagnostics).toEqual([]);
  const placesOf = (top: RecordField) => [top.length, ...leavesOf(top).map(({ offset, length }) => [offset, length])];
  expect(pli.records.map(({ field }) => placesOf(field))).toEqual([placesOf(record)]);
}

test.each([
  ['string', '', 'PIC X(255)'],
  ['string', 'maxLength=35', 'PIC X(35)'],
  ['string', 'minLength=300', 'PIC X(300)'],
  ['token', 'pattern=[A-Z]{2,2}[0-9]{2}[a-z]{1,30}', 'PIC X(34)'],
  ['short', '', 'PIC S9(4) COMP-5'],
  ['unsignedLong', '', 'PIC 9(18) COMP-5'],
  ['byte', '', 'PIC S9(3)'],
  ['int', 'minInclusive=0 maxExclusive=1000', 'PIC 9(3)'],
  ['positiveInteger', '', 'PIC 9(18)'],
  ['decimal', '', 'PIC S9(12)V9(6) COMP-3'],
  ['decimal', 'fractionDigits=2', 'PIC S9(16)V9(2) COMP-3'],
  ['decimal', 'totalDigits=18 fractionDigits=5 minInclusive=0', 'PIC 9(18)V9(5) COMP-3'],
  ['decimal', 'totalDigits=18 fractionDigits=17', 'PIC S9(14)V9(17) COMP-3'],
  ['decimal', 'minInclusive=-0.99 maxInclusive=0.99 fractionDigits=2', 'PIC SV9(2) COMP-3'],
  ['decimal', 'minExclusive=0 maxExclusive=100 fractionDigits=1', 'PIC 9(2)V9(1) COMP-3'],
  ['double', '', 'COMP-2'],
  ['date', '', 'PIC X(16)'],
  ['hexBinary', 'length=8', 'PIC X(8)'],
])('%s with %j is %s', (base, facets, clauses) => {
  const service = imported(restricted(base, facets));
  expect(entriesOf(service)).toEqual([`05 V ${clauses}`]);
  expectSound(service);
});

test.each([
  ['boolean', '', ['05 V PIC X', "88 V-TRUE VALUE 'Y'", "88 V-FALSE VALUE 'N'"]],
  ['base64Binary', 'maxLength=9', ['05 V-LENGTH PIC S9(9) COMP-5', '05 V PIC X(9)']],
  [
    'string',
    'enumeration=inStock enumeration=',
    ['05 V PIC X(7)', "88 V-IN-STOCK VALUE 'inStock'", '88 V-EMPTY VALUE SPACES'],
  ],
  ['int', 'enumeration=-1 enumeration=+020', ['05 V PIC S9(2)', '88 V-MINUS-1 VALUE -1', '88 V-20 VALUE 20']],
  [
    'string',
    'enumeration=A+ enumeration=A enumeration=A- enumeration=&lt; enumeration=B-1',
    [
      '05 V PIC X(3)',
      ...Object.entries({ 'A-PLUS': 'A+', A: 'A', 'A-MINUS': 'A-', LESS: '<', 'B-1': 'B-1' }).map(
        ([name, value]) => `88 V-${name} VALUE '${value}'`,
      ),
    ],
  ],
  ['string', 'enumeration=grün enumeration=rot', ['05 V PIC X(5)', "88 V-GRUEN VALUE 'GRUEN'", "88 V-ROT VALUE 'rot'"]],
])('%s with %j has more than one entry', (base, facets, entries) =>
  expect(entriesOf(imported(restricted(base, facets)))).toEqual(entries),
);

test('what may be absent, repeated, nil or chosen has a field that says so', () => {
  const service = imported(
    `${text('note', 'minOccurs="0" nillable="true"')} ${text('pair', 'minOccurs="2" maxOccurs="2"')}
     <xs:element name="price" maxOccurs="unbounded"><xs:complexType><xs:simpleContent><xs:extension base="xs:int">
       <xs:attribute name="ccy"/></xs:extension></xs:simpleContent></xs:complexType></xs:element>
     <xs:choice>${text('iban')}${text('card')}</xs:choice>`,
    { sizes: { text: 9, counts: { 'Doc/price': 7 } } },
  );
  expect(entriesOf(service)).toEqual([
    ...['05 NOTE-FLAG PIC X', "88 NOTE-PRESENT VALUE 'Y'", '05 NOTE-NIL-FLAG PIC X', "88 NOTE-IS-NIL VALUE 'Y'"],
    ...['05 NOTE PIC X(9)', '05 PAIR PIC X(9) OCCURS 2', '05 PRICE-COUNT PIC S9(9) COMP-5', '05 PRICE OCCURS 7'],
    ...['10 CCY-FLAG PIC X', "88 CCY-PRESENT VALUE 'Y'", '10 CCY PIC X(9)', '10 PRICE-VALUE PIC S9(9) COMP-5'],
    ...[
      '05 DOC-CHOICE PIC 9(1)',
      '88 IBAN-CHOSEN VALUE 1',
      '88 CARD-CHOSEN VALUE 2',
      '05 IBAN PIC X(9)',
      '05 CARD PIC X(9)',
    ],
  ]);
  expectSound(service);
});

test('a program sets conditions by their names, and calls an operation by a reserved word', () => {
  const content = `<xs:choice>${restricted('string', 'enumeration=new')}${text('other')}</xs:choice>`;
  const texts = textsOf(importedFrom(schemaWith(groupElement('Delete', '') + groupElement('DeleteResponse', content))));
  expect(texts['TPRV.cbl']).toMatch(/DO-DELETE\.[^]*SET V-CHOSEN TO TRUE\s+SET V-NEW TO TRUE/);
});

describe('content with no field', () => {
  const tree = `<xs:element name="Doc" type="T"/><xs:complexType name="T"><xs:sequence>
    <xs:element name="part" type="T" minOccurs="0"/>
    ${groupElement('open', '<xs:any minOccurs="0"/>', 'minOccurs="0"')}
    <xs:sequence minOccurs="0">${text('a')}${text('b')}</xs:sequence></xs:sequence></xs:complexType>`;
  const reading = (content: string, options: ContractOptions) => () => {
    const [operation] = importedFrom(schemaWith(tree), { options }).operations;
    const settings = { hostCodePage: 37, illegalCharacters: 'halt' } as const;
    return operation && new Conversions(operation.request, settings).fromXml(`<Doc xmlns="urn:t">${content}</Doc>`);
  };

  test.each([
    ['<part/>', { keep: ['Doc/part'] }],
    ['<part/>', { omit: ['Doc/part'] }],
    ['<open><x/></open>', { omit: ['Doc/open/(any)'] }],
  ])('%s is refused but for %j', (content, options) => {
    expect(reading(content, {})).toThrow(/part|open/);
    expect(reading(content, options)).not.toThrow();
  });

  test('an omitted group is passed over beside a cut', () =>
    expect(reading('<a/><b/>', { omit: ['Doc/(sequence)'] })).not.toThrow());

  test('the copybook names it', () =>
    expect(textsOf(importedFrom(schemaWith(tree)))['TQ01.cpy']).toContain('No field holds <part>.'));
});

describe('names', () => {
  const namesIn = (content: string) => entriesOf(imported(content)).map((entry) => entry.split(' ')[1]);

  test.each([
    ['customerIDNumber', 'CUSTOMER-ID-NUMBER'],
    ['date', 'DOC-DATE'],
    ['Größe', 'GROESSE'],
    ['Order_x0020_No_x002E_', 'ORDER-NO'],
    ['Сумма', 'SUMMA'],
    ['金額', 'ITEM'],
    ['_1st.line', '1ST-LINE'],
    ['_12', 'DOC-12'],
    ['EIBCALEN', 'DOC-EIBCALEN'],
    ['AccountingSupplierPartyIdentification', 'ACCNTNG-SPPLR-PARTY-IDNTFCTN'],
  ])('%s is %s', (element, name) => expect(namesIn(text(element))).toEqual([name]));

  test('elements of one name are told apart by where they differ', () => {
    const party = (name: string) => groupElement(name, groupElement('Postal', text('City')));
    expect(namesIn(party('Debtor') + party('Creditor')).filter((name) => name?.endsWith('CITY'))).toEqual([
      'DEBTOR-CITY',
      'CREDITOR-CITY',
    ]);
  });

  test('any tree of any names makes a sound record', () => {
    const word = fc.constantFrom(
      'id',
      'Count',
      'flag',
      'Value',
      'doc',
      'é',
      '中',
      '_1',
      'E5',
      'ws',
      'Operation',
      'Identification',
    );
    const name = fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(''));
    const occurs = fc.constantFrom('', 'minOccurs="0"', 'maxOccurs="2"', 'nillable="true" maxOccurs="2"');
    const { content } = fc.letrec<{ content: string; node: string }>((tie) => ({
      content: fc.array(tie('node'), { minLength: 1, maxLength: 4 }).map((nodes) => nodes.join('')),
      node: fc.oneof(
        { maxDepth: 3, depthSize: 'large' },
        fc.tuple(name, occurs).map(([one, more]) => text(one, more)),
        fc.tuple(name, tie('content'), occurs).map((parts) => groupElement(...parts)),
        fc
          .tuple(fc.constantFrom('choice', 'sequence'), tie('content'), fc.constantFrom(1, 2))
          .map(([kind, inner, max]) => `<xs:${kind} minOccurs="0" maxOccurs="${max}">${inner}</xs:${kind}>`),
      ),
    }));
    fc.assert(
      fc.property(content, (one) => expectSound(imported(one))),
      { seed: SEED, numRuns: 10 },
    );
  });
});

test('nesting past level 49 loses groups, and no field or table', () => {
  const nested = Array.from({ length: 60 }).reduce<string>(
    (inner, _, index) => groupElement(`g${index}`, text(`f${index}`) + inner, index % 20 === 0 ? 'maxOccurs="2"' : ''),
    '',
  );
  const service = imported(nested);
  const entries = entriesOf(service);
  expect(Math.max(...entries.map((entry) => parseInt(entry)))).toBe(49);
  expect(entries.filter((entry) => / F\d+ |OCCURS/.test(entry)).length).toBe(63);
  expectSound(service);
});

describe('sizes', () => {
  const lists = groupElement(
    'a',
    groupElement('b', text('c', 'maxOccurs="9999"'), 'maxOccurs="unbounded"'),
    'maxOccurs="unbounded"',
  );
  const sizeOf = (service: TopDownService) => service.operations[0]?.request.record.length ?? Infinity;

  test('the defaults shrink until the record fits the runtime, and say what was cut', () => {
    expect(sizeOf(imported(lists, { runtime: 'ims' }))).toBeLessThan(32_756);
    const service = imported(lists);
    expect(sizeOf(service)).toBeLessThan(2 ** 24);
    expect(service.openSizes).toContainEqual(expect.objectContaining({ path: 'Doc/a/b/c', size: 100, declared: 9999 }));
  });

  test('what the contract bounds is kept while it fits', () =>
    expect(entriesOf(imported(text('c', 'maxOccurs="9999"')))).toContain('05 C PIC X(255) OCCURS 9999'));

  test.each([
    [{ counts: { 'Doc/a/b/c': 9999, 'Doc/a': 99 } }, /^sizes: Doc takes .* Lower the sizes/],
    [{ counts: { 'Doc/b': 2 } }, /no list at Doc\/b\. Did you mean Doc\/a/],
    [{ digits: 3, decimals: 4 }, /more decimals than digits/],
  ])('%j is refused', (sizes, message) => expect(() => imported(lists, { sizes })).toThrow(message));

  test.each([
    ['(ab|c{3})?x', 4],
    ['[a-z-[aeiou]]{2}\\p{L}\\]', 4],
    ['a{2,}', Infinity],
    ['(a*){0}b', 1],
    ['[(+*]\\d{1,3}', 4],
  ])('%s matches at most %d characters', (pattern, length) => expect(longestMatchOf(pattern)).toBe(length));
});

test('a version 1 file keeps its meaning, and its fingerprint', () => {
  const read = definitionOf(version1);
  if (!('definition' in read) || read.definition.scenario !== 'top-down') throw new Error(JSON.stringify(read));
  const contract = contractOf(schemaWith(groupElement('Doc', text('line', 'maxOccurs="unbounded"'))));
  const made = topDownServiceOf(read.definition, contract);
  if (!('service' in made) || !isTopDown(made.service)) throw new Error(JSON.stringify(made));
  expect(made.service.definition).toEqual(version1);
  expect(entriesOf(made.service)).toEqual(['05 DOC-LINE-COUNT PIC S9(9) COMP-5', '05 DOC-LINE PIC X(12) OCCURS 3']);
});

test('a contract that was made bottom-up imports back to an equivalent record', () => {
  const digits = fc.integer({ min: 1, max: 9 });
  const sign = fc.constantFrom('', 'S');
  /** The first kinds come back with the same bytes. The contract does not say how the others were stored. */
  const exact = [
    fc.integer({ min: 1, max: 300 }).map((length) => `PIC X(${length})`),
    fc.tuple(sign, digits).map(([s, whole]) => `PIC ${s}9(${whole})`),
    fc.tuple(sign, digits, digits).map(([s, whole, scale]) => `PIC ${s}9(${whole})V9(${scale}) COMP-3`),
    fc.tuple(sign, fc.constantFrom(4, 9, 18)).map(([s, whole]) => `PIC ${s}9(${whole}) COMP-5`),
    fc.tuple(sign, digits).map(([s, whole]) => `PIC ${s}9(${whole}) COMP-3`),
    fc.tuple(sign, digits, digits).map(([s, whole, scale]) => `PIC ${s}9(${whole})V9(${scale}) COMP-5`),
    fc.constantFrom('COMP-1', 'COMP-2'),
  ];
  const others = fc.constantFrom('PIC S9(7) COMP', 'PIC 9(5)V99', 'PIC ZZ9.99-', 'PIC S9(3) SIGN LEADING SEPARATE');
  const occurs = fc.constantFrom('', '', ' OCCURS 3');
  const fields = (storage: fc.Arbitrary<string>) => fc.array(fc.tuple(storage, occurs), { minLength: 1, maxLength: 4 });
  const record = fc.boolean().chain((isExact) => {
    const storage = fc.oneof(...exact, ...(isExact ? [] : [others]));
    return fc.tuple(fc.constant(isExact), fc.array(fc.tuple(occurs, fields(storage)), { minLength: 1, maxLength: 3 }));
  });
  const property = fc.property(record, fc.nat(2), ([isExact, groups], least) => {
    const lines = groups.flatMap(([repeat, inner], group) => [
      `05 PART-${group}${group === groups.length - 1 ? ` OCCURS ${least} TO 9 DEPENDING ON HOW-MANY` : repeat}.`,
      ...inner.map(([storage, more], index) => `10 A-VERY-LONG-NAME-OF-ITEM-${group}-${index}${more}\n ${storage}.`),
    ]);
    const original = serviceFrom(['01 ACCOUNT-AREA.', '05 HOW-MANY PIC 99.', ...lines].join('\n'));
    const [back] = importedFrom(wsdlOf(original)).operations;
    const factsOf = (top: RecordField) =>
      fieldsOf(top).map(({ name, type, occurs, offset, length }) => {
        const value = type && valueTypeOf(type);
        return {
          name,
          value: value && 'scale' in value ? [value.min, value.max] : value,
          most: occurs?.max,
          ...(isExact && { offset, length }),
        };
      });
    expect(back && factsOf(back.request.record)).toEqual(factsOf(original.request.record));
    expect(back?.response?.record).toBe(back?.request.record);
    const table = back?.request.root.kind === 'group' ? back.request.root.children.at(-1) : undefined;
    expect(table?.repeat).toMatchObject({ min: least, max: 9, counter: { name: 'HOW-MANY' } });
  });
  fc.assert(property, { seed: SEED, numRuns: 25 });
});

test('its level 88 names come back too, but for those that are more than plain values that fit', () => {
  const original = serviceFrom(`01 R.
    05 STATE PIC XX. 88 IS-OPEN VALUE 'o' "a'" X'00' SPACES.
    05 SCORE PIC S99V9. 88 IS-LOW VALUE -1.5 THRU 3 ZERO.`);
  const notes = ["A VALUE 'abc'", 'B VALUE 1', "C VALUE 'a'. COPY X", "D VALUE 'a' THRU", "E VALUE '\n'", 'F VALUE'];
  const wsdl = wsdlOf(original).replace('<level88>', `${notes.map((one) => `<level88>${one}</level88>`).join('')}$&`);
  expect(entriesOf(importedFrom(wsdl))).toEqual([
    '05 STATE PIC X(2)',
    `88 IS-OPEN VALUE 'o' "a'" X'00' SPACES`,
    '05 SCORE PIC S9(2)V9(1) COMP-3',
    '88 IS-LOW VALUE -1.5 THRU 3 ZERO',
  ]);
});
