import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { mkdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { project } from '../../../server/src/workspace/fixture';
import { LocalCopies } from '../remote/files/local-copies';
import { hostOf, LIBRARY, relayTo, sharedHost, sharedSandbox, systemOf, USER } from '../remote/host/fixture';
import type { Host } from '../remote/host/host';
import { listEdits, readBackup, writeBackup } from './backup';
import { DiskStore } from './disk-store';
import { editorOn, hex, layoutOf, opened } from './fixture';
import { HostStore } from './host-store';
import { makeScratch, removeAbandonedScratch, removeScratch } from './scratch';
import type { ChangedElsewhere } from './stored';

const PAIR = '01 R.\n05 A PIC X.\n05 B PIC X(5).';
const FIXED = { framing: { kind: 'fixed', length: 6 }, codePage: 37 } as const;
/** The second holds every byte that a transfer as text would take for a line end. */
const RECORDS = [hex('C1 4040404040'), hex('C1 15250D00C2')];
const EDITED = [hex('C2 4040404040'), ...RECORDS.slice(1)];
const refusalOf = (saving: Promise<void>) =>
  saving.then(
    () => undefined,
    (thrown: unknown) => thrown as ChangedElsewhere,
  );

describe('on a disk', () => {
  const edited = async (mostInMemory?: number) => {
    const editor = await opened(layoutOf(PAIR), Buffer.concat(RECORDS), FIXED, mostInMemory);
    editor.enter(1, 'A', 'B');
    return editor;
  };

  test('a save that is stopped leaves the file, no draft, and the edits', async () => {
    const { document, path, saved } = await edited(0);
    await expect(document.save(AbortSignal.abort())).rejects.toThrow('aborted');
    expect([readFileSync(path), readdirSync(dirname(path))]).toEqual([Buffer.concat(RECORDS), ['DATA']]);
    expect(await saved()).toEqual(Buffer.concat(EDITED));
  });

  test.runIf(process.platform !== 'win32')('a link stays a link, and the mode stays', async () => {
    const { path, document } = await edited();
    chmodSync(path, 0o640);
    symlinkSync(path, `${path}.link`);
    await new DiskStore(`${path}.link`).save(document.content.chunks(), undefined);
    expect([lstatSync(`${path}.link`).isSymbolicLink(), statSync(path).mode & 0o777]).toEqual([true, 0o640]);
    expect(readFileSync(path)).toEqual(Buffer.concat(EDITED));
  });

  test('only the change that was shown is overwritten', async () => {
    const { document, path } = await edited();
    writeFileSync(path, 'theirs');
    const first = await refusalOf(document.save());
    expect(first?.message).toContain('DATA has changed on the disk');
    writeFileSync(path, 'theirs again');
    const second = await refusalOf(document.save(undefined, first?.theirs));
    await document.save(undefined, second?.theirs);
    expect([second?.message, readFileSync(path)]).toEqual([first?.message, Buffer.concat(EDITED)]);
  });

  test('an edit is refused during a save, and an old one is not undone in new contents', async () => {
    const { document, path, enter, edits, lines } = await edited();
    const saving = document.save();
    expect(() => enter(1, 'A', 'C')).toThrow('is being saved');
    await saving;
    writeFileSync(path, hex('E9 E9E9E9E9E9'));
    await document.revert();
    await edits[0]?.undo();
    expect(lines()).toEqual(['Z|ZZZZZ']);
  });

  test('an undo during a save leaves the file marked as edited', async () => {
    const { document, edits, lines, unsaved } = await edited();
    await Promise.all([document.save(), edits[0]?.undo()]);
    expect(lines()[0]).toBe('A|');
    await expect.poll(() => unsaved).toHaveBeenCalled();
  });

  test('an edit after an undo past a save is unsaved, and is not undone once it is reverted', async () => {
    const { document, edits, sheet, lines, unsaved } = await edited();
    await document.save();
    await edits[0]?.undo();
    expect(unsaved).not.toHaveBeenCalled();
    sheet.remove(0);
    expect([unsaved.mock.calls.length, document.isEdited]).toEqual([1, true]);
    await document.revert();
    await edits[1]?.undo();
    expect(lines()).toHaveLength(2);
  });

  test('restored edits stay unsaved when a later one is undone', async () => {
    const { document } = await edited();
    const next = await editorOn(document.store, layoutOf(PAIR), FIXED, document.content);
    next.sheet.remove(0);
    await next.edits[0]?.undo();
    expect([next.unsaved.mock.calls.length, next.document.isEdited]).toEqual([1, true]);
  });

  test('a revert drops the edits even if the file cannot be read', async () => {
    const { document, path, lines } = await edited();
    rmSync(path);
    await expect(document.revert()).rejects.toThrow('does not exist');
    expect([lines()[0], document.isEdited]).toEqual(['A|', false]);
  });

  test('other bytes with the same size and time stop a save, and a new time alone does not', async () => {
    const { document, path, saved } = await edited();
    utimesSync(path, 1, 1);
    expect(await saved()).toEqual(Buffer.concat(EDITED));
    utimesSync(path, 1, 1);
    await document.revert();
    writeFileSync(path, Buffer.concat(RECORDS));
    utimesSync(path, 1, 1);
    await expect(document.save()).rejects.toThrow('has changed on the disk');
  });

  test('a deleted file is written again only on purpose, and a folder never', async () => {
    const { document, path } = await edited();
    rmSync(path);
    const refusal = await refusalOf(document.save());
    await document.save(undefined, refusal?.theirs);
    expect([refusal?.message, readFileSync(path)]).toEqual([expect.stringContaining('deleted'), Buffer.concat(EDITED)]);
    await expect(new DiskStore(dirname(path)).save([], undefined)).rejects.toThrow('may not write');
  });

  test('the temporary folders of a process that has ended are removed', async () => {
    const { pid } = spawnSync(process.execPath, ['--version']);
    const parent = project({ other: '' }).path('.');
    const own = await makeScratch(parent);
    const abandoned = join(parent, basename(own).replace(`-${process.pid}-`, `-${pid}-`));
    mkdirSync(abandoned);
    writeFileSync(join(abandoned, 'records'), 'secret');
    removeAbandonedScratch(parent);
    expect(readdirSync(parent).sort()).toEqual([basename(own), 'other']);
    await removeScratch(own);
    expect(readdirSync(parent)).toEqual(['other']);
  });

  test('edits to a large file are restored onto it, or listed if it has changed', async () => {
    const { document, path } = await edited(0);
    await writeBackup(`${path}.backup`, document.content);
    const { content } = await readBackup(`${path}.backup`, document.store);
    expect(Buffer.concat([...content.chunks()])).toEqual(Buffer.concat(EDITED));
    writeFileSync(path, 'theirs');
    expect(() => [...document.content.chunks()]).toThrow('has changed on the disk');
    const stale = await readBackup(`${path}.backup`, document.store);
    expect([stale.isStale, listEdits(stale.content)]).toEqual([true, "At byte 0: X'C2'\nAt byte 0: 1 removed\n"]);
  });

  test('a backup that is gone gives the file', async () => {
    const { path } = project({ DATA: 'ABC' });
    const { content } = await readBackup(path('backup'), new DiskStore(path('DATA')));
    expect(Buffer.concat([...content.chunks()]).toString()).toBe('ABC');
  });

  test('a backup of version 1 is read', async () => {
    const heading =
      '{"version":1,"stamp":"s","size":3,"isWhole":true,"pieces":[{"at":0,"length":1},"Kg==",{"at":2,"length":1}]}';
    const { path } = project({ backup: `${heading}\nABC` });
    const { content } = await readBackup(path('backup'), new DiskStore(path('gone')));
    expect(Buffer.concat([...content.chunks()]).toString()).toBe('A*C');
  });
});

const sandbox = await sharedSandbox();
const other = sharedHost(systemOf(sandbox, 'zosmf'));
let count = 0;

async function onHost(host: Host, recfm: string, lrecl: number, mostInMemory?: number) {
  const address = { kind: 'data-set', system: 'BOX', dataSet: `${USER}.DATA${++count}` } as const;
  await other.dataSets.allocate(address.dataSet, { ...LIBRARY, dsorg: 'PS', recfm, lrecl });
  if (recfm !== 'U') await other.dataSets.write(address, RECORDS);
  const folder = project({}).path('.');
  const copies = new LocalCopies(folder);
  const connect = (to: Host) =>
    new HostStore(address, () => ({ address, host: to, codePage: '037', mode: 'text', copies }), mostInMemory);
  const records = async () => (await other.dataSets.read(address)).records.map((record) => Buffer.from(record));
  return { ...(await editorOn(connect(host), layoutOf(PAIR))), address, copies, connect, records, folder };
}

describe('on a host', () => {
  test.each([
    ['zosmf', 'FB', 6],
    ['ssh', 'VB', 10],
  ] as const)('over %s, %s records keep every other byte', async (transport, recfm, lrecl) => {
    const { document, enter, records } = await onHost(hostOf(systemOf(sandbox, transport)), recfm, lrecl);
    enter(1, 'A', 'B');
    await document.save();
    expect(await records()).toEqual(EDITED);
  });

  test('what cannot be written safely is read-only, and says why', async () => {
    const library = await onHost(other, 'U', 0);
    expect(() => library.sheet.insert(0)).toThrow('RECFM=U');
    const large = await onHost(other, 'VB', 10, 8);
    expect([large.lines().length, large.screen().readOnly]).toEqual([
      2,
      expect.stringContaining('too much to write back'),
    ]);
    await large.document.store.dispose?.();
  });

  test('a change on the host stops the save, and is kept when it is overwritten', async () => {
    const { document, enter, records, address, copies } = await onHost(other, 'FB', 6);
    enter(1, 'A', 'B');
    await other.dataSets.write(address, [hex('E9E9E9E9E9E9')]);
    const refusal = await refusalOf(document.save());
    expect([refusal?.message, await records()]).toEqual([
      expect.stringContaining('has changed on the host'),
      [hex('E9E9E9E9E9E9')],
    ]);
    await document.save(undefined, refusal?.theirs);
    expect(await records()).toEqual(EDITED);
    expect((await copies.list()).map(({ file }) => readFileSync(file))).toEqual([hex('E9E9E9E9E9E9')]);
  });

  test('records are not cut anew for a data set of another length', async () => {
    const { records, address, connect, document: earlier } = await onHost(other, 'FB', 6);
    const { document } = await editorOn(connect(other), layoutOf(PAIR), {}, earlier.content);
    await other.dataSets.delete(address);
    await other.dataSets.allocate(address.dataSet, { ...LIBRARY, dsorg: 'PS', recfm: 'FB', lrecl: 4 });
    const refusal = await refusalOf(document.save());
    await expect(document.save(undefined, refusal?.theirs)).rejects.toThrow(
      'is FB 4, and the editor has fixed records of 6',
    );
    expect(await records()).toEqual([]);
  });

  test('a UNIX file is saved as its bytes', async () => {
    const address = { kind: 'unix', system: 'BOX', path: `/u/${USER.toLowerCase()}/pairs.dat` } as const;
    const copies = new LocalCopies(project({}).path('.'));
    const store = new HostStore(address, () => ({ address, host: other, codePage: '037', mode: 'text', copies }));
    await store.save(RECORDS, undefined);
    const { document, enter } = await editorOn(store, layoutOf(PAIR), FIXED);
    enter(1, 'A', 'B');
    await document.save();
    expect(Buffer.from((await other.files.read(address.path)).bytes)).toEqual(Buffer.concat(EDITED));
  });

  test('edits outlast a lost connection and a closed window', async () => {
    const relay = await relayTo(systemOf(sandbox, 'zosmf'));
    const { document, enter, records, connect, folder } = await onHost(hostOf(relay.system), 'VB', 10);
    enter(1, 'A', 'B');
    void relay.close();
    relay.cut();
    await expect(document.save()).rejects.toMatchObject({ name: 'HostError' });
    await writeBackup(join(folder, 'backup'), document.content);
    const { content } = await readBackup(join(folder, 'backup'), document.store);
    const next = await editorOn(connect(other), layoutOf(PAIR), {}, content);
    await next.document.save();
    expect(await records()).toEqual(EDITED);
  });
});
