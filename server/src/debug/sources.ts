import { realpathSync } from 'node:fs';
import { analyse, type Analysis } from '../cobol/analysis';
import type { BatchProgram } from '../run/batch/program';
import { leadersIn, type RunStatement, statementTableOf } from '../run/source/statements';
import type { Member } from '../text/member';
import { fileNameOf, pathOfUri, uriOfPath } from '../workspace/uri';
import { Workspace } from '../workspace/workspace';

interface Reading {
  readonly analysis: Analysis;
  readonly statements: readonly RunStatement[];
}

/**
 * Relates the user's files to the sources of running programs. A load module holds its own sources, under names such as
 * `USER.COBOL(PAY)`. A file stands for one of those if it has the member's name and the same code on the same lines.
 */
export class Sources {
  workspace = new Workspace({ roots: [] });
  private readonly members = new Map<BatchProgram, ReadonlyMap<string, Member>>();
  private readonly twins = new Map<Member, string | undefined>();
  private readonly alone = new WeakMap<Member, Reading>();
  private readonly realPaths = new Map<string, string>();

  openIn(folders: readonly string[], includeFolders: readonly string[]): void {
    this.workspace = new Workspace({ roots: folders, includeFolders });
  }

  /** A source of a program, by the address that its statements have. */
  member(program: BatchProgram, uri: string): Member | undefined {
    return this.membersOf(program).get(uri);
  }

  /** The address of the source of a program that a file of the user's is, or stands for. */
  memberIn(program: BatchProgram, uri: string): string | undefined {
    const members = this.membersOf(program);
    if (members.has(uri)) return uri;
    const hosted = /\/mvs\/([^/]+)\/([^/.]+)[^/]*$/.exec(uri.startsWith('zos:') ? decodeURIComponent(uri) : '');
    if (hosted) return members.get(`${hosted[1] ?? ''}(${hosted[2] ?? ''})`)?.uri;
    const twin =
      [...members.values()].find((member) => this.realPathOf(member.uri) === this.realPathOf(uri)) ??
      this.namesakesOf(uri, program).find((member) => this.isTwin(uri, member));
    if (twin) this.twins.set(twin, uri);
    return twin?.uri;
  }

  /** Why a file with the name of a load module's source does not stand for it. */
  objectionTo(uri: string, programs: Iterable<BatchProgram>): string | undefined {
    const [namesake] = [...programs].flatMap((program) => this.namesakesOf(uri, program));
    return namesake && `This file differs from ${namesake.uri}, which the load module was compiled from.`;
  }

  /** The path of the file that shows a source, if there is one. */
  pathOf(member: Member): string | undefined {
    if (!this.twins.has(member))
      this.twins.set(member, member.uri.startsWith('file:') ? member.uri : this.search(member));
    const uri = this.twins.get(member);
    return uri && pathOfUri(uri);
  }

  /** A file with no program around it and no copybooks. */
  readAlone(uri: string): Reading | undefined {
    const member = this.workspace.read(uri);
    if (!('text' in member)) return undefined;
    let reading = this.alone.get(member);
    if (!reading) {
      const analysis = analyse(member, { lookup: { find: () => undefined, names: () => [] } });
      const { statements } = statementTableOf(analysis, new Map([...leadersIn(analysis)].map((token) => [token, 0])));
      this.alone.set(member, (reading = { analysis, statements }));
    }
    return reading;
  }

  /** A link, or on some systems another case, names the same file. */
  private realPathOf(uri: string): string {
    let real = this.realPaths.get(uri);
    try {
      real ??= realpathSync.native(pathOfUri(uri) ?? uri);
    } catch {
      real = uri;
    }
    this.realPaths.set(uri, real);
    return real;
  }

  private search(member: Member): string | undefined {
    const name = memberNameOf(member);
    const from = uriOfPath('/');
    return (['program', 'copybook'] as const)
      .flatMap((kind) => {
        const found = name ? this.workspace.lookupFor(from, kind).find({ name }) : undefined;
        return found ? [found.member.uri, ...found.hides] : [];
      })
      .find((uri) => this.isTwin(uri, member));
  }

  private namesakesOf(uri: string, program: BatchProgram): Member[] {
    const name = fileNameOf(uri).toUpperCase().split('.')[0];
    return [...this.membersOf(program).values()].filter((member) => memberNameOf(member) === name);
  }

  private isTwin(uri: string, member: Member): boolean {
    const file = this.workspace.read(uri);
    return 'text' in file && codeOf(file) === codeOf(member);
  }

  private membersOf(program: BatchProgram): ReadonlyMap<string, Member> {
    let members = this.members.get(program);
    if (!members) {
      const { source, units, positions } = program.analysis;
      const all = new Set([source]);
      for (const unit of units.list) for (const token of unit.tokens) all.add(positions.memberOf(token));
      this.members.set(program, (members = new Map([...all].map((member) => [member.uri, member]))));
    }
    return members;
  }
}

/** Of a source that a load module holds. */
const memberNameOf = ({ uri }: Member) => /^[^:]+\((.+)\)$/.exec(uri)?.[1];

function codeOf({ text }: Member): string {
  const lines = (text.split('\x1a', 1)[0] ?? '').split(/\r\n|\r|\n/);
  return lines
    .map((line) => line.slice(6, 72).trimEnd())
    .join('\n')
    .trimEnd();
}
