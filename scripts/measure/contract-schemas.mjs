import { memoryPages, validateXML } from 'xmllint-wasm';

const XSD = 'http://www.w3.org/2001/XMLSchema';

/**
 * What xmllint says of messages, against the files of a contract (`{uri, text}`, the main one first). The schemas inside
 * a WSDL are cut out as text, so that nothing here depends on Ferrite's own reading of them.
 */
export async function xmllintErrors(files, messages) {
  const names = new Map(files.map(({ uri }, index) => [uri, `file-${index}.xsd`]));
  const preload = [];
  const tops = new Map();
  for (const [index, { uri, text }] of files.entries()) {
    const flat = text
      .replace(/^[^<]*<\?xml[^>]*>|<!--[^]*?-->/g, '')
      .replace(/schemaLocation\s*=\s*(["'])(.*?)\1/g, (whole, quote, location) => {
        const near = files.find((file) => file.uri.endsWith(`/${location.split('/').at(-1)}`));
        const name = names.get(URL.canParse(location, uri) && new URL(location, uri).href) ?? names.get(near?.uri);
        return name ? `schemaLocation="${name}"` : '';
      });
    const isWsdl = /<([\w.-]+:)?definitions\s/.test(flat);
    for (const [number, contents] of (isWsdl ? schemasIn(flat) : [flat]).entries()) {
      const fileName = isWsdl ? `inline-${index}-${number}.xsd` : names.get(uri);
      preload.push({ fileName, contents });
      const namespace = /<[\w:.-]*schema\s[^>]*?targetNamespace\s*=\s*["']([^"']*)/.exec(contents)?.[1] ?? '';
      if (isWsdl || index === 0) tops.set(namespace, [...(tops.get(namespace) ?? []), fileName]);
    }
  }
  const includes = (namespace) => tops.get(namespace).map((name) => `<include schemaLocation="${name}"/>`);
  const parts = [...tops.keys()].flatMap((namespace, index) => {
    if (namespace === '') return includes(namespace);
    const contents = `<schema xmlns="${XSD}" targetNamespace="${namespace}">${includes(namespace).join('')}</schema>`;
    preload.push({ fileName: `namespace-${index}.xsd`, contents });
    return `<import namespace="${namespace}" schemaLocation="namespace-${index}.xsd"/>`;
  });
  const { valid, errors } = await validateXML({
    xml: Object.entries(messages).map(([name, contents]) => ({ fileName: `${name}.xml`, contents })),
    schema: `<schema xmlns="${XSD}">${parts.join('')}</schema>`,
    preload,
    maxMemoryPages: memoryPages.GiB,
  });
  return valid ? [] : errors.map(({ rawMessage }) => rawMessage).filter((line) => !/ validates$|warning/.test(line));
}

function schemasIn(wsdl) {
  const outer = wsdl.match(/<([\w.-]+:)?(definitions|types)\s[^>]*>/g).join('');
  const declared = new Map(
    [...outer.matchAll(/(xmlns(?::[\w.-]+)?)\s*=\s*(["']).*?\2/g)].map(([whole, key]) => [key, whole]),
  );
  return [...wsdl.matchAll(/<((?:[\w.-]+:)?schema)(\s[^>]*[^/])?>[^]*?<\/\1\s*>/g)].map(([schema, tag, own = '']) => {
    const inherited = [...declared].flatMap(([key, whole]) =>
      own.replace(/\s+=/g, '=').includes(`${key}=`) ? [] : whole,
    );
    return `<${tag} ${inherited.join(' ')}${schema.slice(tag.length + 1)}`;
  });
}

/** The element in the Body of a SOAP reply. */
export const bodyOf = (envelope) => /:Body[^>]*>([^]*)<\/\w+:Body>/.exec(envelope)?.[1] ?? '';
