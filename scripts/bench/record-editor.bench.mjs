import { closeSync, openSync, readSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { loadLibrary } from '../measure/library.mjs';
import { codecOf } from '../measure/record-codecs.mjs';
import { root } from '../setup/checkout.mjs';
import { Refusal } from '../setup/programs.mjs';
import { figure, milliseconds, row } from './timing.mjs';

const COPYBOOK = `
       01  ENTRY-RECORD.
           05  ENTRY-KEY     PIC 9(10).
           05  HOLDER        PIC X(60).
           05  NARRATIVE     PIC X(100).
           05  AMOUNT        PIC S9(9)V99 COMP-3 OCCURS 4.
           05  POSTED        PIC 9(6).
`;

const EDITOR = ['content', 'disk-store', 'document', 'sheet', 'suggest'];

/** `size` is in megabytes. */
export async function bench(scratch, _corpus, size = 1000) {
  const layoutPath = join(scratch, 'ENTRY.cpy');
  writeFileSync(layoutPath, COPYBOOK);
  const { dataLayout, Workspace } = loadLibrary('ide/data-layouts', 'workspace/workspace');
  const layout = dataLayout(new Workspace({ roots: [scratch] }), pathToFileURL(layoutPath).href);
  const codec = codecOf(COPYBOOK);
  const records = Array.from({ length: 5000 }, (_, index) =>
    codec.encode({ 'ENTRY-KEY': String(index), HOLDER: `Holder ${index}`, AMOUNT: ['1.25', '-300', '0', '99999.99'] }),
  );
  const bundle = join(scratch, 'editor.cjs');
  const contents = EDITOR.map((name) => `export * from './client/src/records/${name}';`).join('\n');
  buildSync({ stdin: { contents, resolveDir: root }, outfile: bundle, bundle: true, platform: 'node' });
  const rdw = Buffer.of(0, codec.record.length + 4, 0, 0);
  for (const [title, megabyte] of [
    ['fixed records', Buffer.concat(records)],
    ['records with RDWs', Buffer.concat(records.flatMap((record) => [rdw, record]))],
  ]) {
    const path = join(scratch, 'entries.dat');
    const file = openSync(path, 'w');
    for (let count = 0; count < size; count++) writeSync(file, megabyte);
    closeSync(file);
    console.log(`\nThe record editor, on ${figure((size * megabyte.length) / 1e6, 'MB')} of ${title}`);
    const args = [join(import.meta.dirname, 'record-editor-process.mjs'), path, JSON.stringify(layout)];
    const { stdout, stderr, status } = spawnSync(process.execPath, [...args, bundle], { encoding: 'utf8' });
    if (status !== 0) throw new Refusal(stderr);
    const measured = JSON.parse(stdout);
    if (measured.last !== size * records.length) throw new Refusal(`The last record is number ${measured.last}.`);
    const reading = `reading it all ${figure(await milliseconds(() => readThrough(path)), 'ms')}`;
    row('load the editor, open, and show 50 records', figure(measured.open, 'ms'), reading);
    row('go to the last record', figure(measured.end, 'ms'));
    row('change a field there', figure(measured.edit, 'ms'));
    row('Find Error', figure(measured.checked / 1000, 'MB/s'));
    row('save', figure(measured.save, 'ms'));
    row('peak memory of the process', figure(measured.peak, 'MiB'), `Node alone ${figure(measured.bare, 'MiB')}`);
    rmSync(path);
  }
}

function readThrough(path) {
  const [file, buffer] = [openSync(path, 'r'), Buffer.alloc(2 ** 20)];
  while (readSync(file, buffer) > 0);
  closeSync(file);
}
