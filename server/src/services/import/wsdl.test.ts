import { expect, test } from 'vitest';
import { contractOf, findingsOf, readingOf, schemaOf, shapeOf } from './fixture';

const definitions = (content: string) => `<definitions targetNamespace="urn:w" xmlns="http://schemas.xmlsoap.org/wsdl/"
  xmlns:s="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:s12="http://schemas.xmlsoap.org/wsdl/soap12/"
  xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:w="urn:w" xmlns:t="urn:t">${content}</definitions>`;

const ELEMENTS = ['Ask', 'Answer', 'Tell', 'Sorry', 'Token'];
const ABSTRACT = `
  <types>${schemaOf(ELEMENTS.map((name) => `<xs:element name="${name}" type="xs:string"/>`).join(''))}</types>
  ${ELEMENTS.map((name) => `<message name="${name}"><part name="body" element="t:${name}"/></message>`).join('')}
  <message name="Both"><part name="token" element="t:Token"/><part name="body" element="t:Tell"/></message>
  <message name="Numbers"><part name="a" type="xs:int"/><part name="b" type="xs:date"/></message>
  <portType name="Desk">
    <operation name="Quote"><documentation>Gives
      a price.</documentation>
      <input message="w:Ask"/><output message="w:Answer"/><fault name="refused" message="w:Sorry"/></operation>
    <operation name="Notify"><input message="w:Both"/></operation>
    <operation name="Add"><input message="w:Numbers"/><output message="w:Numbers"/></operation>
  </portType>`;

const binding = (name: string, soap: string, use = 'literal') => `
  <binding name="${name}" type="w:Desk"><${soap}:binding style="document"/>
    <operation name="Quote"><${soap}:operation soapAction="urn:quote"/></operation>
    <operation name="Notify"><input><${soap}:header message="w:Both" part="token"/><${soap}:body/></input></operation>
    <operation name="Add"><${soap}:operation style="rpc"/><input><${soap}:body use="${use}" namespace="urn:rpc"/></input>
    </operation>
  </binding>`;

const SERVICE = `<service name="My_x0020_Broker">
  <port name="New" binding="w:B12"><s12:address location="http://example.com/12"/></port>
  <port name="Old" binding="w:B11"><s:address location="http://example.com/11"/></port></service>`;

const FILES = {
  'main.wsdl': definitions(`<import location="a/desk.wsdl"/>${binding('B11', 's')}${binding('B12', 's12')}${SERVICE}`),
  'a/desk.wsdl': definitions(`<import location="../main.wsdl"/>${ABSTRACT}`),
};

test('an operation has its faults, and does without one that cannot be read', () => {
  const faults = ['Sorry', 'Numbers', 'Sorry', 'Lost'].map((name) => `<fault name="failure" message="w:${name}"/>`);
  const text = definitions(ABSTRACT.replace(/<fault [^>]*>/, faults.join('')));
  const options = { operations: ['Quote'] };
  expect(contractOf(text, options).operations[0]?.faults.map(shapeOf)).toEqual(['Sorry:string']);
  expect(findingsOf(text, options)).toEqual([
    expect.stringMatching(/^warning .*A fault is left out.*one part/),
    expect.stringMatching(/^warning .*A fault is left out.*Lost/),
  ]);
});

test('a port gives its operations: document, one-way and rpc', () => {
  const contract = contractOf(FILES);
  expect(contract).toMatchObject({
    kind: 'wsdl',
    name: 'My Broker',
    binding: 'B11',
    endpoint: 'http://example.com/11',
  });
  const [quote, notify, add] = contract.operations;
  expect(quote).toMatchObject({
    action: 'urn:quote',
    documentation: 'Gives a price.',
    request: { name: 'Ask', namespace: 'urn:t' },
    response: { name: 'Answer' },
  });
  expect(notify).toMatchObject({ request: { name: 'Tell' }, response: undefined });
  expect([add!.request, add!.response!].map(shapeOf)).toEqual(['Add(a:int b:date)', 'AddResponse(a:int b:date)']);
  expect(add?.request).toMatchObject({ namespace: 'urn:rpc', children: [{ namespace: '' }, {}] });
  expect(findingsOf(FILES)).toEqual([expect.stringMatching(/^warning .*no fields, such as token of Notify/)]);
});

test('the port and the operations can be chosen, and what is on offer outlasts a wrong choice', () => {
  expect(contractOf(FILES, { port: 'New', operations: ['Add'] })).toMatchObject({
    soap: '1.2',
    operations: [{ name: 'Add' }],
  });
  const { contract, offered, diagnostics } = readingOf(FILES, { operations: ['Qoute'] });
  expect(contract).toBeUndefined();
  expect(offered).toMatchObject({ ports: ['New', 'Old'], operations: [{ name: 'Quote' }, {}, {}] });
  expect(diagnostics[0]?.message).toBe('This contract has no operation Qoute. Did you mean Quote?');
});

test('an operation that cannot be served is left out, unless it was asked for', () => {
  const encoded = definitions(ABSTRACT + binding('B11', 's', 'encoded'));
  expect(contractOf(encoded).operations.map(({ name }) => name)).toEqual(['Quote', 'Notify']);
  expect(findingsOf(encoded).at(-1)).toMatch(/^warning at s:body use="encoded".*Add uses SOAP encoding/);
  expect(findingsOf(encoded, { operations: ['Add'] })).toEqual([expect.stringMatching(/^error .*SOAP encoding/)]);

  const unbound = definitions(ABSTRACT.replace('"w:Numbers"/><output', '"w:Ask"/><output'));
  expect(findingsOf(unbound)).toEqual([
    expect.stringContaining('input of Notify has 2 parts'),
    expect.stringContaining('Add has the request element of an earlier operation, Quote'),
  ]);
});

test('an encoded array costs only its operation, and another flaw says which operation to do without', () => {
  const withType = (type: string) =>
    definitions(
      ABSTRACT.replace('type="xs:date"', `type="${type}" xmlns:e="http://schemas.xmlsoap.org/soap/encoding/"`) +
        binding('B11', 's'),
    );
  expect(contractOf(withType('e:Array')).operations.map(({ name }) => name)).toEqual(['Quote', 'Notify']);
  expect(findingsOf(withType('e:Array')).at(-1)).toMatch(/^warning at part name="b".*In Add, Array is SOAP encoding/);
  expect(findingsOf(withType('e:Array'), { operations: ['Add'] })).toEqual([expect.stringMatching(/^error .*Array/)]);
  expect(findingsOf(withType('t:Lost')).at(-1)).toMatch(/^error .*Or set "operations" to do without Add\.$/);
});

test('a port that misnames the only binding gets it', () => {
  const misnamed = definitions(ABSTRACT + binding('B11', 's') + SERVICE);
  expect(contractOf(misnamed).endpoint).toBe('http://example.com/12');
  expect(findingsOf(misnamed)[0]).toContain('There is no binding B12, so B11 is used');
});

test.each([
  [definitions(`<import location="http://example.com/s?wsdl=1"/>${binding('B', 's')}`), /put the name of the copy/],
  [definitions(''), /no port type/],
  ['<description xmlns="http://www.w3.org/ns/wsdl"/>', /WSDL 2.0/],
  ['<!DOCTYPE html>\n<html><br></html>', /web page/],
  ['{"openapi": "3.0.0"}', /not XML/],
  ['\r\n', /is empty/],
  ['<a>'.repeat(5000), /nested more than 200 deep/],
])('what is not a usable WSDL is refused: %#', (text, message) => {
  expect(findingsOf(text).at(-1)).toMatch(new RegExp(`^error [^]*${message.source}`));
});
