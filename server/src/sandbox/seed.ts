import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { codePageOf } from '../text/code-pages/code-page';
import { decodeSource, MAX_SOURCE_BYTES, TOO_LARGE } from '../text/decode';
import { capacityOf, type Format, formatOf } from './catalog/attributes';
import { spell } from './catalog/catalog';
import { isDataSetName, isMemberName } from './catalog/names';
import { writeDurably } from './durable';
import { FolderError } from './folder';
import type { Host } from './host';

export interface Loaded {
  /** The libraries that the folder stands for. */
  readonly libraries: string[];
  /** How many members were written. */
  written: number;
  /** A sentence for each file that was left out, with the reason. */
  readonly notes: string[];
}

type LoadingHost = Pick<Host, 'folder' | 'catalog' | 'users'>;

/**
 * Makes each subfolder a library, so that cobol/PAY.cbl becomes USER.COBOL(PAY). Loading again brings over the files
 * that have changed, and leaves every member that was changed, deleted or first written on the host.
 */
export function loadFolder(host: LoadingHost, directory: string): Loaded {
  if (!statSync(directory, { throwIfNoEntry: false })?.isDirectory())
    throw new FolderError(`${directory} is not a folder, so it cannot be loaded.`);
  const ledgerPath = join(host.folder.path, LEDGER);
  const ledger = readLedger(ledgerPath);
  const loaded: Loaded = { libraries: [], written: 0, notes: [] };

  for (const subfolder of visible(directory).filter((entry) => entry.isDirectory())) {
    const name = `${host.users.id}.${subfolder.name.toUpperCase()}`;
    const path = join(directory, subfolder.name);
    if (!isDataSetName(name)) loaded.notes.push(`${subfolder.name} was not loaded: ${name} is not a data set name.`);
    else if (!existsSync(join(path, 'sandbox.json'))) loadLibrary(host, path, name, ledger, loaded);
  }
  if (loaded.written > 0)
    writeDurably(ledgerPath, JSON.stringify({ members: Object.fromEntries(ledger) }), host.folder.draft());
  return loaded;
}

/** For each member that was ever loaded, the digests of its file and of the records that were made from it. */
type Ledger = Map<string, Digests>;

interface Digests {
  readonly file: string;
  readonly records: string | undefined;
}

const LEDGER = 'loaded.json';
const CARDS = formatOf('FB', 80);

function loadLibrary(
  { catalog, users }: LoadingHost,
  path: string,
  name: string,
  ledger: Ledger,
  loaded: Loaded,
): void {
  const seen = new Set<string>();
  for (const file of visible(path).filter((entry) => entry.isFile())) {
    const target = { name, member: parse(file.name).name.toUpperCase() };
    try {
      if (!isMemberName(target.member)) throw new Error(`${target.member} is not a member name.`);
      if (seen.has(target.member)) throw new Error(`Another file is ${spell(target)}.`);
      seen.add(target.member);
      if (statSync(join(path, file.name)).size > MAX_SOURCE_BYTES) throw new Error(TOO_LARGE.message);

      const bytes = readFileSync(join(path, file.name));
      const digest = createHash('sha1').update(bytes).digest('hex');
      const last = ledger.get(spell(target));
      if (last?.file === digest) continue;
      const library = catalog.find(name);
      const format = library?.attributes.format ?? CARDS;
      const records = recordsOf(bytes, format);
      if (catalog.findMember(name, target.member)?.digest !== last?.records)
        throw new Error(`${spell(target)} has been changed in the sandbox.`);

      if (!library) catalog.create(name, { organization: 'PO', extended: true, format });
      const writer = catalog.write(target, { format, user: users.id });
      try {
        for (const record of records) writer.write(record);
        writer.commit();
      } finally {
        writer.discard();
      }
      ledger.set(spell(target), { file: digest, records: catalog.findMember(name, target.member)?.digest });
      loaded.written++;
    } catch (thrown) {
      // Nobody expects a service's contract or settings to be a member.
      if (/\.(json|wsdl|xsd)$/i.test(file.name)) continue;
      loaded.notes.push(`${parse(path).base}/${file.name} was not loaded: ${(thrown as Error).message}`);
    }
  }
  if (catalog.find(name)?.attributes.organization === 'PO') loaded.libraries.push(name);
}

function recordsOf(bytes: Buffer, format: Format): Uint8Array[] {
  const source = decodeSource(bytes);
  if ('problem' in source) throw new Error(source.problem.message);
  const lines = (source.text.split('\x1a', 1)[0] ?? '').split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  const [page, width] = [codePageOf(1047), capacityOf(format)];
  return lines.map((whole, index) => {
    const line = /^ *$/.test(whole.slice(width)) ? whole.slice(0, width) : whole;
    const [odd] = page.unencodable(line);
    if (odd) throw new Error(`Line ${index + 1} has ${odd.character}, which ${page.name} lacks.`);
    if (line.length > width) throw new Error(`Line ${index + 1} is longer than ${width} characters.`);
    return page.encode(format.recfm.startsWith('F') ? line.padEnd(width) : line);
  });
}

function visible(directory: string) {
  return readdirSync(directory, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}

/** Without it every member that is there counts as the user's, so losing it loses no work. */
function readLedger(path: string): Ledger {
  try {
    const { members } = JSON.parse(readFileSync(path, 'utf8')) as { members: Record<string, Digests> };
    return new Map(Object.entries(members));
  } catch {
    return new Map();
  }
}
