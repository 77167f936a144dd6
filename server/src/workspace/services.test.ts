import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { serviceFrom, type Settings } from '../services/fixture';
import { BOOK, project } from './fixture';
import { serviceFileAt } from './services';
import { openService } from './services-open';
import { OutputError, planOutput } from './services-plan';
import { writeOutput } from './services-write';

/** A file that cannot be moved, as on Windows while another program has it open. */
const locked = vi.hoisted(() => ({ path: '' }));
vi.mock(import('node:fs'), async (original) => {
  const fs = await original();
  const renameSync: typeof fs.renameSync = (from, to) => {
    if (from === locked.path) throw new Error('it is locked');
    fs.renameSync(from, to);
  };
  return { ...fs, renameSync };
});

/** A project with the service of CUST.cpy generated in `out`. */
function generated(first: Settings = {}) {
  const { path, write, workspace } = project({ 'CUST.cpy': BOOK });
  const plan = (settings: Settings = {}, source = BOOK) =>
    planOutput(path('out'), serviceFrom(source, { source: '../CUST.cpy', ...settings }), [path('CUST.cpy')]);
  writeOutput([plan(first)]);
  const read = (name: string) => readFileSync(path(`out/${name}`), 'utf8');
  const edit = (name: string, change: (text: string) => string) => write(`out/${name}`, change(read(name)));
  const contents = () => readdirSync(path('out')).map((name) => [name, read(name)]);
  const named = (state: string, planned = plan()) =>
    planned.files.flatMap((file) => (file.state === state ? file.name : []));
  const opened = () => {
    const { diagnostics } = openService(path('out/MAIN.service.json'), workspace);
    return diagnostics.map(
      ({ start, end, severity, message }) => `${read('MAIN.service.json').slice(start, end)} ${severity}: ${message}`,
    );
  };
  return { path, write, plan, read, edit, contents, named, opened };
}

const WIDER = BOOK.replace('(7)', '(9)');

test('an edited file is overwritten only by consent, and until then nothing is written', () => {
  const { plan, edit, contents, named, read } = generated();
  edit('MAIN.wsdl', (text) => `${text}<!-- mine -->`);
  const before = contents();
  const next = plan({}, WIDER);
  expect(named('edited', next)).toEqual(['MAIN.wsdl']);
  expect(() => writeOutput([next], ['MAIN.xsd'])).toThrow('would overwrite MAIN.wsdl');
  expect(contents()).toEqual(before);
  writeOutput([next], ['MAIN.wsdl']);
  expect(read('MAIN.wsdl')).not.toContain('mine');
});

test('line ends and a byte order mark are no edit', () => {
  const { plan, edit, contents, named } = generated();
  for (const [name = ''] of contents()) edit(name, (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`);
  expect(named('unchanged').length).toBe(contents().length);
  expect(named('outdated', plan({}, WIDER))).toContain('MAIN.wsdl');
  expect(() => writeOutput([plan({}, WIDER)])).not.toThrow();
});

test('without the digests, a file that differs is foreign; and digests that are garbled are an edit', () => {
  const { path, plan, named, write } = generated();
  rmSync(path('out/MAIN.generated.json'));
  expect(named('foreign')).toEqual([]);
  expect(named('foreign', plan({}, WIDER))).toContain('MAIN.xsd');
  write('out/MAIN.generated.json', '<<<<<<< HEAD');
  expect(named('edited')).toEqual(['MAIN.generated.json']);
});

test('a file that is no longer needed goes, unless it was edited', () => {
  const { path, plan, edit } = generated({ runtime: 'cics', stem: 'OLD' });
  edit('OLDJ.jcl', (text) => text.replace('CLASS=A', 'CLASS=B'));
  writeOutput([plan()]);
  expect(readdirSync(path('out')).filter((name) => name.startsWith('OLD'))).toEqual(['OLDJ.jcl']);
});

test('the digests cannot have a file outside the folder deleted', () => {
  const { path, plan, read, write, edit } = generated();
  write('MAIN.xsd', read('MAIN.xsd'));
  edit('MAIN.generated.json', (text) => text.replace('"MAIN.xsd"', '"../MAIN.xsd"'));
  writeOutput([plan()], ['MAIN.generated.json']);
  expect(existsSync(path('MAIN.xsd'))).toBe(true);
});

test('choices that were edited by hand keep their comments, and are not replaced by others unasked', () => {
  const { plan, edit, read, named, opened, write } = generated();
  edit('MAIN.service.json', (text) => `// Ours\n${text.replace('"filter"', '"halt"')}`);
  write('CUST.cpy', WIDER);
  writeOutput([plan({ illegalCharacters: 'halt' }, WIDER)]);
  expect(read('MAIN.service.json')).toMatch(/^\/\/ Ours\n/);
  expect(opened()).toEqual([]);
  expect(named('edited')).toEqual(['MAIN.service.json']);
});

test('a source is never replaced', () => {
  const { path } = project({ 'MAINT.cpy': BOOK });
  expect(() => planOutput(path('.'), serviceFrom(BOOK), [path('MAINT.cpy')])).toThrow(
    'is what the service is made from',
  );
});

test('a failure part of the way through puts everything back', () => {
  const { path, plan, contents } = generated();
  const before = contents();
  const next = plan({}, WIDER);
  const fresh = { folder: path('new/deep'), files: next.files };
  locked.path = path('out/MAIN.xsd');
  expect(() => writeOutput([fresh, next])).toThrow(new OutputError('Nothing was written: it is locked.'));
  expect(contents()).toEqual(before);
  expect(existsSync(path('new'))).toBe(false);
});

test('a folder in the place of a file is refused', () => {
  const { path, plan } = generated();
  mkdirSync(path('out/MAINW.jcl'));
  expect(() => plan({ runtime: 'cics' })).toThrow('is in the way');
});

test('a changed record is a warning at its name', () => {
  const { write, opened } = generated();
  expect(opened()).toEqual([]);
  write('CUST.cpy', WIDER);
  expect(opened()[0]).toBe(
    '"CUSTOMER" warning: The record of the request, CUSTOMER, has changed since the service was generated.',
  );
});

test.each([
  ['"MAIN",', '"MAIN"', '"scenario" error: A comma is missing before this.'],
  ['"batch"', '"tso"', '"tso" error: "runtime" must be batch, cics or ims.'],
  ['CUST.cpy', 'GONE.cpy', '"../GONE.cpy" error: ../GONE.cpy: This file cannot be read: it does not exist.'],
  ['"exclude": []', '"exclude": ["BALANSE"]', '"BALANSE" error: CUSTOMER has no field BALANSE. Did you mean BALANCE?'],
])('with %s made %s, the fault is marked', (from, to, expected) => {
  const { edit, opened } = generated();
  edit('MAIN.service.json', (text) => text.replace(from, to));
  expect(opened()).toEqual([expected]);
});

test('a folder stands for its one service', () => {
  const { path, write } = generated();
  expect(serviceFileAt(path('out'))).toBe(path('out/MAIN.service.json'));
  expect(serviceFileAt(path('.'))).toMatchObject({ message: expect.stringContaining('holds no NAME.service.json') });
  write('out/B.service.json', '');
  expect(serviceFileAt(path('out'))).toMatchObject({
    message: expect.stringContaining('B.service.json or MAIN.service.json'),
  });
});
