import { excerpt } from '../../text/prose';
import type { Location } from '../../text/span';
import type { Dtd, DtdModel } from './dtd';
import { Flaw } from './flaw';
import type { Model, Outline } from './outline';
import { type QualifiedName, XML, type XmlNode } from './xml-node';

/** Every element of a DTD or, given a document of it, the root of that. */
export function outlinesOfDtd(dtd: Dtd, root: XmlNode | undefined): [Outline, ...Outline[]] {
  const namespaces = namespacesOf(dtd, root);
  const nameFor = (written: string, place: Location, unprefixed: string): QualifiedName => {
    const colon = written.indexOf(':');
    if (colon < 0) return { namespace: unprefixed, name: written };
    const prefix = written.slice(0, colon);
    const namespace = namespaces.get(prefix);
    if (namespace !== undefined) return { namespace, name: written.slice(colon + 1) };
    const message = `Nothing gives the namespace of ${excerpt(written)}. Declare xmlns:${excerpt(prefix)} as a #FIXED attribute.`;
    throw new Flaw(place, 'contract-invalid', message);
  };

  const outlineOf = (written: string, place: Location): Outline => {
    const attributes = [...(dtd.attributes.get(written) ?? [])]
      .filter(([name]) => !/^(xmlns$|xmlns:|xsi:)/.test(name))
      .map(([name, attribute]) => ({ ...attribute, ...nameFor(name, place, '') }));
    const name = nameFor(written, place, namespaces.get('') ?? '');
    return { ...name, place, attributes, isGlobal: true, nillable: false, text: undefined, model: undefined };
  };
  const outlines = new Map([...dtd.elements].map(([written, { place }]) => [written, outlineOf(written, place)]));
  const modelOf = (model: DtdModel, owner: Outline): Model[] => {
    if (model.kind !== 'name') {
      const children = model.children.flatMap((child) => modelOf(child, owner));
      return children.length > 0 ? [{ ...model, children }] : [];
    }
    const outline = outlines.get(model.name);
    if (outline) return [{ kind: 'element', occurs: model.occurs, outline }];
    if (model.name === '#PCDATA') {
      owner.text = 'string';
      return [];
    }
    // A DTD need not declare every element that it names.
    const undeclared = outlineOf(model.name, model.place);
    undeclared.text = undeclared.attributes.length > 0 ? 'string' : 'anyType';
    outlines.set(model.name, undeclared);
    return modelOf(model, owner);
  };
  for (const [written, outline] of outlines) {
    const content = dtd.elements.get(written)?.content ?? 'EMPTY';
    if (content === 'ANY') outline.text = outline.attributes.length > 0 ? 'string' : 'anyType';
    else if (content !== 'EMPTY') [outline.model] = modelOf(content, outline);
  }

  const [first, ...others] = [...outlines.values()].filter(({ name }) => name === (root?.name ?? name));
  if (first) return [first, ...others];
  const message = `The DTD does not declare ${root?.name ?? 'any element'}. Add an ELEMENT declaration.`;
  throw new Flaw(root?.place ?? dtd.place, 'contract-invalid', message);
}

/** A DTD knows nothing of namespaces, but may give `xmlns` attributes their values. */
function namespacesOf(dtd: Dtd, root: XmlNode | undefined): Map<string, string> {
  const namespaces = new Map([['xml', XML], ...Object.entries(root?.prefixes.declared ?? {})]);
  for (const [name, attribute] of [...dtd.attributes.values()].flatMap((list) => [...list])) {
    const [prefix, value] = [name.slice('xmlns:'.length), attribute.fixed ?? attribute.default];
    if (/^xmlns($|:)/.test(name) && value !== undefined && !namespaces.has(prefix)) namespaces.set(prefix, value);
  }
  return namespaces;
}
