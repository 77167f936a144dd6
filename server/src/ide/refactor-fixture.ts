import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { partsOf } from '../text/fixture';
import { analysersOf } from '../workspace/analysers-fixture';
import { OpenDocuments, type View } from '../workspace/documents';
import { project } from '../workspace/fixture';
import { indexOf } from '../workspace/index/fixture';
import { Refactorings } from './refactorings';

/** A program's lines up to its data, which are 4. */
export const HEAD = ['IDENTIFICATION DIVISION', 'PROGRAM-ID. P', 'DATA DIVISION', 'WORKING-STORAGE SECTION']
  .map((line) => `       ${line}.\n`)
  .join('');

/**
 * A workspace of parts that each start with `//- FILE`. A `.cbl` part gets `HEAD`, which results leave out again. The
 * first part is open, with the cursor at `$0` or the selection between `«` and `»`.
 */
export function editing(source: string, save: (text: string) => string | Uint8Array = (text) => text) {
  const parts = [...partsOf(source)].map(([name, text]) => [name, name.endsWith('.cbl') ? HEAD + text : text] as const);
  const plain = (text: string) => text.replace(/[«»]|\$0/g, '');
  const { workspace, uri, shorten } = project(
    Object.fromEntries(parts.map(([name, text]) => [name, save(plain(text))])),
  );
  const [name = '', marked = ''] = parts[0] ?? [];
  const documents = new OpenDocuments(workspace, analysersOf(workspace));
  const textOf = (address: string) => documents.memberAt(address)?.text ?? '';
  documents.update(uri(name), textOf(uri(name)));
  documents.viewOf(uri(name));
  while (documents.search(100) !== 'idle');
  const view = documents.viewOf(uri(name)) as View;
  const surroundings = { memberAt: (address: string) => documents.memberAt(address), addressOf: String };
  const refactorings = new Refactorings(workspace, documents, indexOf(workspace, documents), surroundings);

  const positionOf = (mark: RegExp): Position => {
    const lines = plain(marked.slice(0, Math.max(0, marked.search(mark)))).split('\n');
    return { line: lines.length - 1, character: lines.at(-1)?.length ?? 0 };
  };
  const range: Range = { start: positionOf(/«|\$0/), end: positionOf(/»|\$0/) };
  const applied = (edits: readonly TextEdit[], address = uri(name)) =>
    TextDocument.applyEdits(TextDocument.create('', '', 0, textOf(address)), [...edits]).replace(HEAD, '');
  return {
    refactorings,
    view,
    range,
    applied,
    /** The files that change, as parts. */
    async rename(newName: string, onDoubt?: (doubt: string) => void) {
      const files = await refactorings.rename(view, range.start, newName, { onSource: () => undefined, onDoubt });
      return new Map([...files].map(([address, edits]) => [shorten(address), applied(edits, address)]));
    },
  };
}

export function onlyPart(source: string): string | undefined {
  return [...partsOf(source).values()][0];
}
