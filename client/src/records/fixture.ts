import { readFileSync } from 'node:fs';
import { onTestFinished, vi } from 'vitest';
import { dataLayout } from '../../../server/src/ide/data-layouts';
import { project } from '../../../server/src/workspace/fixture';
import type { Choice } from './calls';
import { Content } from './content';
import { DiskStore } from './disk-store';
import { RecordDocument, type Undoable } from './document';
import type { Layout } from './reading';
import { Sheet } from './sheet';
import type { Store } from './stored';
import { Suggester } from './suggest';

export const hex = (digits: string): Buffer => Buffer.from(digits.replace(/\s/g, ''), 'hex');

export const copybook = (entries: string): string => entries.trim().replace(/^\s*/gm, ' '.repeat(7));

/** As the client gets it. */
export function layoutOf(entries: string, file = 'LAYOUT.cpy'): Layout {
  const { workspace, uri } = project({ [file]: copybook(entries) });
  return JSON.parse(JSON.stringify(dataLayout(workspace, uri(file)))) as Layout;
}

/** A local file in the editor. */
export async function opened(layout: Layout, bytes: Uint8Array, choice: Partial<Choice> = {}, mostInMemory?: number) {
  const path = project({ DATA: bytes }).path('DATA');
  const editor = await editorOn(new DiskStore(path, mostInMemory), layout, choice);
  const saved = () => editor.document.save().then(() => readFileSync(path));
  return { ...editor, path, saved };
}

/** Rows and fields are named as a user sees them: from 1, and by path. A choice that names its layout is whole. */
export async function editorOn(store: Store, layout: Layout, choice: Partial<Choice> = {}, content?: Content) {
  const edits: Undoable[] = [];
  const unsaved = vi.fn<() => void>();
  const onEdit = (step?: Undoable) => (step ? void edits.push(step) : unsaved());
  const document = new RecordDocument(store, content ?? new Content(await store.open()), onEdit);
  const proposed = choice.layout
    ? (choice as Choice)
    : new Suggester(document.content, store.name, 37).choiceFor(layout);
  const sheet = new Sheet(document, layout, { ...proposed, ...choice });
  document.onChange = (change) => sheet.follow(change);
  onTestFinished(() => sheet.close());
  const screen = (row = 1, field = '') => sheet.screen({ top: row - 1, count: 50, row: row - 1, field });
  const idOf = (row: number, path: string) => screen(row).record?.fields.find((one) => one.path === path)?.id ?? path;
  return {
    document,
    sheet,
    edits,
    /** Called when the file is marked as unsaved, whatever is undone. */
    unsaved,
    screen,
    lines: () => screen().rows.map(({ cells, summary }) => summary ?? cells.map((cell) => cell?.text ?? '-').join('|')),
    enter: (row: number, path: string, text: string, isHex = false) =>
      sheet.enter({ row: row - 1, field: idOf(row, path), text, isHex }),
    /** Searches on from the last place found, and says where that led. */
    seeker() {
      let from = { row: 0, field: '' };
      return async (kind: 'error' | 'text' | 'record' | 'key', text = '', backwards = false) => {
        const { cursor, message } = await sheet.seek({ kind, text, backwards, from });
        from = cursor ?? from;
        return [cursor && `${cursor.row + 1} ${cursor.field.replace(/@.*/, '')}`.trim(), message]
          .filter(Boolean)
          .join(': ');
      };
    },
  };
}
