import type { ContractOptions } from '../definition';
import type { Contract, ContractAttribute, ContractParticle, ContractReading } from './contract';
import { readContract } from './read';

/** The text of a contract, or several files by their paths, of which the first is the main one. */
export type ContractTexts = string | Readonly<Record<string, string>>;

export function readingOf(texts: ContractTexts, options?: ContractOptions): ContractReading {
  const members = Object.entries(typeof texts === 'string' ? { 'contract.xml': texts } : texts).map(([path, text]) => ({
    uri: new URL(path, 'file:///project/').href,
    text,
  }));
  const [main] = members;
  if (!main) throw new Error('A contract needs a file.');
  return readContract(main, (uri) => members.find((member) => member.uri === uri), options);
}

export function contractOf(texts: ContractTexts, options?: ContractOptions): Contract {
  const { contract, diagnostics } = readingOf(texts, options);
  if (!contract) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return contract;
}

/** A schema of the namespace urn:t, with the prefixes t and xs. */
export function schemaOf(definitions: string, settings = 'targetNamespace="urn:t" xmlns:t="urn:t"'): string {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${settings}>${definitions}</xs:schema>`;
}

/** A tree on one line, marked as a DTD would mark it: `a(@id:ID b:int? (c | d)* -e)`, where `e` is left out. */
export function shapeOf(node: ContractParticle | ContractAttribute): string {
  if (node.kind === 'attribute') return `@${node.name}:${node.value.base}${node.required ? '' : '?'}`;
  const range = `${node.occurs.min},${node.occurs.max}`;
  const mark = { '1,1': '', '0,1': '?', '0,Infinity': '*', '1,Infinity': '+' }[range] ?? `{${range}}`;
  if (node.kind === 'omitted') return `-${node.name ?? node.reason}${node.occurs.min > 0 ? '!' : ''}`;
  if (node.kind !== 'element')
    return `(${node.children.map(shapeOf).join(node.kind === 'choice' ? ' | ' : ' ')})${mark}`;
  const inside = [...node.attributes, ...node.children].map(shapeOf).join(' ');
  return `${node.name}${node.value ? `:${node.value.base}` : ''}${inside && `(${inside})`}${mark}`;
}

/** Each diagnostic, with the text that starts at its place. */
export function findingsOf(texts: ContractTexts, options?: ContractOptions): string[] {
  const { diagnostics, read } = readingOf(texts, options);
  return diagnostics.map(({ severity, uri, start, message }) => {
    const text = read.find((member) => member.uri === uri)?.text ?? '';
    return `${severity} at ${/[^>]{0,40}/.exec(text.slice(start))?.[0] ?? ''}: ${message}`;
  });
}
