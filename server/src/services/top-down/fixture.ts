import { filesOf } from '../files';
import { type ContractTexts, contractOf } from '../import/fixture';
import { type TopDownChoices, topDownDefaults } from './defaults';
import { type TopDownService, topDownServiceOf } from './service';

/** A schema with these declarations. */
export const schemaWith = (content: string): string =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t" xmlns="urn:t" elementFormDefault="qualified">${content}</xs:schema>`;

export const groupElement = (name: string, content: string, attributes = ''): string =>
  `<xs:element name="${name}" ${attributes}><xs:complexType><xs:sequence>${content}</xs:sequence></xs:complexType></xs:element>`;

/** The service for a contract, with the defaults. It throws at a problem. */
export function importedFrom(texts: ContractTexts, choices: Partial<TopDownChoices> = {}): TopDownService {
  const contract = contractOf(texts, choices.options);
  const definition = topDownDefaults(contract, { contract: 'T.xsd', runtime: 'batch', name: 'T', ...choices });
  const result = topDownServiceOf(definition, contract);
  if ('service' in result) return result.service;
  throw new Error(result.problems.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'));
}

export function textsOf(service: TopDownService): Record<string, string> {
  return Object.fromEntries(filesOf(service).map(({ name, text }) => [name, text]));
}
