import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rangeOf } from '../../ide/ranges';
import { workspaceSymbols } from '../../ide/workspace-symbols';
import { analysersOf } from '../analysers-fixture';
import { OpenDocuments } from '../documents';
import { project } from '../fixture';
import { Workspace } from '../workspace';
import { APPLICATION, cobol } from './application-fixture';
import { indexOf } from './fixture';
import { entryOf } from './reading';
import { Store } from './store';

/** `read` gives the files that have been analysed since it was last asked. */
function indexed(files = APPLICATION, onRead = () => undefined) {
  const folder = project(files);
  const documents = new OpenDocuments(folder.workspace, analysersOf(folder.workspace));
  const analysed = [];
  const index = indexOf(folder.workspace, documents, (task, input) => {
    const names = task === 'index' ? input.map(({ uri }) => folder.shorten(uri)) : [];
    onRead(names);
    analysed.push(...names);
  });
  const read = async () => (await index.current(), analysed.splice(0).sort());
  const symbols = async (query) =>
    workspaceSymbols(await index.current(), query, { addressOf: folder.shorten }).map(
      ({ name, containerName = '', location }) =>
        `${containerName}.${name} ${location.uri}:${location.range.start.line}`,
    );
  const type = (file, text) => {
    documents.update(folder.uri(file), text);
    index.edited();
  };
  return { ...folder, index, documents, read, symbols, type };
}

const everythingIn = (store, entry) =>
  [...store.linksIn(entry), ...store.othersIn(entry, () => true)].map((one) => textOf(one, one.range)).sort();

function textOf({ uri, start, end, entity, role, verb, spelling, within }, range) {
  const chain = (one) => one && [one.id, one.name, one.kind, chain(one.parent)];
  return JSON.stringify([uri, start, end, range, chain(entity), role, verb, spelling, within?.id]);
}

test('the index gives back every mention of the samples as the analysis has it', () => {
  const samples = join(import.meta.dirname, '../../../../samples');
  const workspace = new Workspace({ roots: [samples] });
  const analysers = analysersOf(workspace);
  const store = new Store();
  expect(workspace.sourceFiles().length).toBeGreaterThan(readdirSync(join(samples, 'cobol')).length);
  for (const uri of workspace.sourceFiles()) {
    const language = workspace.languageOf(uri);
    const analysed = analysers.for(language).of(workspace.read(uri));
    const { model } = analysed;
    store.set(entryOf({ uri, language }, analysed));
    const expected = model
      .mentions()
      .filter(({ entity }) => entity.kind !== 'register' && entity.kind !== 'builtin')
      .map((one) => textOf(one, rangeOf(one.uri === uri ? model.source : model.included.get(one.uri), one)));
    expect(everythingIn(store, store.entries.get(uri))).toEqual(expected.sort());
  }
});

test('programs that see a copybook alike share one copy of it', async () => {
  const { index, uri } = indexed();
  const { entries } = await index.current();
  const packOf = (file) =>
    [...entries.get(uri(file)).others.values()].find((pack) => pack.uri === uri('copy/CUST.cpy'));
  expect(packOf('src/POST.cbl').names).toContain('=BALANCE');
  expect(packOf('src/POST.cbl')).toBe(packOf('src/GREET.cbl'));
  expect(packOf('src/WIPE.cbl').names).toContain('=AMOUNT');
});

test('symbols come once each, the whole name first, and a query is only text', async () => {
  const { symbols } = indexed();
  expect(await symbols('balance')).toEqual(['CUSTOMER.BALANCE copy/CUST.cpy:1']);
  expect(await symbols('post')).toEqual(['.POST src/POST.cbl:1', '.POSTING jcl/POSTING.proc:0']);
  expect(await symbols('ovdrn')).toEqual(['BALANCE.OVERDRAWN copy/CUST.cpy:2']);
  expect(await symbols('audit')).toEqual(['.AUDIT src/AUDIT.pli:0']);
  expect(await symbols('.*')).toEqual([]);
  expect(await symbols('[^\\')).toEqual([]);
});

test('only what a change reaches is read again', async () => {
  const { read, write, type, documents, index, uri } = indexed();
  expect(await read()).toEqual(Object.keys(APPLICATION).sort());
  type('copy/OUTER.cpy', APPLICATION['copy/OUTER.cpy']);
  expect(await read()).toEqual([]);
  type('copy/OUTER.cpy', '       01  OTHER-ITEM PIC X.\n');
  expect(await read()).toEqual(['copy/OUTER.cpy', 'src/RATE.cbl']);
  documents.close(uri('copy/OUTER.cpy'));
  index.edited();
  expect(await read()).toEqual(['copy/OUTER.cpy', 'src/RATE.cbl']);
  write('jcl/POSTING.proc', '//POSTING PROC\n//RUN EXEC PGM=GREET\n');
  expect(await read()).toEqual(['jcl/NIGHTLY.jcl', 'jcl/POSTING.proc']);
});

test('a change of settings is followed', async () => {
  const { write, symbols } = indexed({
    'P.cbl': cobol('P', ['COPY B REPLACING LEADING ==X== BY ==Y==.'], []),
    'B.cpy': '       01  X-NEAR PIC X.\n',
    'far/B.cpy': '       01  X-FAR PIC X.\n',
  });
  expect(await symbols('Y-')).toEqual(['.Y-NEAR B.cpy:0']);
  write('ferrite.json', '{ "version": 1, "copybookPaths": ["far"] }');
  expect(await symbols('Y-')).toEqual(['.Y-FAR far/B.cpy:0']);
});

test('a large open source is taken from its own analysis', async () => {
  const { read, type, symbols } = indexed({});
  type('BIG.cbl', cobol('BIG', [], []) + `      *${'-'.repeat(60)}\n`.repeat(16_000));
  expect(await read()).toEqual([]);
  expect(await symbols('BIG')).toEqual(['.BIG BIG.cbl:1']);
});

test('a large source that is opened while a thread reads it is taken from that thread', async () => {
  const text = cobol('BIG', [], []) + `      *${'-'.repeat(60)}\n`.repeat(16_000);
  const { index, uri, type, symbols } = indexed({ 'BIG.cbl': text, 'A.cbl': cobol('A', [], []) }, (names) => {
    if (!names.includes('BIG.cbl')) return;
    type('BIG.cbl', text);
    index.edited({ uri: uri('BIG.cbl'), text });
    throw new Error('The thread has stopped.');
  });
  const failures = [];
  index.observer = { progress: () => undefined, failure: (message) => failures.push(message) };
  expect(await symbols('MAIN-LINE')).toHaveLength(2);
  expect(failures).toEqual([]);
});

test('a file that stops its thread is reported, and costs no other its place', async () => {
  const { index, symbols } = indexed(APPLICATION, (names) => {
    if (names.includes('src/GREET.cbl')) throw new Error('Out of memory');
  });
  const failures = [];
  index.observer = { progress: () => undefined, failure: (message) => failures.push(message) };
  expect(await symbols('MAIN-LINE')).toHaveLength(3);
  expect(failures).toEqual([expect.stringMatching(/GREET\.cbl could not be indexed: .*Out of memory/)]);
});

test('a cancelled index says so, refuses a change, and goes on at the next question', async () => {
  const { index, read, uri } = indexed();
  const [steps, gaps] = [[], []];
  index.isWatched = true;
  index.onGap = (gap) => gaps.push(gap);
  const cancelAt = (wanted) =>
    (index.observer.progress = (done, all) => {
      steps.push(`${done}/${all}`);
      if (done === wanted) index.cancel();
    });
  cancelAt(8);
  expect(await read()).toHaveLength(8);
  expect(steps).toEqual(['0/10', '8/10', '10/10']);
  cancelAt(0);
  await expect(index.sourcesIncluding(uri('copy/CUST.cpy'))).rejects.toThrow(/^Nothing was changed.*2 files unread/);
  cancelAt(undefined);
  expect(await read()).toHaveLength(2);
  expect(gaps).toEqual([expect.stringMatching(/^Indexing was cancelled with 2 files unread/)]);
  expect(index.gap).toBeUndefined();
});

test('after any changes on disk and in buffers, the index is what a fresh one would be', async () => {
  const texts = {
    ...Object.fromEntries(Object.entries(APPLICATION).map(([file, text]) => [file, [text, `\n${text}`]])),
    'src/CUST.cpy': ['       01  CUSTOMER.\n           05  HOLDER PIC X.\n'],
    'src/OUTER.inc': ['       01  OVERDRAWN PIC X.\n'],
  };
  const change = fc.tuple(
    fc.constantFrom(...Object.keys(texts)),
    fc.constantFrom('write', 'write', 'delete', 'type', 'close'),
    fc.nat(1),
  );
  const { index, documents, workspace, write, path, uri, type } = indexed();
  index.isWatched = true;
  const contents = (store) => new Map([...store.entries].map(([file, entry]) => [file, everythingIn(store, entry)]));
  for (const changes of fc.sample(fc.array(change, { minLength: 1, maxLength: 3 }), { seed: 9, numRuns: 30 })) {
    for (const [file, action, version] of changes) {
      const text = texts[file][version] ?? texts[file][0];
      if (action === 'type') type(file, text);
      else if (action === 'close') {
        documents.close(uri(file));
        index.edited();
      } else {
        if (action === 'write') write(file, text);
        else rmSync(path(file), { force: true });
        index.changed(uri(file));
      }
    }
    expect(contents(await index.current())).toEqual(contents(await indexOf(workspace, documents).current()));
  }
});
