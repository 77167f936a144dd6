import { expect, test } from 'vitest';
import type { ContractOptions } from '../definition';
import type { ContractElement, ContractParticle } from './contract';
import { contractOf, type ContractTexts, findingsOf, readingOf, schemaOf, shapeOf } from './fixture';
import { keptFor, readContract } from './read';

const text = (name: string, more = '') => `<xs:element name="${name}" type="xs:string" ${more}/>`;
const typed = (name: string, type: string, more = '') => `<xs:element name="${name}" type="${type}" ${more}/>`;
const sequence = (particles: string, more = '') => `<xs:sequence ${more}>${particles}</xs:sequence>`;
const type = (name: string, content: string, more = '') =>
  `<xs:complexType name="${name}" ${more}>${content}</xs:complexType>`;
const root = (content: string) => `<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`;
const extension = (base: string, content: string) =>
  `<xs:complexContent><xs:extension base="${base}">${content}</xs:extension></xs:complexContent>`;
const restriction = (name: string, base: string, facets: Record<string, string | string[]>) => {
  const lines = Object.entries(facets).flatMap(([facet, values]) =>
    [values].flat().map((value) => `<xs:${facet} value="${value}"/>`),
  );
  return `<xs:simpleType name="${name}"><xs:restriction base="${base}">${lines.join('')}</xs:restriction></xs:simpleType>`;
};
const OPTIONAL = 'minOccurs="0"';
const ANY_NUMBER = 'minOccurs="0" maxOccurs="unbounded"';

const requestOf = (texts: ContractTexts, options?: ContractOptions) =>
  contractOf(texts, options).operations[0]!.request;
const shape = (definitions: string, options?: ContractOptions) => shapeOf(requestOf(schemaOf(definitions), options));
const findings = (definitions: string, options?: ContractOptions) => findingsOf(schemaOf(definitions), options);
const childrenOf = (definitions: string) => requestOf(schemaOf(definitions)).children as ContractElement[];

test('groups are kept only where they say something', () => {
  const choice = (particles: string) => `<xs:choice>${particles}</xs:choice>`;
  expect(
    shape(
      root(
        sequence(
          sequence(text('a') + text('gone', 'minOccurs="0" maxOccurs="0"')) +
            sequence(text('b') + text('c'), ANY_NUMBER) +
            choice(text('d') + choice(text('e') + sequence(text('f') + text('g')))) +
            choice(text('h') + text('i', OPTIONAL)) +
            sequence(text('j', 'maxOccurs="3"'), 'minOccurs="0" maxOccurs="2"') +
            sequence(text('k', 'minOccurs="2" maxOccurs="2"'), OPTIONAL),
        ),
      ),
    ).replaceAll(':string', ''),
  ).toBe('r(a (b c)* (d | e | (f g)) (h | i?)? j{0,6} (k{2,2})?)');
  expect(shape(root(`<xs:all>${text('a')}${text('b', OPTIONAL)}</xs:all>`))).toBe('r(a:string b:string?)');
});

test('references, extension and restriction are followed', () => {
  const definitions = `
    ${typed('r', 't:Narrow')} ${typed('when', 'xs:date', 'nillable="true"')}
    <xs:attribute name="global" type="xs:boolean"/>
    <xs:attributeGroup name="Marks"><xs:attribute name="id" type="xs:ID" use="required"/>
      <xs:attribute name="old"/><xs:attribute ref="t:global"/><xs:attribute ref="xml:lang"/></xs:attributeGroup>
    <xs:group name="Pair">${sequence(`<xs:element ref="t:when"/>${typed('price', 't:Money')}`)}</xs:group>
    ${type('Money', `<xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="in"/></xs:extension></xs:simpleContent>`)}
    ${type('Base', `${sequence(text('a', OPTIONAL))}<xs:attributeGroup ref="t:Marks"/>`)}
    ${type('Empty', `<xs:complexContent><xs:restriction base="t:Base"><xs:attribute name="old" use="prohibited"/></xs:restriction></xs:complexContent>`)}
    ${type('Narrow', extension('t:Empty', '<xs:group ref="t:Pair" maxOccurs="2"/>'))}`;
  const request = requestOf(schemaOf(definitions));
  expect(shapeOf(request)).toBe(
    'r(@id:ID @global:boolean? @lang:language? (when:date price:decimal(@in:string?)){1,2})',
  );
  expect(request.attributes.map(({ namespace }) => namespace)).toEqual([
    '',
    'urn:t',
    'http://www.w3.org/XML/1998/namespace',
  ]);
  expect(request.children).toMatchObject([
    {
      name: 'Pair',
      children: [
        { namespace: 'urn:t', nillable: true },
        { namespace: '', path: 'r/price', attributes: [{ path: 'r/price/@in' }] },
      ],
    },
  ]);
});

test('facets add up along a chain, and lists and unions are text', () => {
  const [code, amount, list, either, mixed, fixed] = childrenOf(`
    ${root(sequence(['Code', 'Amount', 'Codes', 'Either', 'Mixed'].map((name) => typed(name, `t:${name}`)).join('') + typed('v', 'xs:token', 'fixed=" 1 "')))}
    ${restriction('Short', 'xs:token', { length: '3', pattern: ['[A-Z]+', '\\d+'] })}
    ${restriction('Code', 't:Short', { enumeration: ['EUR', ' USD '], pattern: '...' })}
    ${restriction('Amount', 'xs:decimal', { totalDigits: '9', fractionDigits: '2', minExclusive: '0' })}
    ${restriction('None', 'xs:token', { enumeration: 'NONE' })}
    ${restriction('Codes', 't:AnyCodes', { maxLength: '4' })}
    <xs:simpleType name="AnyCodes"><xs:list itemType="t:Code"/></xs:simpleType>
    <xs:simpleType name="Either"><xs:union memberTypes="t:Code t:None"/></xs:simpleType>
    <xs:simpleType name="Mixed"><xs:union memberTypes="xs:date xs:dateTime"/></xs:simpleType>`).map(
    ({ value }) => value,
  );
  expect(code).toEqual({
    base: 'token',
    name: 'Code',
    minLength: 3,
    maxLength: 3,
    enumeration: ['EUR', 'USD'],
    patterns: ['[A-Z]+|\\d+', '...'],
  });
  expect(amount).toEqual({ base: 'decimal', name: 'Amount', totalDigits: 9, fractionDigits: 2, minExclusive: '0' });
  expect(list).toEqual({ base: 'string', name: 'Codes', variety: 'list', like: code });
  expect(either).toMatchObject({ base: 'token', enumeration: ['EUR', 'USD', 'NONE'] });
  expect(mixed).toMatchObject({ base: 'string', like: { base: 'date' } });
  expect(fixed).toMatchObject({ enumeration: ['1'] });
});

test('a substitution group is a choice, and an abstract type has a stand-in', () => {
  const definitions = `
    ${root(sequence(`<xs:element ref="t:means"/>${typed('shape', 't:Shape')}`))}
    ${typed('means', 'xs:int', 'abstract="true"')}
    <xs:element name="card" substitutionGroup="t:means"/> ${typed('cash', 'xs:short', 'substitutionGroup="t:card"')}
    ${type('Shape', sequence(text('a')), 'abstract="true"')}
    ${type('Disc', extension('t:Shape', sequence(text('b'))))} ${type('Box', extension('t:Shape', sequence(text('c'))))}`;
  expect(shape(definitions)).toBe('r((card:int | cash:short) shape(a:string b:string))');
  expect(findings(definitions)).toEqual([expect.stringMatching(/^warning at .*"Shape".*choose from Disc or Box/)]);
  const box = requestOf(schemaOf(definitions), { types: { Shape: 'Box' } }).children[1];
  expect(box).toMatchObject({ instanceType: { namespace: 'urn:t', name: 'Box' }, children: [{}, { name: 'c' }] });
  expect(findings(definitions, { types: { Shape: 'Ball' } })).toEqual([expect.stringContaining('Choose Disc or Box')]);
});

test('include, chameleon include, import and redefine bring other files in, even in a circle', () => {
  const files = {
    'main.xsd': schemaOf(
      `<xs:include schemaLocation="parts\\plain types.xsd"/>
       <xs:import namespace="urn:o" schemaLocation="https://example.com/v1/other.xsd"/>
       <xs:redefine schemaLocation="old.xsd">${type('Old', extension('t:Old', sequence(text('new'))))}</xs:redefine>
       ${root(sequence(typed('plain', 't:Plain') + '<xs:element ref="o:far"/>' + typed('old', 't:Old')))}`,
      'targetNamespace="urn:t" xmlns:t="urn:t" xmlns:o="urn:o"',
    ),
    'parts/plain types.xsd': schemaOf(
      type('Plain', sequence(typed('n', 'Count'))) + restriction('Count', 'xs:int', {}),
      'elementFormDefault="qualified"',
    ),
    'other.xsd': schemaOf(`<xs:import schemaLocation="main.xsd"/>${text('far')}`, 'targetNamespace="urn:o"'),
    'old.xsd': schemaOf(type('Old', sequence(text('was')))),
  };
  const { operations, files: published } = contractOf(files);
  expect(shapeOf(operations[0]!.request)).toBe('r(plain(n:int) far:string old(was:string new:string))');
  expect(operations[0]!.request.children).toMatchObject([
    { children: [{ namespace: 'urn:t' }] },
    { namespace: 'urn:o' },
    {},
  ]);
  expect(published).toHaveLength(4);
});

test('an import that is not at hand is an error only if something is needed from it', () => {
  const importing = (location: string, type: string) =>
    schemaOf(
      `<xs:import namespace="urn:o" schemaLocation="${location}"/>${root(sequence(typed('a', type, OPTIONAL)))}`,
      'xmlns:o="urn:o"',
    );
  expect(findingsOf(importing('http://example.com/o.xsd', 'o:T'))).toEqual([
    expect.stringMatching(
      /^error at xs:import.*type T is needed.*fetches nothing. Save a copy beside this file as o.xsd/,
    ),
  ]);
  expect(findingsOf(importing('o.xsd', 'xs:int'))).toEqual([expect.stringMatching(/^warning .*o.xsd was not found/)]);
  expect(readingOf(importing('o.xsd', 'o:T'), { omit: ['r/a'] }).contract).toBeDefined();
});

test.each([
  'http://example.com/a/o.xsd',
  '//example.com/a/o.xsd',
  '\\\\example.com\\a\\o.xsd',
  'file:////example.com/o.xsd',
])('the lookup is not asked for %s', (location) => {
  const asked: string[] = [];
  const main = {
    uri: 'file:///project/main.xsd',
    text: schemaOf(`<xs:include schemaLocation="${location}"/>${text('r')}`),
  };
  readContract(main, (uri) => void asked.push(uri));
  expect(asked).toEqual(['file:///project/o.xsd']);
});

test('recursion is cut at the nearest place where a message can do without it', () => {
  const tree = typed('r', 't:Node') + type('Node', sequence(text('v') + typed('child', 't:Node', ANY_NUMBER)));
  expect(shape(tree)).toBe('r(v:string -child)');
  expect(findings(tree)).toEqual([expect.stringMatching(/^warning at .*"child".*r\/child is inside.*Set "recursion"/)]);
  expect(shape(tree, { recursion: 2 })).toBe('r(v:string child(v:string child(v:string -child)*)*)');
  expect(findings(tree, { recursion: 0 })).toEqual([]);

  const through = (more: string) =>
    typed('r', 't:A') + type('A', sequence(typed('b', 't:B', more))) + type('B', sequence(typed('a', 't:A')));
  expect(shape(through(OPTIONAL))).toBe('r(-b)');
  expect(findings(through(OPTIONAL))).toEqual([expect.stringContaining('and so is r/b, which requires it')]);
  expect(findings(through(''))).toEqual([expect.stringMatching(/^error at .*"a".*no message could end/)]);
});

test('unnamed attributes and QNames are told of once', () => {
  const open = (name: string) => type(name, `${sequence(typed('code', 'xs:QName'))}<xs:anyAttribute/>`);
  expect(findings(root(sequence(typed('a', 't:A') + typed('b', 't:B'))) + open('A') + open('B'))).toEqual([
    expect.stringMatching(/^warning at xs:anyAttribute.*passed over/),
    expect.stringMatching(/^warning at xs:element name="code".*without the namespace/),
  ]);
});

test('a string whose white space is collapsed is a token', () => {
  const code = restriction('Code', 'xs:string', { whiteSpace: 'collapse', enumeration: ' A  B' });
  const [child] = childrenOf(root(sequence(typed('a', 't:Code'))) + code);
  expect(child?.value).toMatchObject({ base: 'token', enumeration: ['A B'] });
});

test('any, mixed content and untyped elements are told of', () => {
  const open = `<xs:element name="more" ${OPTIONAL}><xs:complexType>${sequence('<xs:any/>')}</xs:complexType></xs:element>`;
  const definitions =
    root(sequence(`${typed('note', 't:Prose')}<xs:element name="blob"/>${open}<xs:any ${OPTIONAL}/>`)) +
    type('Prose', sequence(text('b', ANY_NUMBER)), 'mixed="true"');
  expect(shape(definitions)).toBe('r(note:string blob:string -more -any)');
  expect(findings(definitions)).toEqual(
    ['Prose mixes text', 'blob may hold anything', 'so is r/more', 'r/(any) allows'].map((part): unknown =>
      expect.stringContaining(part),
    ),
  );
  expect(shape(root(sequence('<xs:any/>')))).toBe('r(-any!)');
  expect(findings(root(sequence('<xs:any/>')))).toEqual([expect.stringContaining('will not be valid')]);
});

/** Each level has ten elements of the next. */
function pyramid(levels: number, more: string, width = 10): string {
  const level = (at: number) =>
    Array.from({ length: width }, (_, n) => typed(`e${n}`, at < levels ? `t:L${at + 1}` : 'xs:int', more)).join('');
  return (
    typed('r', 't:L1') + Array.from({ length: levels }, (_, at) => type(`L${at + 1}`, sequence(level(at + 1)))).join('')
  );
}

test('a huge message keeps its nearest groups, all that fit, and those that are asked for', () => {
  const deep = `r${'/e1'.repeat(12)}`;
  const pathsOf = (node: ContractParticle): string[] =>
    node.kind === 'omitted' ? [] : [node.path, ...node.children.flatMap(pathsOf)];
  const [operation] = contractOf(schemaOf(pyramid(30, OPTIONAL, 3)), { keep: [`/${deep}[4]`] }).operations;
  const paths = operation ? pathsOf(operation.request) : [];
  expect(paths).toEqual(expect.arrayContaining([deep, 'r/e2/e2/e2/e2']));
  expect(paths).not.toContain(`r${'/e2'.repeat(12)}`);
  expect(paths.length).toBeGreaterThan(2200);
  expect(paths.length).toBeLessThan(3000);
});

test('a kept path goes past the depth and the recursion, through groups too', () => {
  const tree = `<xs:element name="r" type="t:T"/><xs:complexType name="T"><xs:choice minOccurs="0">
    <xs:element name="a" type="t:T"/><xs:element name="b" type="t:T"/></xs:choice></xs:complexType>`;
  expect(shape(tree, { depth: 0, keep: ['r/b/a'] })).toBe('r((-a | b((a(-depth) | -b)?))?)');
  expect(findings(tree, { recursion: 0, keep: ['r/c'] })).toEqual([expect.stringContaining('has room for r/c')]);
  const text = '<Body xmlns="http://schemas.xmlsoap.org/soap/envelope/"><r><b><a><x/></a></b><b><y/></b></r></Body>';
  const envelope = `<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/">${text}</Envelope>`;
  expect(keptFor({ uri: 'file:///a.xml', text: envelope }).paths).toEqual(['r/b/a/x', 'r/b/y']);
});

test('a wildcard may be omitted even where the message requires it', () => {
  const open = root(sequence(`${text('a')}<xs:any/>`));
  expect(findings(open, { omit: ['r/(any)'] })).toEqual([]);
  expect(shape(open, { omit: ['r/(any)'] })).toBe('r(a:string -option!)');
});

test('a huge message is cut, or refused if all of it is required', () => {
  expect(findings(pyramid(30, OPTIONAL))).toEqual([expect.stringMatching(/^warning .*such as r\/.*refused.*"keep"/)]);
  expect(shape(pyramid(30, OPTIONAL, 2), { depth: 1, omit: ['r/e1'] })).toBe('r(e0(-e0 -e1)? -e1)');
  expect(shape(pyramid(2, OPTIONAL, 1), { depth: 1 })).toBe('r(e0(e0:int?)?)');
  expect(findings(pyramid(30, ''))).toEqual([expect.stringMatching(/^error .*more than 30,000 elements/)]);
  expect(findings(pyramid(9, ANY_NUMBER, 1))).toEqual([expect.stringContaining('COBOL nests no more tables')]);
  expect(findings(pyramid(200, '', 1))).toEqual([expect.stringMatching(/^error .*inside 90 elements/)]);
  expect(findings(pyramid(1, '', 1), { omit: ['r/e0'] })).toEqual([expect.stringContaining('r/e0 is required')]);
  expect(findings(pyramid(1, '', 1), { omit: ['r/x'] })).toEqual([expect.stringContaining('No message has r/x')]);
});

test('groups that double at each step are refused', () => {
  const group = (at: number) =>
    `<xs:group name="G${at}">${sequence(at < 60 ? `<xs:group ref="t:G${at + 1}"/>`.repeat(2) : '')}</xs:group>`;
  const groups = Array.from({ length: 61 }, (_, at) => group(at)).join('');
  expect(findings(root('<xs:group ref="t:G0"/>') + groups)).toEqual([
    expect.stringContaining('more than 300,000 parts'),
  ]);
});

test('operations are made from the elements that are whole messages', () => {
  const element = (name: string) => typed(name, 't:T');
  const schema = schemaOf(
    ['QuoteRequest', 'QuoteResponse', 'Pay_RQ', 'Pay_RS', 'Ping', 'Part'].map(element).join('') +
      text('plain') +
      type('T', '') +
      type('User', sequence('<xs:element ref="t:Part"/>')),
  );
  const pairs = (options?: ContractOptions) =>
    contractOf(schema, options).operations.map(({ name, request, response }) => [name, request.name, response?.name]);
  expect(pairs()).toEqual([
    ['Quote', 'QuoteRequest', 'QuoteResponse'],
    ['Pay', 'Pay_RQ', 'Pay_RS'],
    ['Ping', 'Ping', 'Ping'],
  ]);
  expect(pairs({ request: 'Part', response: 'plain' })).toEqual([['Part', 'Part', 'plain']]);
  expect(findingsOf(schema, { request: 'Pnig' })).toEqual([expect.stringContaining('Did you mean Ping?')]);
});

test("a table's counter is read from Ferrite's own note", () => {
  const note = '<xs:annotation><xs:appinfo><dependingOn>N</dependingOn></xs:appinfo></xs:annotation>';
  expect(childrenOf(root(sequence(`<xs:element name="a" type="xs:int">${note}</xs:element>`)))[0]?.dependingOn).toBe(
    'N',
  );
});

test('siblings of one name have paths of their own', () => {
  const [first, , third] = childrenOf(root(sequence(text('a') + text('b') + text('a'))));
  expect([first?.path, third?.path]).toEqual(['r/a', 'r/a[2]']);
});

test.each([
  [typed('r', 't:Adress') + type('Address', ''), /"r".*no type Adress in the namespace urn:t. Did you mean Address/],
  [typed('r', 'T') + type('T', ''), /There is one in urn:t, so check the prefix/],
  [typed('r', 'u:T'), /Add xmlns:u/],
  [typed('r', 'xs:datetime'), /Did you mean dateTime/],
  [typed('r', 't:T') + type('T', extension('t:T', '')), /T is defined in terms of itself/],
  [typed('r', 't:S') + restriction('S', 't:S', {}), /S is defined in terms of itself/],
  [typed('r', 't:S') + restriction('S', 'xs:string', { maxLength: 'ten' }), /at xs:maxLength.*Make it a whole number/],
  [root(sequence(text('a', 'maxOccurs="many"'))), /a whole number or unbounded/],
  [root(sequence(text('a b'))), /not a name that XML allows/],
  [type('T', ''), /declares no element/],
  ['<xs:element name="r">', /not well-formed XML/],
])('a mistake is named: %s', (definitions, message) => {
  expect(findings(definitions)).toEqual([expect.stringMatching(message)]);
  expect(readingOf(schemaOf(definitions)).contract).toBeUndefined();
});

test('what editors leave around a file does no harm, and is not published', () => {
  const clean = `<?xml version="1.0"?>\r\n${schemaOf(text('r'))}`;
  expect(contractOf(`\uFEFF\r\n  ${clean}\r\n\x1a`).files[0]?.text).toBe(`${clean}\n`);
});
