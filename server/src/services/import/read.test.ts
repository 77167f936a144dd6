import fc from 'fast-check';
import { expect, test } from 'vitest';
import { validateXML } from 'xmllint-wasm';
import type { ContractParticle } from './contract';
import { contractOf, readingOf, schemaOf } from './fixture';

const TYPES = 4;
const occurs = fc.constantFrom(
  '',
  '',
  'minOccurs="0"',
  'maxOccurs="2"',
  'minOccurs="0" maxOccurs="unbounded"',
  'minOccurs="2" maxOccurs="3"',
);
const typeName = fc.nat(TYPES * 3).map((at) => (at < TYPES ? `t:T${at}` : 'xs:int'));

/** Each `#` becomes a number of its own, so that no content is ambiguous. */
const { group } = fc.letrec<{ particle: string; group: string }>((tie) => ({
  particle: fc.oneof(
    { maxDepth: 2 },
    fc
      .tuple(typeName, occurs, fc.constantFrom('', 'form="qualified"'))
      .map(([type, occurs, form]) => `<xs:element name="e#" type="${type}" ${occurs} ${form}/>`),
    tie('group'),
  ),
  group: fc
    .tuple(fc.constantFrom('sequence', 'choice'), occurs, fc.array(tie('particle'), { minLength: 1, maxLength: 3 }))
    .map(([kind, occurs, particles]) => `<xs:${kind} ${occurs}>${particles.join('')}</xs:${kind}>`),
}));

const schemas = fc
  .array(fc.tuple(group, fc.constantFrom('optional', 'required'), fc.boolean()), { minLength: TYPES, maxLength: TYPES })
  .map((types) => {
    const definitions = types.map(([content, use, isDerived], at) => {
      const own = `${content}<xs:attribute name="a#" type="xs:int" use="${use}"/>`;
      const derived = `<xs:complexContent><xs:extension base="t:T${at + 1}">${own}</xs:extension></xs:complexContent>`;
      return `<xs:complexType name="T${at}">${isDerived && at + 1 < TYPES ? derived : own}</xs:complexType>`;
    });
    return `<xs:element name="r#" type="t:T0"/>${definitions.join('')}`;
  });

/** Something that the tree allows. Deep down it has only what is required, to keep it small. */
function instanceOf(node: ContractParticle, pick: (below: number) => number, depth = 0): string {
  if (node.kind === 'omitted') return '';
  const { min, max } = node.occurs;
  const inside = (nodes: readonly ContractParticle[]) =>
    nodes.map((child) => instanceOf(child, pick, depth + 1)).join('');
  return Array.from({ length: Math.min(max, min + (depth < 4 ? pick(3) : 0)) }, () => {
    if (node.kind === 'element') {
      const attributes = node.attributes
        .filter(({ required }) => required || pick(2))
        .map(({ name }) => ` ${name}="1"`);
      const content = node.value ? '1' : inside(node.children);
      return `<${node.name} xmlns="${node.namespace}"${attributes.join('')}>${content}</${node.name}>`;
    }
    const branches = node.children.filter(({ kind }) => kind !== 'omitted');
    return inside(node.kind === 'choice' ? [branches[pick(branches.length)]!] : node.children);
  }).join('');
}

const pathsIn = (node: ContractParticle): string[] => [
  node.path,
  ...('children' in node ? node.children.flatMap(pathsIn) : []),
];

test('xmllint accepts whatever a tree allows, wherever it was cut', async () => {
  const options = fc.record({ recursion: fc.nat(1), depth: fc.option(fc.nat(3), { nil: undefined }) });
  const picks = fc.infiniteStream(fc.nat(1000));
  let count = 0;
  const cases = fc
    .sample(fc.tuple(schemas, options, picks), { seed: 11, numRuns: 60 })
    .flatMap(([text, options, picks], at) => {
      const definitions = text.replaceAll('#', () => String(count++)).replace(/T(\d)/g, `T${at}_$1`);
      const { contract, diagnostics } = readingOf(schemaOf(definitions), options);
      const request = contract?.operations[0]?.request;
      if (!request) expect(diagnostics[0]?.message).toMatch(/no message could end|is required, but|more than 30,000/);
      else expect(new Set(pathsIn(request)).size).toBe(pathsIn(request).length);
      const pick = (below: number) => (picks.next().value as number) % below;
      return request ? [{ definitions, xml: instanceOf(request, pick) }] : [];
    });
  expect(cases.length).toBeGreaterThan(30);
  const { errors } = await validateXML({
    xml: cases.map(({ xml }, at) => ({ fileName: `${at}.xml`, contents: xml })),
    schema: schemaOf(cases.map(({ definitions }) => definitions).join('')),
  });
  expect(errors.map(({ rawMessage }) => rawMessage)).toEqual([]);
});

test('a sample is valid by the schema that is written for it', async () => {
  const { element } = fc.letrec<{ element: string }>((tie) => ({
    element: fc
      .tuple(
        fc.constantFrom('a', 'b', 'c'),
        fc.constantFrom('', ' k="1"', ' k="x" j=""', ' xsi:nil="false"'),
        fc.oneof(
          { maxDepth: 3 },
          fc.constantFrom('', ' ', '1', '-0.5', '012', 'true', '2024-02-30', '2024-02-29', '24:00:01', 'x'),
          fc.array(tie('element'), { maxLength: 4 }).map((children) => children.join('')),
        ),
      )
      .map(([name, attributes, content]) => `<${name}${attributes}>${content}</${name}>`),
  }));
  const samples = fc
    .sample(fc.array(element, { minLength: 2, maxLength: 5 }), { seed: 11, numRuns: 80 })
    .map((children, at) => `<s${at}>${children.join('')}</s${at}>`);
  const xml = `<all xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${samples.join('\n')}</all>`;
  const { errors } = await validateXML({ xml, schema: contractOf(xml).files[0]!.text });
  expect(errors.map(({ rawMessage }) => rawMessage)).toEqual([]);
});

test('a damaged file gives a contract or an error with a place, and never an exception', () => {
  const dtd = fc.constant(
    '<!ENTITY % k "b|c"><!ELEMENT a (%k;)+><!ATTLIST a n (x|y) "x"><!ELEMENT b ANY><!ELEMENT c (a?)>',
  );
  const schema = schemas.map((text) => schemaOf(text.replaceAll('#', '')));
  const damage = fc.tuple(fc.nat(5000), fc.nat(12), fc.constantFrom('', '"', '<', '%', '&', '(', ':', '9'));
  fc.assert(
    fc.property(fc.oneof(dtd, schema), damage, (whole, [place, length, insert]) => {
      const at = place % whole.length;
      const text = whole.slice(0, at) + insert + whole.slice(at + length);
      const { contract, diagnostics } = readingOf(text, { depth: 2 });
      expect(contract === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
      for (const { start, end } of diagnostics) expect(0 <= start && start <= end && end <= text.length).toBe(true);
    }),
    { seed: 11, numRuns: 150 },
  );
});
