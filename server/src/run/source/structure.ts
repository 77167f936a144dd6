import type { ResolvedProgram } from '../../cobol/meaning';
import type { Entry } from '../../cobol/parse/tree';
import { T } from '../../cobol/scan/terminals';
import { nameOf } from '../../cobol/scan/token';
import type { Draft } from './draft';

/** Supplies the periods that IBM's compiler assumes, and takes out what means nothing to a running program. */
export function repairStructure({ program }: ResolvedProgram, draft: Draft): void {
  for (const entry of program.entries) {
    if (entry.kind === 'configuration' || entry.kind === 'gap') continue;
    if (entry.kind === 'body') {
      // GnuCOBOL would join a plain EXIT to a PERFORM statement that follows it.
      for (const { first, last } of entry.phrases)
        if (
          COMMENT_VERBS.has(first.key) ||
          (first.key === 'EXIT' && first === last && draft.next(last)?.key === 'PERFORM')
        )
          draft.replace(first, last, 'CONTINUE');
      draft.after(entry.last, '.');
      continue;
    }
    draft.before(entry.first, '.');
    draft.after(entry.last, '.');
    rewrite(entry, draft);
  }
}

function rewrite(entry: Entry, draft: Draft): void {
  if (entry.kind === 'header' && COMMENT_ENTRIES.has(entry.title)) {
    draft.replace(entry.first, entry.last);
  } else if (entry.kind === 'select') {
    // IBM's compiler uses the first name alone.
    for (const name of entry.clauses.ASSIGN?.value.slice(1) ?? []) draft.replace(name, name);
  } else if ((entry.kind === 'program' || entry.kind === 'end') && entry.form === 'PROGRAM' && entry.name) {
    // In quotes, a name may hold @, # and $, or be one of GnuCOBOL's keywords.
    const name = `'${nameOf(entry.name).toUpperCase().replaceAll("'", "''")}'`;
    const attributes = draft
      .range(entry.name, entry.last)
      .filter((word) => word !== entry.name && word.type !== T.Period);
    const words = entry.kind === 'end' ? ['END PROGRAM'] : ['PROGRAM-ID', '.'];
    draft.replace(entry.first, entry.last, ...words, name, ...attributes);
  }
}

/** IBM's compiler checks these statements, and they do nothing. */
const COMMENT_VERBS = new Set(['SERVICE', 'ENTER', 'READY', 'RESET']);

const COMMENT_ENTRIES = new Set(['AUTHOR', 'INSTALLATION', 'DATE-WRITTEN', 'DATE-COMPILED', 'SECURITY', 'REMARKS']);
