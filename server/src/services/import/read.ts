import type { Diagnostic } from '../../text/diagnostic';
import type { Member } from '../../text/member';
import type { ContractOptions } from '../definition';
import type { Contract, ContractLookup, ContractReading } from './contract';
import { ContractFiles } from './contract-files';
import { Declarations } from './declarations';
import type { Description, GrowingOffer } from './description';
import { Documents } from './documents';
import { readDtd } from './dtd';
import { outlinesOfDtd } from './dtd-outlines';
import { Findings, Flaw } from './flaw';
import { pathsIn } from './keeping';
import { unfoldOperations } from './operations';
import { type Outline, schemasFor } from './outline';
import { outlineOfSample } from './sample';
import { describeSchema } from './schema-operations';
import { SchemaSet } from './schema-set';
import { Wsdl, WSDL } from './wsdl';
import { describePort } from './wsdl-operations';
import { XSD, type XmlNode } from './xml-node';

/** Reads a WSDL, a schema, a DTD or a sample document, which it tells by their content. It does not throw. */
export function readContract(member: Member, lookup: ContractLookup, options: ContractOptions = {}): ContractReading {
  const documents = new Documents(new ContractFiles(member, lookup));
  const findings = new Findings();
  const offered: GrowingOffer = { ports: [], operations: [], elements: [] };
  const reading = { member, documents, options, findings, offered };
  const hasFailed = () => findings.all.some(({ severity }) => severity === 'error');

  const contract = findings.attempt((): Contract => {
    const { kind, root, schemas, description, written } = sourceOf(reading);
    offered.operations = description.operations.map(({ name, documentation }) => ({ name, documentation }));
    const declarations = new Declarations(schemas, options, findings);
    const operations = unfoldOperations(description.operations, root.place, declarations, options, findings);
    if (!hasFailed()) schemas.warnOfMissing();
    const name = description.name ?? stemOf(member.uri);
    return { ...description, operations, kind, name, files: written ?? documents.publishable };
  });
  return {
    contract: hasFailed() ? undefined : contract,
    offered,
    diagnostics: findings.all,
    read: documents.files.read,
  };
}

/** The paths for `keep` with which a record has room for this message. */
export function keptFor(member: Member): { paths: string[]; diagnostics: readonly Diagnostic[] } {
  const findings = new Findings();
  const paths = findings.attempt(() =>
    pathsIn(new Documents(new ContractFiles(member, () => undefined)).rootOf(member)),
  );
  return { paths: paths ?? [], diagnostics: findings.all };
}

interface Reading {
  readonly member: Member;
  readonly documents: Documents;
  readonly options: ContractOptions;
  readonly findings: Findings;
  readonly offered: GrowingOffer;
}

interface Source {
  readonly kind: Contract['kind'];
  readonly root: XmlNode;
  readonly schemas: SchemaSet;
  readonly description: Description;
  readonly written?: readonly Member[];
}

/** Past the declaration and comments, a DTD has a declaration or a parameter entity where XML has a tag or a DOCTYPE. */
function isDtd({ text }: Member): boolean {
  const token = /\s*(<\?[^]*?\?>|<!--[^]*?-->)/y;
  let end = 0;
  while (token.test(text)) end = token.lastIndex;
  return /^(<!(ELEMENT|ATTLIST|ENTITY|NOTATION|\[)|%)/.test(text.slice(end).trimStart());
}

function sourceOf(reading: Reading): Source {
  const { member, documents, options, findings, offered } = reading;
  if (isDtd(member)) return outlined('dtd', outlinesOfDtd(readDtd(member, documents.files), undefined), reading);
  const start = { uri: member.uri, start: 0, end: 0 };
  if (!member.text.trimStart().startsWith('<')) {
    const what = member.text.trim() ? 'does not start with <, so it is not XML' : 'is empty';
    throw new Flaw(start, 'contract-xml', `This file ${what}. Give a WSDL, an XML schema, a DTD or a sample message.`);
  }
  if (/^\s*<(!doctype\s+)?html[\s>]/i.test(member.text))
    throw new Flaw(start, 'contract-xml', 'This is a web page. Save the contract itself, and not the page about it.');

  const root = documents.rootOf(member);
  if (root.namespace === WSDL) {
    const wsdl = new Wsdl(root, documents, findings);
    const schemas = new SchemaSet(wsdl.schemas, documents, findings);
    const description = describePort(wsdl, wsdl.port(options, offered), schemas, findings);
    return { kind: 'wsdl', root, schemas, description };
  }
  if (root.namespace === XSD) {
    const schemas = new SchemaSet([root], documents, findings);
    return { kind: 'xsd', root, schemas, description: describeSchema(root, schemas, options, offered) };
  }
  if (/^http:\/\/www\.w3\.org\/(ns|\d+\/\d+)\/wsdl$/.test(root.namespace)) {
    const message = 'This is WSDL 2.0, and Ferrite reads 1.1. Ask for that version, or import the schema of its types.';
    throw new Flaw(root.place, 'contract-xml', message);
  }
  const dtd = documents.doctypeOf(member)?.whole();
  if (dtd?.elements.size) return outlined('dtd', outlinesOfDtd(dtd, root), reading);
  return outlined('xml', [outlineOfSample(root, findings)], reading);
}

/** The first outline is the request, unless the options or the references among them say otherwise. */
function outlined(kind: 'xml' | 'dtd', outlines: readonly [Outline, ...Outline[]], reading: Reading): Source {
  const { member, documents, options, findings, offered } = reading;
  const { roots, files } = schemasFor(outlines, member.uri);
  const [root] = roots;
  const schemas = new SchemaSet(roots, documents, findings);
  const request = options.request ?? (outlines.length === 1 ? outlines[0].name : undefined);
  return {
    kind,
    root,
    schemas,
    description: describeSchema(root, schemas, { ...options, request }, offered),
    written: files,
  };
}

function stemOf(uri: string): string {
  const name = uri.slice(uri.lastIndexOf('/') + 1).replace(/\.[^.]*$/, '');
  return new URLSearchParams(`name=${name.replace(/[+&]/g, encodeURIComponent)}`).get('name') ?? name;
}
