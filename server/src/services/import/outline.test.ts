import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import { contractOf, type ContractTexts, findingsOf, schemaOf, shapeOf } from './fixture';

const shape = (texts: ContractTexts) => contractOf(texts).operations.map(({ request }) => shapeOf(request));

async function faultsOf(texts: ContractTexts, document: string): Promise<string[]> {
  const [schema, ...preload] = contractOf(texts).files.map(({ uri, text }) => ({
    fileName: uri.replace(/^.*\//, ''),
    contents: text,
  }));
  const { errors } = await validateXML({ xml: document, schema: schema!, preload });
  return errors.map(({ message }) => message);
}

const ORDER = `<order xmlns="urn:o" xmlns:p="urn:p" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" id="007" p:mark="x">
  <placed>2024-02-29</placed> <due>2023-02-29</due> <at>2024-01-01T10:00:00Z</at> <rush>true</rush>
  <line n="1"><price>1.50</price><note xsi:nil="true"/></line>
  <line><code>12345678901</code><price>2</price></line>
  <p:party><p:name xml:lang="en">A</p:name><local xmlns="">1</local></p:party>
  <log><in/><out/><in/></log>
</order>`;

test('a sample gives types, repeats and what is optional, and is valid by the schemas that are written for it', async () => {
  expect(shape(ORDER)).toEqual([
    'order(@id:string @mark:string placed:date due:string at:dateTime rush:boolean ' +
      'line(@n:int? code:long? price:decimal note:string?)+ party(name:string(@lang:language) local:int) ' +
      'log((in:string | out:string)*))',
  ]);
  expect(findingsOf(ORDER)).toEqual([expect.stringMatching(/^warning at order.*guessed from this sample/)]);
  expect(await faultsOf(ORDER, ORDER)).toEqual([]);
  expect(await faultsOf(ORDER, ORDER.replace('1.50', 'dear'))).toEqual([expect.stringContaining('dear')]);
});

test('a SOAP message is a sample of its body', () => {
  const envelope = 'http://schemas.xmlsoap.org/soap/envelope/';
  expect(shape(`<e:Envelope xmlns:e="${envelope}"><e:Header/><e:Body><a>1</a></e:Body></e:Envelope>`)).toEqual([
    'a:int',
  ]);
});

const DTD = {
  'memo.dtd': `<?xml version="1.0"?><!-- a memo's parts -->
    <!ENTITY % people SYSTEM "people.ent"> %people;
    <!ENTITY % draft "IGNORE"> <!ENTITY firm "Smith &amp; Co&#46;">
    <![%draft;[ <!ELEMENT memo EMPTY> <![INCLUDE[ ]]> ]]>
    <![ INCLUDE [ <!ELEMENT memo (%who;, (text | mark)*, reply?)> ]]>
    <!ATTLIST memo xmlns CDATA #FIXED "urn:m" id ID #REQUIRED rank (low|high) "low" by CDATA #FIXED '&firm;'>
    <!ELEMENT text (#PCDATA | mark)*> <!ELEMENT mark EMPTY> <!ELEMENT reply (text, reply?)>`,
  'people.ent': '<!ENTITY % who "from, to+"> <!ELEMENT from (#PCDATA)> <!ELEMENT to (#PCDATA)>',
};

test('a DTD is read with its entities, sections and other files', async () => {
  expect(shape(DTD)).toEqual([
    'memo(@id:ID @rank:NMTOKEN? @by:string? from:string to:string+ (text:string | mark)* reply(text:string -reply)?)',
  ]);
  expect(contractOf(DTD).operations[0]?.request).toMatchObject({
    namespace: 'urn:m',
    attributes: [{}, { default: 'low', value: { enumeration: ['low', 'high'] } }, { fixed: 'Smith & Co.' }],
  });
  expect(findingsOf(DTD)).toEqual([
    expect.stringMatching(/^warning at text .*mixes text/),
    expect.stringMatching(/^warning at reply .*memo\/reply\/reply is inside/),
  ]);
  expect(await faultsOf(DTD, '<memo xmlns="urn:m" id="a"><from/><to/><text>A<mark/></text></memo>')).toEqual([]);
});

test('an element that a DTD names and does not declare is text', () => {
  expect(shape('<!ELEMENT a (b, b?)>')).toEqual(['a(b:string b:string?)']);
  expect(findingsOf('<!ELEMENT a (b)>')).toEqual([expect.stringMatching(/^warning at b\).*taken as text/)]);
});

test('a document is read by its DTD if that is at hand, and otherwise as a sample', () => {
  const document = '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY one "1">]><a><b>&one;</b></a>';
  expect(shape({ 'a.xml': document, 'a.dtd': '<!ELEMENT b (#PCDATA)><!ELEMENT a (b*)>' })).toEqual(['a(b:string*)']);
  expect(shape(document)).toEqual(['a(b:int)']);
  expect(shape({ 'a.xml': document.replace('&one;', '&far;'), 'a.dtd': '<!ENTITY far "true">' })).toEqual([
    'a(b:boolean)',
  ]);
});

test("a schema's own DOCTYPE gives it entities", () => {
  const doctype = `<!-- <!DOCTYPE no> --><!DOCTYPE schema PUBLIC "-//x" "http://example.com/x.dtd" [<!ENTITY ns 'urn:e'>]>`;
  expect(
    contractOf(doctype + schemaOf('<xs:element name="r" type="xs:int"/>', 'targetNamespace="&ns;"')).namespace,
  ).toBe('urn:e');
});

const doubling = (mark: string, reference: string) =>
  Array.from(
    { length: 40 },
    (_, at) => `<!ENTITY ${mark} e${at} "${at ? `${reference}e${at - 1};`.repeat(2) : 'ha'}">`,
  ).join('');

test.each([
  [`<!DOCTYPE a [${doubling('', '&')}]><a>&e39;</a>`, /entities of this DTD make more than/],
  [doubling('%', '%'), /entities of this DTD make more than/],
  [`<!DOCTYPE a [${doubling('', '&')}]><a>${'&e15;'.repeat(20)}</a>`, /entities of this file make more than/],
  ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', /in terms of itself/],
  ['<!ENTITY % e "&#37;e;"> %e;', /nested more than 40 deep/],
  ['<!DOCTYPE a [<!ENTITY e SYSTEM "other.txt">]><a>&e;</a>', /stands for a file/],
  ['<!ENTITY % e SYSTEM "other.txt"><!ENTITY f "%e;">', /only between declarations/],
  [`<!ELEMENT a ${'('.repeat(5000)}`, /more than 100 definitions deep/],
  ['<!ELEMENT a (b, c | d)>', /at \| d\).*has \| where it needs , or \)/],
  ['<!ELEMENT x:a EMPTY>', /Declare xmlns:x/],
])('a DTD is refused: %#', (text, message) => {
  expect(findingsOf({ 'a.xml': text, 'other.txt': 'private' })).toEqual([expect.stringMatching(message)]);
});
