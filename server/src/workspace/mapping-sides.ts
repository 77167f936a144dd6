import type { Analysis } from '../cobol/analysis';
import type { ContractOptions } from '../services/definition';
import type { ContractReading } from '../services/import/contract';
import { error, type Problem } from '../text/diagnostic';
import type { Member } from '../text/member';
import { analyseSource, membersOf } from './services';
import { readContractAt } from './services-contract';
import { uriOfPath } from './uri';
import type { Workspace } from './workspace';

/** Enough for a contract and the programs of a few operations. */
const MOST_KEPT = 8;

/** The contracts and sources of mappings. Each is read again only when a file of it has changed, and not for each link. */
export class MappingSides {
  private readonly contracts = new Map<string, ContractReading>();
  private readonly sources = new Map<string, Analysis>();

  constructor(readonly workspace: Workspace) {}

  contract(path: string, options: ContractOptions): ContractReading | Problem {
    const read = () => readContractAt(path, this.workspace, options);
    return this.kept(this.contracts, [path, options], read, (one) => one.contract && one.read);
  }

  source(path: string, folders: readonly string[]): Analysis | Problem {
    if (this.workspace.languageOf(uriOfPath(path)) === 'pli')
      return error('mapping', 'It is PL/I, and only COBOL gets converters.');
    const isWhole = ({ diagnostics }: Analysis) => !diagnostics.some(({ code }) => code === 'missing-include');
    const read = () => analyseSource(path, this.workspace, folders);
    return this.kept(this.sources, [path, folders], read, (one) => (isWhole(one) ? membersOf(one) : undefined));
  }

  /** What lacks a file is not reused, since that file may have come since. */
  private kept<Value extends object>(
    store: Map<string, Value>,
    what: unknown,
    read: () => Value | Problem,
    filesOf: (value: Value) => readonly Member[] | undefined,
  ): Value | Problem {
    const key = JSON.stringify(what);
    const isCurrent = ({ uri, text }: Member) => {
      const now = this.workspace.read(uri);
      return 'text' in now && now.text === text;
    };
    const earlier = store.get(key);
    if (earlier && filesOf(earlier)?.every(isCurrent)) return earlier;
    const value = read();
    if (store.size >= MOST_KEPT) store.clear();
    if (!('message' in value)) store.set(key, value);
    return value;
  }
}
