import type { Contract, ContractOptions, ContractReading } from './contract';
import { readContract } from './read';

/** The text of a contract, or several files by their paths, of which the first is the main one. */
export type ContractTexts = string | Readonly<Record<string, string>>;

export function readingOf(texts: ContractTexts, options?: ContractOptions): ContractReading {
  const members = Object.entries(typeof texts === 'string' ? { 'contract.xml': texts } : texts).map(([path, text]) => ({
    uri: new URL(path, 'file:///work/').href,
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
