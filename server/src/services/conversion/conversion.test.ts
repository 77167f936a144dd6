import { expect, test } from 'vitest';
import { contractOf, schemaOf } from '../import/fixture';
import { topDownDefaults } from '../top-down/defaults';
import { topDownServiceOf } from '../top-down/service';
import { Conversions } from './conversion';

/** For an element `r` with this content, in which `<a/>` and `<a ?/>` stand for a required and an optional number. */
function conversionsFor(content: string): Conversions {
  const elements = content.replace(/<(\w)( \?)?\/>/g, (_, name, optional) => {
    return `<xs:element name="${name}" type="xs:int"${optional ? ' minOccurs="0"' : ''}/>`;
  });
  const contract = contractOf(
    schemaOf(`<xs:element name="r"><xs:complexType>${elements}</xs:complexType></xs:element>`, ''),
  );
  const made = topDownServiceOf(topDownDefaults(contract, { contract: 'r.xsd', runtime: 'batch' }), contract);
  const mapping = 'service' in made ? made.service.operations[0]?.request : undefined;
  if (!mapping) throw new Error('The schema cannot be imported.');
  return new Conversions(mapping, { hostCodePage: 1140, illegalCharacters: 'filter' });
}

const ONE_OR_BOTH = '<xs:choice><xs:sequence><a/><b ?/></xs:sequence><b/></xs:choice>';

test.each([
  [ONE_OR_BOTH, '<b>2</b>', '{"b":2}'],
  [ONE_OR_BOTH, '<a>1</a><b>2</b>', '{"a":1,"b":2}'],
  ['<xs:sequence><a/><b/><a/></xs:sequence>', '<a>1</a><b>2</b><a>3</a>', '{"a":[1,3],"b":2}'],
  ['<xs:sequence><xs:sequence minOccurs="0"><a/><b/></xs:sequence><b/></xs:sequence>', '<b>2</b>', '{"b":[2]}'],
])('a name that stands twice in %s finds its place', (content, xml, json) => {
  const conversions = conversionsFor(content);
  expect(conversions.toJson(conversions.fromXml(`<r>${xml}</r>`))).toBe(json);
  expect(conversions.toXml(conversions.fromJson(json))).toBe(`<r>${xml}</r>`);
});

test.each([
  [[2, 2], [1, 3], { 2: '1 1', 4: '3 1' }, [1, 7]],
  [[1, 2], [2, 3], { 3: '3', 4: '2 2' }, [1, 7]],
  [[3, 3], [3, 4], { 9: '3 3 3', 10: '4 3 3' }, [8, 13]],
])('a sequence that comes %j times shares out elements that come %j times', (outer, inner, shares, refused) => {
  const occurs = ([min, max]: number[]) => `minOccurs="${min}" maxOccurs="${max}"`;
  const conversions = conversionsFor(
    `<xs:sequence ${occurs(outer)}><xs:element name="a" type="xs:int" ${occurs(inner)}/><b ?/></xs:sequence>`,
  );
  const read = (count: number) => conversions.toJson(conversions.fromXml(`<r>${'<a>1</a>'.repeat(count)}</r>`));
  const sharesIn = (json: string) => json.match(/\[[1,]+]/g)?.map((list) => list.split(',').length);
  for (const [count, share] of Object.entries(shares)) expect(sharesIn(read(Number(count)))?.join(' ')).toBe(share);
  for (const count of refused) expect(() => read(count)).toThrow(/too seldom|too many/);
});

test.each([
  ['{"a":1,"b":2}', 'r/b: An alternative to this element has come already.'],
  ['{}', 'r/a: This element or one of its alternatives is required.'],
  ['{"a":1.5}', 'r/a: The value must be a whole number, with no point.'],
  ['{"a":{}}', 'r/a: The value is not a valid number.'],
  ['[]', 'r: It is a group, so give an object.'],
])('%s is refused', (json, message) => {
  expect(() => conversionsFor('<xs:choice><a/><b/></xs:choice>').fromJson(json)).toThrow(message);
});
