import { join } from 'node:path';
import { analyse, type Analysis } from '../cobol/analysis';
import { type Build, build, type BuildSource } from '../run/build';
import { cobolFilesOf, tablesCopybook } from '../services/cobol/files';
import type { Service } from '../services/mapping';
import { asciiTwinOf, codePageOf } from '../text/code-pages/code-page';
import type { Member, MemberLookup } from '../text/member';
import { uriOfPath } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';

export interface Compilation {
  /** Where the generated members are. */
  readonly from: string;
  readonly business: readonly BuildSource[];
  readonly workspace: Workspace;
  /** An empty folder. */
  readonly into: string;
  readonly signal: AbortSignal;
}

/** Builds the generated members, as they are on disk but for the translation tables, with the business programs. */
export async function compileService(
  service: Service,
  { from, business, workspace, into, signal }: Compilation,
): Promise<Build> {
  const copybooks = new Map<string, Member>();
  const programs: Member[] = [];
  for (const { name, member, role, kind } of cobolFilesOf(service)) {
    const uri = uriOfPath(join(from, name));
    const read = role === 'tables' ? { uri, text: tablesCopybook(service, 'gnucobol') } : workspace.read(uri);
    if (!('text' in read)) {
      const message = `${read.message} Generate the service again.`;
      return { executable: undefined, diagnostics: [{ ...read, severity: 'error', message, uri, start: 0, end: 0 }] };
    }
    if (kind === 'program') programs.push(read);
    else copybooks.set(member, read);
  }

  const analysisOf = (program: Member): Analysis => {
    const usual = workspace.lookupFor(program.uri);
    const find: MemberLookup['find'] = (request) => {
      const member = copybooks.get(request.name);
      return member ? { member, hides: [] } : usual.find(request);
    };
    return analyse(program, { lookup: { ...usual, find } });
  };
  const { runtime, codePages } = service.definition;
  const generated = programs.map((program) => ({ analysis: analysisOf(program), unchecked: true }));
  return build([...generated, ...business], {
    folder: into,
    signal,
    cics: runtime === 'cics',
    codePage: asciiTwinOf(codePageOf(codePages.host)),
  });
}
