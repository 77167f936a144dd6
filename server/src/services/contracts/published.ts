import { SaxesParser } from 'saxes';
import { outlineOf } from '../conversion/outline';
import type { PublishedContract, Service } from '../mapping';
import { wsdlAround } from './wsdl';
import { escaped, tag } from './xml';
import { failureSchemaOf, XSD_NAMESPACE } from './xsd';

/** How a published file names the file of the contract that has an index. */
export type Locate = (index: number) => string;

/** The user's own WSDL with another address, or else one that is made around the user's schema. */
export function publishedWsdlOf(
  service: Service,
  endpoint = service.definition.endpoint,
  locate: Locate = (index) => `${endpoint}?xsd=${index}`,
): string {
  const { contract, operations, definition } = service;
  if (contract?.kind === 'wsdl') return publishedFileOf(contract, 0, endpoint, locate) ?? '';
  const roots = operations.flatMap(({ request, response }) =>
    [request, ...(response ? [response] : [])].map(outlineOf),
  );
  const targets = (contract?.files ?? []).map(({ text }) => targetNamespaceIn(text));
  const [main = ''] = targets;
  const imports = [...new Set([main, ...roots.map(({ namespace }) => namespace)])].map((namespace) =>
    tag(namespace === '' ? 'xsd:include' : 'xsd:import', {
      namespace: namespace || undefined,
      schemaLocation: locate(Math.max(targets.indexOf(namespace), 0)),
    }),
  );
  const types = [tag('xsd:schema', { 'xmlns:xsd': XSD_NAMESPACE }, imports)];
  // Two schemas of one namespace are more than some clients can read.
  const hasFault = !targets.includes(definition.namespace);
  return wsdlAround(service, endpoint, hasFault ? [...types, failureSchemaOf(definition.namespace)] : types, hasFault);
}

/** One of the contract's files, in which all that names another of them leads to `locate`. */
export function publishedFileOf(
  { files }: PublishedContract,
  index: number,
  endpoint: string,
  locate: Locate = (other) => `${endpoint}?xsd=${other}`,
): string | undefined {
  const file = files[index];
  if (!file) return undefined;
  const { text, uri } = file;
  const parser = new SaxesParser({ xmlns: true });
  let published = '';
  let copied = 0;
  parser.on('error', () => undefined);
  parser.on('opentag', ({ local, uri: namespace, attributes }) => {
    const name = namespace === XSD_NAMESPACE ? 'schemaLocation' : 'location';
    const given = attributes[name]?.value.trim();
    if (given === undefined || (namespace !== XSD_NAMESPACE && !namespace.startsWith(WSDL_NAMESPACE))) return;
    const other = local === 'address' ? -1 : indexOf(given, uri, files);
    const location = local === 'address' && namespace.includes('soap') ? endpoint : other >= 0 && locate(other);
    if (location === false) return;
    // An attribute cannot hold a less-than sign, so the last one starts the tag.
    const start = text.lastIndexOf('<', parser.position - 1);
    const markup = text
      .slice(start, parser.position)
      .replace(/([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g, (all, key) =>
        key === name ? `${name}="${escaped(location)}"` : all,
      );
    published += text.slice(copied, start) + markup;
    copied = parser.position;
  });
  parser.write(text).close();
  return (published + text.slice(copied))
    .replace(/^\ufeff/, '')
    .replace(/^(<\?xml[^>]*\sencoding\s*=\s*.)[\w.-]+/, '$1UTF-8');
}

const WSDL_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/';

/** A remote location may have been read from a local file of its name. */
function indexOf(location: string, base: string, files: PublishedContract['files']): number {
  const plain = (uri: string) =>
    uri.replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  const nameOf = (uri: string) =>
    plain(uri)
      .replace(/.*[/\\]/, '')
      .toLowerCase();
  const whole = URL.canParse(location, base) ? plain(new URL(location, base).href) : location;
  const exact = files.findIndex(({ uri }) => plain(uri) === whole);
  return exact >= 0 ? exact : files.findIndex(({ uri }) => nameOf(uri) === nameOf(whole));
}

function targetNamespaceIn(text: string): string {
  const parser = new SaxesParser();
  let namespace: string | undefined;
  parser.on('error', () => undefined);
  parser.on('opentag', ({ attributes }) => (namespace ??= attributes.targetNamespace ?? ''));
  parser.write(text).close();
  return namespace ?? '';
}
