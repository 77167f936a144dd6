import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { type Problem, warning } from '../text/diagnostic';
import type { FoundMember, MemberRequest } from '../text/member';
import { Catalogue, hasExtension, isMemberName, keyOf } from './catalogue';
import type { Folders } from './folders';
import { hostPlaceOf } from './hosts/addresses';
import { type Answer, type HostRequest, HostSearch } from './hosts/host-search';
import type { Mirror } from './hosts/mirror';
import type { MemberRules, Standing } from './member-kinds';
import type { Members } from './members';
import { folderOf, likeliestFrom } from './nearness';
import { compareOrders } from './order';
import { hasWildcard, tidyPattern } from './patterns';
import type { FolderPattern, Settings } from './settings/properties';
import { fileNameOf, pathOfUri, uriOfPath } from './uri';

/** What all searches of a workspace share. */
export interface Surroundings {
  readonly members: Members;
  readonly folders: Folders;
  readonly mirror: Mirror;
  readonly includeFolders: readonly FolderPattern[];
  /** Members that would have been the answer, had they been readable. */
  readonly passedOver: Map<string, Problem>;
  /** Everything under the roots. */
  everywhere(): Catalogue;
  catalogueOf(pattern: FolderPattern): Catalogue;
}

export interface SearchRequest extends MemberRequest {
  /** The names of data sets to search first, in order. */
  readonly libraries?: readonly string[];
}

/** The search for one kind of member on behalf of the sources that share a folder and settings. */
export class Search {
  private readonly answers = new Map<string, Map<string, Answer>>();
  private knownNames: readonly string[] | undefined;
  private beside: Catalogue | undefined;
  private readonly folder: string | undefined;
  private readonly extensions: readonly string[];
  private readonly onHost: HostSearch;

  /** `folderUri` ends with a slash, and `sourceUri` is that of any of the sources. */
  constructor(
    private readonly around: Surroundings,
    private readonly folderUri: string,
    sourceUri: string,
    private readonly settings: Settings,
    private readonly rules: MemberRules,
  ) {
    const path = pathOfUri(folderUri);
    this.folder = path === undefined ? undefined : resolve(path);
    this.extensions = [...(rules.preferredExtensions?.(settings) ?? []), ...rules.extensions, ...rules.ambiguous];
    this.onHost = new HostSearch(around.mirror, around.members, sourceUri, settings, rules);
  }

  find({ name, library: written = '', libraries = [] }: SearchRequest, source: Source): Answer {
    const library = written.toUpperCase() === this.rules.defaultLibrary ? '' : written;
    const parts = name.trim().split(/[\\/]/);
    const fileName = parts.pop() ?? '';
    const key = keyOf(fileName);
    if (key === '') return {};
    // The answer depends on who asks only where the source could find itself.
    const self = key === source.key && !this.rules.findsItself ? source.uri : undefined;
    const question = `${name}\0${library}\0${libraries.join()}\0${self ?? ''}`;
    let answers = this.answers.get(key);
    if (answers === undefined) this.answers.set(key, (answers = new Map<string, Answer>()));
    let answer = answers.get(question);
    if (answer === undefined) {
      const within = (library === '' || isAbsolute(name) ? parts : [library, ...parts]).join('/');
      const candidates = this.candidates(fileName, within, library, libraries);
      answers.set(question, (answer = this.answer(candidates, { fileName, library, dataSets: libraries, self })));
    }
    return answer;
  }

  /** In upper case and in no particular order. */
  names(): readonly string[] {
    return (this.knownNames ??= this.gatherNames());
  }

  /** Forgets the answers that the text of a file with this key could alter. */
  forget(key: string): void {
    this.answers.delete(key);
  }

  /** Files come before a host, unless the source is on that host or the statement names a library that is only there. */
  private answer(candidates: readonly Candidate[], request: HostRequest): Answer {
    const { fileName, library, self } = request;
    if (!this.onHost.appliesTo(request)) return { found: this.choose(candidates, self) };
    const files = this.onHost.home
      ? []
      : this.settings.libraryDataSets.has(library.toUpperCase())
        ? this.library(library).flatMap((catalogue) => this.namesakes(catalogue, fileName, true))
        : candidates.filter(({ uri }) => pathOfUri(uri) !== undefined);
    const answer = this.choose(files, self, true) ? {} : this.onHost.find(request);
    return answer.found || answer.hindrance?.isWaiting ? answer : { ...answer, found: this.choose(candidates, self) };
  }

  /** Every file that has the name, in the order of the search. `within` is the folder that the COPY asks for. */
  private candidates(fileName: string, within: string, library: string, dataSets: readonly string[]): Candidate[] {
    const found = (catalogues: readonly Catalogue[], configured: boolean) =>
      catalogues.flatMap((catalogue) => this.namesakes(catalogue, fileName, configured));
    const remote = this.remoteBuffers().flatMap((uri) => this.candidate(uri, fileName, false) ?? []);
    const isBeside = ({ uri }: Candidate) => uri.startsWith(this.folderUri);
    const configured = found(this.configured(), true);
    const unconfigured = [...remote.filter(isBeside), ...found(this.unconfigured(), false)];
    const isWithin = isIn(tidyPattern(within));
    // A data set is downloaded to a folder of its name, or by Zowe CLI to one folder for each qualifier.
    const inDataSet = (name: string) => [
      ...found(this.library(name), true),
      ...[...configured, ...unconfigured].filter(isIn(name, name.replaceAll('.', '/'))),
    ];
    const inNamesake = (name: string) => unconfigured.filter(isIn(name.slice(name.lastIndexOf('.') + 1)));
    const candidates = [
      ...found(this.library(library), true),
      ...(within === ''
        ? []
        : [...configured.filter(isWithin), ...found(this.foldersAt(within), true), ...unconfigured.filter(isWithin)]),
      ...dataSets.flatMap(inDataSet),
      ...configured,
      ...dataSets.flatMap(inNamesake),
      ...unconfigured,
    ];
    // A buffer of another scheme may be an old version in a diff, so it never stands beside a real file.
    return candidates.length > 0 ? candidates : remote;
  }

  private choose(
    candidates: readonly Candidate[],
    self: string | undefined,
    onlySure = false,
  ): FoundMember | undefined {
    const { members, passedOver } = this.around;
    const seen = new Set(self === undefined ? [] : [members.survey(self).identity]);
    const ranks: string[][] = [[], [], []];
    const unreadable = new Map<string, Problem>();
    for (const candidate of candidates) {
      const { identity, content } = members.survey(candidate.uri);
      if (seen.has(identity)) continue;
      seen.add(identity);
      if (typeof content === 'string') ranks[this.rules.rank(content, candidate) ?? -1]?.push(candidate.uri);
      else if (candidate.declared) unreadable.set(candidate.uri, content);
    }
    for (const uris of onlySure ? ranks.slice(0, 1) : ranks) {
      for (const [at, uri] of uris.entries()) {
        const member = members.include(uri);
        if ('text' in member) return this.withRivals({ member, hides: uris.slice(at + 1) }, candidates);
        unreadable.set(uri, member);
      }
    }
    const lead = this.rules.passedOver;
    if (lead && !onlySure)
      for (const [uri, { code, message }] of unreadable) passedOver.set(uri, warning(code, `${lead} ${message}`));
    return undefined;
  }

  private withRivals(found: FoundMember, candidates: readonly Candidate[]): FoundMember {
    const { member, hides } = found;
    if (hides.length === 0 || candidates.some(({ uri, configured }) => configured && uri === member.uri)) return found;
    const likeliest = likeliestFrom(this.folderUri, [member, ...hides.map((uri) => ({ uri }))]);
    return { ...found, rivals: likeliest.flatMap(({ uri }) => (folderOf(uri) === folderOf(member.uri) ? [] : uri)) };
  }

  /** The files of a catalogue that have the name, nearest first. */
  private namesakes(catalogue: Catalogue, fileName: string, configured: boolean): Candidate[] {
    const unsaved = this.around.members
      .openUris()
      .flatMap((uri) => pathOfUri(uri) ?? [])
      .filter((path) => catalogue.folders.has(dirname(path)));
    return [...new Set([...catalogue.pathsOf(keyOf(fileName)), ...unsaved])]
      .flatMap((path) => {
        const candidate = this.candidate(uriOfPath(path), fileName, configured);
        if (candidate === undefined) return [];
        const otherCase = basename(path).startsWith(fileName) ? 0 : 1;
        return { candidate, order: [...distance(this.folder, dirname(path)), candidate.preference, otherCase] };
      })
      .sort((a, b) => compareOrders(a.order, b.order) || (a.candidate.uri < b.candidate.uri ? -1 : 1))
      .map(({ candidate }) => candidate);
  }

  private candidate(uri: string, fileName: string, configured: boolean): Candidate | undefined {
    const name = fileNameOf(uri).toLowerCase();
    if (!name.startsWith(fileName.toLowerCase())) return undefined;
    const extension = name.slice(fileName.length);
    if (extension === '' && fileName.includes('.')) return { uri, preference: -1, declared: true, configured };
    const preference = this.extensions.indexOf(extension);
    const declared = !this.rules.undeclared.includes(extension);
    return preference < 0 ? undefined : { uri, preference, declared, configured };
  }

  private configured(): Catalogue[] {
    return [
      ...this.cataloguesOf([...this.around.includeFolders, ...this.rules.folders(this.settings)]),
      ...this.library(this.rules.defaultLibrary ?? ''),
    ];
  }

  private library(name: string): Catalogue[] {
    return this.cataloguesOf(this.settings.libraries.get(name.toUpperCase()) ?? []);
  }

  /** The source's own folder counts even where the walk from the roots does not reach it. */
  private unconfigured(): Catalogue[] {
    if (!this.settings.searchWorkspace) return [];
    const everywhere = this.around.everywhere();
    if (this.folder === undefined || everywhere.folders.has(this.folder)) return [everywhere];
    return [(this.beside ??= new Catalogue(this.around.folders, new Set([this.folder]), false)), everywhere];
  }

  /** The folders that a path in a COPY statement leads to. Source never sends the search to a network share. */
  private foldersAt(path: string): Catalogue[] {
    if (/^[\\/]{2}/.test(path) || hasWildcard(path)) return [];
    const bases = this.configured().flatMap(({ folders }) => [...folders]);
    if (this.settings.searchWorkspace && this.folder !== undefined) bases.push(this.folder);
    return this.cataloguesOf(bases.map((base) => ({ base, pattern: path })));
  }

  private cataloguesOf(patterns: readonly FolderPattern[]): Catalogue[] {
    return patterns.map((pattern) => this.around.catalogueOf(pattern));
  }

  private remoteBuffers(): string[] {
    const uris = this.settings.searchWorkspace ? this.around.members.openUris() : [];
    const system = (this.onHost.home?.system ?? this.settings.system)?.toLowerCase();
    const isOfOtherHost = (uri: string) => system !== undefined && (hostPlaceOf(uri)?.system ?? system) !== system;
    return uris.filter((uri) => pathOfUri(uri) === undefined && !isOfOtherHost(uri)).sort();
  }

  private gatherNames(): string[] {
    const catalogues = [
      ...this.unconfigured(),
      ...this.configured(),
      ...this.cataloguesOf([...this.settings.libraries.values()].flat()),
    ];
    const names = new Set(catalogues.flatMap((catalogue) => [...catalogue.names(this.rules)]));
    for (const name of this.onHost.names()) names.add(name);
    if (!this.settings.searchWorkspace) return [...names];
    const buffers = this.around.members
      .openUris()
      .filter((uri) => hasExtension(fileNameOf(uri), this.rules.extensions));
    for (const uri of [...this.doubtfulNeighbours(), ...buffers]) {
      const name = keyOf(fileNameOf(uri));
      if (isMemberName(name) && this.around.members.survey(uri).content === this.rules.content) names.add(name);
    }
    return [...names];
  }

  private doubtfulNeighbours(): string[] {
    const { folder } = this;
    if (folder === undefined) return [];
    const files = this.around.folders.filesIn(folder).filter((file) => hasExtension(file, this.rules.ambiguous));
    return files.slice(0, MAX_NEIGHBOURS_READ).map((file) => uriOfPath(join(folder, file)));
  }
}

/** The file whose statements are being followed. */
export interface Source {
  readonly uri: string;
  readonly key: string;
}

interface Candidate extends Standing {
  readonly uri: string;
  /** The place of its extension in the order of preference. */
  readonly preference: number;
}

/** Listing names opens this many of the files beside the source, to find members that are named like programs. */
const MAX_NEIGHBOURS_READ = 200;

/** Whether a candidate's folder ends with one of the paths, whatever their case. */
function isIn(...paths: string[]): (candidate: Candidate) => boolean {
  const endings = paths.map((path) => `/${path}`.toUpperCase());
  return ({ uri }) => {
    const folder = dirname(pathOfUri(uri) ?? '')
      .replaceAll(sep, '/')
      .toUpperCase();
    return endings.some((ending) => folder.endsWith(ending));
  };
}

/** Steps up, then steps down: all of the source's own application is nearer than any of the next. */
function distance(from: string | undefined, to: string): [number, number] {
  const start = from?.split(sep) ?? [];
  const end = to.split(sep);
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [start.length - shared, end.length - shared];
}
