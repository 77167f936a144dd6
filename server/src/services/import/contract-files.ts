import type { Member } from '../../text/member';
import { countOf } from '../../text/prose';
import type { Location } from '../../text/span';
import type { ContractLookup } from './contract';
import { Flaw } from './flaw';

const MOST_FILES = 1000;

/** The files of one contract. Each is asked for once, and only if it is on the machine that the main file is on. */
export class ContractFiles {
  private readonly members = new Map<string, Member>();
  private readonly answers = new Map<string, Member | undefined>();

  constructor(
    private readonly main: Member,
    private readonly lookup: ContractLookup,
  ) {
    this.members.set(main.uri, main);
  }

  get read(): Member[] {
    return [...this.members.values()];
  }

  /** A file that is not where `location` says, or is on a network, is looked for by its name beside the one that wants it. */
  find(location: string, from: Location): Member | undefined {
    const name = fileNameIn(location);
    const beside = name === undefined ? [] : [from.uri, this.main.uri].map((base) => this.localUri(`./${name}`, base));
    const direct = this.localUri(location.replaceAll('\\', '/'), from.uri);
    for (const uri of [direct, ...beside]) {
      const member = uri === undefined ? undefined : this.memberAt(uri, from);
      // types.xsd may import ../other/types.xsd, and is no stand-in for it.
      if (member && (uri === direct || member.uri !== from.uri)) return member;
    }
    return undefined;
  }

  /** Why `find` found nothing, and what to do. */
  whyMissing(location: string, from: Location): string {
    const name = fileNameIn(location);
    const shown = location.slice(0, 200);
    if (this.localUri(location.replaceAll('\\', '/'), from.uri) !== undefined)
      return `${shown} was not found, or cannot be read as text. Put it there, or beside this file.`;
    const remedy = name === undefined ? ', and put the name of the copy in place of the address' : ` as ${name}`;
    return `${shown} is not a local file, and Ferrite fetches nothing. Save a copy beside this file${remedy}.`;
  }

  private memberAt(uri: string, from: Location): Member | undefined {
    if (this.answers.has(uri)) return this.answers.get(uri);
    if (this.members.size >= MOST_FILES)
      throw new Flaw(from, 'limit', `This contract has more than ${countOf(MOST_FILES, 'file')}. Import a part of it.`);
    const found = this.lookup(uri);
    const member = found && (this.members.get(found.uri) ?? found);
    if (member) this.members.set(member.uri, member);
    this.answers.set(uri, member);
    return member;
  }

  private localUri(location: string, base: string): string | undefined {
    if (!URL.canParse(location, base)) return undefined;
    const [url, home] = [new URL(location, base), new URL(this.main.uri)];
    // Windows takes a path that starts with two slashes for a share on another machine.
    const isShare = /^(\/|\\|%2f|%5c){2}/i.test(url.pathname);
    if (url.protocol !== home.protocol || url.host !== home.host || url.search || isShare) return undefined;
    url.hash = '';
    return url.href;
  }
}

/** For `service?xsd=types.xsd` it is the end of the query. */
function fileNameIn(location: string): string | undefined {
  const name = location.split(/[/\\=]/).at(-1) ?? '';
  return /^[^?#:]+$/.test(name) && (name.includes('.') || !location.includes('?')) ? name : undefined;
}
