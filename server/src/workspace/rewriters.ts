import { accessSync, constants, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { cobolRewriter } from '../cobol/refactor/rewriter';
import { jclRewriter } from '../jcl/refactor/rewriter';
import { pliRewriter } from '../pli/refactor/rewriter';
import { Refusal, titleOf } from '../text/edits';
import type { Member } from '../text/member';
import { listOf } from '../text/prose';
import type { Rewriter } from '../text/rewriter';
import { keyOf } from './catalogue';
import type { Store } from './index/store';
import type { Language } from './languages';
import type { MemberKind } from './member-kinds';
import { folderOf } from './nearness';
import { fileNameOf, pathOfUri } from './uri';
import type { Workspace } from './workspace';

/** A member, analysed afresh with its own settings and libraries. */
export function rewriterOf(workspace: Workspace, member: Member, language: Language): Rewriter {
  const { compilerOptions, pliOptions } = workspace.settingsFor(member.uri);
  if (language === 'cobol') return cobolRewriter(member, { lookup: workspace.lookupFor(member.uri), compilerOptions });
  if (language === 'jcl') return jclRewriter(member, { lookup: workspace.lookupFor(member.uri, 'procedure') });
  if (language === 'pli')
    return pliRewriter(member, { lookup: workspace.lookupFor(member.uri, 'include'), compilerOptions: pliOptions });
  throw new Refusal('Only COBOL, PL/I and JCL can be refactored.');
}

const SEARCHES: Partial<Record<Language, readonly [kind: MemberKind, setting: string]>> = {
  cobol: ['copybook', 'copybookPaths'],
  pli: ['include', 'includePaths'],
  jcl: ['procedure', 'procedurePaths'],
};

/** Where a source could as well mean another member of the name, changing the one would part it from the other. */
export function vetChoiceOf({ uri }: Member, workspace: Workspace, store: Store): void {
  const name = keyOf(fileNameOf(uri));
  for (const { uri: source, language, asked, isFragment } of store.entries.values()) {
    const [kind, setting] = SEARCHES[language] ?? [];
    if (!kind || isFragment || !asked.includes(name)) continue;
    const { member, rivals = [] } = workspace.lookupFor(source, kind).find({ name }) ?? {};
    if (!member || rivals.length === 0 || ![member.uri, ...rivals].includes(uri)) continue;
    const paths = [member.uri, ...rivals].map((one) => decodeURIComponent(posix.relative(folderOf(source), one)));
    throw new Refusal(
      `In ${titleOf(source)}, ${name} could be ${listOf(paths, 'or')}. Say which with ${setting ?? ''} in ferrite.json first.`,
    );
  }
}

/** For a file that is not open. An editor will read it as Unicode, and would spoil the letters of a code page on saving. */
export function vetClosedFile({ uri, text }: Member): void {
  const path = pathOfUri(uri) ?? '';
  let bytes: Buffer;
  try {
    accessSync(path, constants.W_OK);
    bytes = readFileSync(path);
  } catch {
    throw new Refusal(`${titleOf(uri)} would have to change, but it is not a file that can be written.`);
  }
  const isWide = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (bytes.toString(isWide ? 'utf16le' : 'utf8').replace(/^\uFEFF/, '') !== text)
    throw new Refusal(`${titleOf(uri)} is not in UTF-8, or has just changed. Open it in its own encoding first.`);
}
