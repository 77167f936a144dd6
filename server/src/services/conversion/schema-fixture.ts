import type { Random } from '../cobol/agreement-fixture';

/** A piece of a schema, and a way to make content that is valid for it. */
interface Piece {
  readonly xsd: string;
  readonly make: () => string;
}

/** A built-in type, its facets, and values that meet them. */
const TYPES: readonly (readonly [base: string, facets: Record<string, string | number>, ...values: string[]])[] = [
  ['string', { maxLength: 12 }, '', 'a &amp; &lt;b> &quot;', ' é€', 'x&#9;y&#10;z'],
  ['string', { minLength: 2, maxLength: 6 }, 'ab', 'a  b c'],
  ['token', { maxLength: 5 }, '  a   b ', 'abcde'],
  ['normalizedString', { maxLength: 9 }, 'a&#9;b', 'c'],
  ['token', { enumeration: 'RED|dark blue|é' }, 'RED', ' dark  blue', 'é'],
  ['string', { pattern: '[A-Z]{2}\\d{2,3}(-[^\\s])?', maxLength: 12 }, 'AB12', 'XY007-é'],
  ['duration', {}, 'P1Y2D', '-PT0.5S'],
  ['gYear', {}, '2024', '0999+01:00'],
  ['int', {}, '0', '-2147483648', '+2147483647', '007'],
  ['int', { enumeration: '1|-20|300' }, '01', '-20', '300'],
  ['unsignedByte', { minExclusive: 3, maxInclusive: 200 }, '4', '200'],
  ['integer', { minInclusive: -15, maxExclusive: -2 }, '-15', '-3'],
  ['decimal', { totalDigits: 5, fractionDigits: 2 }, '-999.99', '.5', '12345', '1.10', '0.01'],
  ['decimal', { fractionDigits: 3, minInclusive: '0.05', maxInclusive: '7.5' }, '0.05', '7.500', '1'],
  ['double', {}, '0', '1.5E3', '-0.125'],
  ['boolean', {}, 'true', 'false', '1', '0'],
  ['date', {}, '2024-02-29', '1900-12-31Z', '0001-01-01-14:00'],
  ['time', {}, '00:00:00', '23:59:59.125+05:30', '24:00:00Z'],
  ['dateTime', {}, '2000-02-29T01:02:03', '1999-12-31T23:59:59.000001Z'],
  ['base64Binary', { maxLength: 7 }, '', 'AA==', '/+8=', 'QUJD RA==', 'AAECAwQFBg=='],
  ['hexBinary', { minLength: 1, maxLength: 3 }, '00', 'fF20', '0A0b0C'],
];

/** A random schema of one element, `Root`, and a maker of messages that are valid for it. */
export function randomSchema(random: Random, size: number): Piece {
  const pick = <Item>(items: readonly Item[]): Item => items[random(items.length)] as Item;
  const some = <Item>(most: number, make: () => Item, least = 0) =>
    Array.from({ length: least + random(most - least + 1) }, make);
  let names = 0;
  let types = random(TYPES.length);

  const simple = () => {
    const index = types++ % TYPES.length;
    return { type: `t:T${index}`, make: () => pick(TYPES[index]?.slice(2) as string[]) };
  };

  function attribute(): Piece {
    const [name, { type, make }] = [`a${++names}`, simple()];
    const [isRequired, isQualified] = [random(2) === 0, random(4) === 0];
    const settings = `${isRequired ? ' use="required"' : ''}${isQualified ? ' form="qualified"' : ''}`;
    return {
      xsd: `<xs:attribute name="${name}" type="${type}"${settings}/>`,
      make: () => (isRequired || random(2) === 0 ? ` ${isQualified ? 't:' : ''}${name}="${make()}"` : ''),
    };
  }

  function element(depth: number, occurs: string): Piece {
    const name = `e${++names}`;
    const [isNillable, isQualified] = [random(5) === 0, random(5) > 0];
    const attributes = random(3) === 0 ? some(2, attribute, 1) : [];
    const declared = attributes.map(({ xsd }) => xsd).join('');
    const value = depth > 0 && random(3) === 0 ? undefined : simple();
    const content = value ?? group(depth - 1, '');
    const type =
      'xsd' in content
        ? content.xsd + declared
        : `<xs:simpleContent><xs:extension base="${content.type}">${declared}</xs:extension></xs:simpleContent>`;
    const settings = `${occurs} nillable="${String(isNillable)}" form="${isQualified ? '' : 'un'}qualified"`;
    const tag = `${isQualified ? 't:' : ''}${name}`;
    return {
      xsd: `<xs:element name="${name}"${settings}><xs:complexType>${type}</xs:complexType></xs:element>`,
      make: () => {
        const start = `<${tag}${attributes.map(({ make }) => make()).join('')}`;
        return isNillable && random(3) === 0 ? `${start} xsi:nil="true"/>` : `${start}>${content.make()}</${tag}>`;
      },
    };
  }

  function group(depth: number, occurs: string, children = some(3, () => particle(depth), 2)): Piece {
    const kind = children.length <= 3 && random(2) === 0 ? 'choice' : 'sequence';
    return {
      xsd: `<xs:${kind}${occurs}>${children.map(({ xsd }) => xsd).join('')}</xs:${kind}>`,
      make: () => (kind === 'choice' ? [pick(children)] : children).map(({ make }) => make()).join(''),
    };
  }

  function particle(depth: number): Piece {
    const [min = 1, max = 1] = pick(['11', '11', '11', '01', '01', '02', '13', '22', '23']).split('').map(Number);
    const occurs = ` minOccurs="${min}" maxOccurs="${max}"`;
    const { xsd, make } = depth > 0 && random(3) === 0 ? group(depth - 1, occurs) : element(depth, occurs);
    return { xsd, make: () => some(max, make, min).join('') };
  }

  const content = group(
    0,
    '',
    Array.from({ length: size }, () => particle(3)),
  );
  const simpleTypes = TYPES.map(([base, facets], index) => {
    const listed = Object.entries(facets).flatMap(([name, value]) =>
      String(value)
        .split('|')
        .map((one) => `<xs:${name} value="${one}"/>`),
    );
    return `<xs:simpleType name="T${index}"><xs:restriction base="xs:${base}">${listed.join('')}</xs:restriction></xs:simpleType>`;
  });
  return {
    xsd:
      '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t" xmlns:t="urn:t">' +
      `${simpleTypes.join('')}<xs:element name="Root"><xs:complexType>${content.xsd}</xs:complexType></xs:element></xs:schema>`,
    make: () =>
      `<t:Root xmlns:t="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">${content.make()}</t:Root>`,
  };
}
