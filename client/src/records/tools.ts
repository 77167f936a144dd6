import { statSync } from 'node:fs';
import { mkdtemp, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join, parse } from 'node:path';
import { commands, Uri, window, workspace } from 'vscode';
import { tell, withProgress } from '../remote/views/notices';
import type { Choices } from './choices';
import { flagsOf, runRecords } from './command-line';
import type { RecordDocument } from './document';
import { askForLayout, fileNameOf } from './layouts';
import type { Surroundings } from './places';
import { makeScratch, removeScratch } from './scratch';
import type { Sheet } from './sheet';
import { fieldPathOf } from './slots';

interface Subject {
  readonly uri: Uri;
  readonly document: RecordDocument;
  readonly sheet: Sheet;
}

/** What the user has asked of `ferrite records`. */
interface Request {
  /** `paths` gives local paths for the editor's records, and for a layout. */
  args(paths: { data(): Promise<string>; layout(address: string): Promise<string> }): Promise<string[]> | string[];
  /** What follows the data's name in the name that is proposed for the output. */
  readonly ending: string;
  /** `same` is records that read as the editor's do. */
  readonly output: 'text' | 'same' | 'other';
  readonly env?: NodeJS.ProcessEnv;
}

interface Tool {
  readonly label: string;
  readonly detail: string;
  ask(subject: Subject): Promise<Request | undefined> | Request;
}

const TOOLS: readonly Tool[] = [
  { label: 'Export', detail: 'Write the records that are shown as CSV, JSON Lines or XML', ask: exporting },
  { label: 'Import', detail: 'Make a file in this layout from CSV or JSON', ask: importing },
  { label: 'Compare', detail: 'List the fields in which another file differs', ask: comparing },
  { label: 'Copy', detail: 'Write the records that are shown to another file', ask: copying },
  { label: 'Copy into Another Layout', detail: 'Move fields by name, and count truncations', ask: reformatting },
  { label: 'Generate', detail: 'Make test data in this layout', ask: generating },
  { label: 'Mask', detail: 'Write a copy in which chosen fields are disguised', ask: masking },
];

/** Runs `ferrite records` on what the editor holds, unsaved edits included. */
export async function offerTools(subject: Subject, { context }: Surroundings, choices: Choices): Promise<void> {
  const { uri, document, sheet } = subject;
  const tool = await window.showQuickPick(TOOLS, { title: `Tools for ${document.store.name}` });
  const request = await tool?.ask(subject);
  if (!tool || !request) return;
  const cwd = (workspace.getWorkspaceFolder(Uri.parse(sheet.choice.layout)) ?? workspace.workspaceFolders?.[0])?.uri;
  const home = cwd?.scheme === 'file' ? cwd.fsPath : undefined;
  const isLocal = uri.scheme === 'file';
  const name = `${isLocal ? parse(uri.fsPath).name : document.store.name.replace(/.*\//, '')}${request.ending}`;
  const defaultUri = Uri.file(join(isLocal ? dirname(uri.fsPath) : (home ?? homedir()), name));
  const output = await window.showSaveDialog({ title: tool.label, defaultUri });
  if (!output) return;
  if (output.scheme !== 'file') throw new Error('Write to a local file, and then upload it.');
  if (output.toString() === uri.toString()) throw new Error('That is the file in the editor. Choose another name.');

  const writtenAt = () => statSync(output.fsPath, { throwIfNoEntry: false })?.ctimeMs;
  const [before, scratch] = [writtenAt(), await makeScratch()];
  const summary = await withProgress(`${tool.label}: ${document.store.name}`, async (signal, report) => {
    const paths = pathsFor(subject, scratch, signal);
    const flags = flagsOf(sheet.choice, await paths.layout(sheet.choice.layout));
    const args = [...(await request.args(paths)), ...flags, `--output=${output.fsPath}`];
    const cli = context.asAbsolutePath('dist/cli.js');
    return runRecords({ cli, args, cwd: home ?? scratch, env: request.env }, signal, report);
  }).finally(() => removeScratch(scratch));
  if (writtenAt() === before) throw new Error(`${basename(output.fsPath)} was not written. ${summary}`);
  if (request.output === 'same') await choices.remember(output.toString(), sheet.choice);
  const open = request.output === 'text' ? 'vscode.open' : 'ferrite.records.open';
  tell('information', summary, { [`Open ${basename(output.fsPath)}`]: () => commands.executeCommand(open, output) });
}

/** What is on no disk, or is not saved, gets a temporary file. */
function pathsFor({ uri, document }: Subject, scratch: string, signal: AbortSignal): Parameters<Request['args']>[0] {
  const place = async (name: string) => join(await mkdtemp(join(scratch, 'in-')), `_${name.replace(/[^\w.-]/g, '_')}`);
  return {
    async data() {
      const { store, content, isEdited } = document;
      if (uri.scheme === 'file' && !isEdited && !store.hasChanged?.(content.stored)) return uri.fsPath;
      const path = await place(store.name);
      await writeFile(path, content.chunks(), { signal });
      return path;
    },
    async layout(address) {
      const source = Uri.parse(address);
      const open = workspace.textDocuments.find((other) => other.uri.toString() === source.toString());
      if (source.scheme === 'file' && !open?.isDirty) return source.fsPath;
      const path = await place(fileNameOf(address));
      await writeFile(path, (await workspace.openTextDocument(source)).getText());
      return path;
    },
  };
}

const shownBy = ({ criteria }: Sheet): string[] => (criteria ? [`--where=${criteria}`] : []);

async function exporting({ sheet }: Subject): Promise<Request | undefined> {
  const formats = [
    { label: 'CSV', format: 'csv' },
    { label: 'JSON Lines', format: 'jsonl' },
    { label: 'XML', format: 'xml' },
  ];
  const { format } = (await window.showQuickPick(formats, { title: 'Export As' })) ?? {};
  if (format === undefined) return undefined;
  const args: Request['args'] = async (paths) => [
    'decode',
    await paths.data(),
    `--format=${format}`,
    ...shownBy(sheet),
  ];
  return { args, ending: `.${format}`, output: 'text' };
}

async function importing(): Promise<Request | undefined> {
  const path = await askForFile('Import from CSV or JSON');
  return path === undefined ? undefined : { args: () => ['encode', path], ending: '-imported.dat', output: 'same' };
}

async function comparing({ sheet }: Subject): Promise<Request | undefined> {
  const other = await askForFile('Compare With');
  if (other === undefined) return undefined;
  const keys = await askForFields(sheet, 'Match records by these fields. With none, they are matched by position');
  if (!keys) return undefined;
  const args: Request['args'] = async (paths) => [
    'compare',
    await paths.data(),
    other,
    ...keys.map((key) => `--key=${key}`),
  ];
  return { args, ending: '-differences.txt', output: 'text' };
}

function copying({ sheet }: Subject): Request {
  return {
    args: async (paths) => ['copy', await paths.data(), ...shownBy(sheet)],
    ending: '-copy.dat',
    output: 'same',
  };
}

async function reformatting({ sheet }: Subject): Promise<Request | undefined> {
  const layout = await askForLayout('Copy into Which Layout');
  if (layout === undefined) return undefined;
  return {
    args: async (paths) => ['copy', await paths.data(), `--to-layout=${await paths.layout(layout)}`, ...shownBy(sheet)],
    ending: '-copy.dat',
    output: 'other',
  };
}

async function generating(): Promise<Request | undefined> {
  const validateInput = (text: string) => (/^[1-9]\d{0,9}$/.test(text) ? undefined : 'Give a whole number from 1 up.');
  const count = await window.showInputBox({
    title: 'Generate',
    prompt: 'How many records',
    value: '100',
    validateInput,
  });
  if (count === undefined) return undefined;
  return { args: () => ['generate', `--count=${count}`], ending: '-generated.dat', output: 'same' };
}

async function masking({ sheet }: Subject): Promise<Request | undefined> {
  const fields = await askForFields(sheet, 'The fields to mask');
  if (!fields?.length) return undefined;
  const key = await window.showInputBox({
    title: 'Mask',
    prompt: 'A secret key. The same key gives the same masks in every file',
    password: true,
    validateInput: (text) => (text.length < 8 ? 'Give at least 8 characters.' : undefined),
  });
  if (key === undefined) return undefined;
  const args: Request['args'] = async (paths) => [
    'mask',
    await paths.data(),
    ...fields.map((field) => `--field=${field}`),
  ];
  return { args, ending: '-masked.dat', output: 'same', env: { FERRITE_MASK_KEY: key } };
}

async function askForFile(title: string): Promise<string | undefined> {
  const [uri] = (await window.showOpenDialog({ title })) ?? [];
  if (uri && uri.scheme !== 'file') throw new Error('Download it first, and choose the local file.');
  return uri?.fsPath;
}

async function askForFields({ keys }: Sheet, title: string): Promise<string[] | undefined> {
  return window.showQuickPick(keys.map(fieldPathOf), { title, canPickMany: true });
}
