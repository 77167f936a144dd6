import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../scripts/measure/language-client.mjs';
import { project } from '../server/src/workspace/fixture';
import { APPLICATION, cobol } from '../server/src/workspace/index/application-fixture';
import { ferrite } from './fixture';

const MANY = Object.fromEntries(
  Array.from({ length: 30 }, (_, n) => [`many/P${n}.cbl`, cobol(`P${n}`, ['COPY CUST.'], [`MOVE 1 TO BALANS${n}`])]),
);

test('ferrite impact answers in text and JSON, and names a near miss', () => {
  const { path } = project(APPLICATION);
  const text = ferrite(path('.'), 'impact', 'copy/OUTER.cpy');
  expect(text.stdout.replaceAll('\\', '/')).toContain('    program RATE: includes\n      src/RATE.cbl:5: COPY OUTER\n');
  const json = ferrite(path('.'), 'impact', 'rate', 'src', '--format', 'json');
  expect(JSON.parse(json.stdout)[0].usedBy).toMatchObject([
    {
      name: 'AUDIT',
      kind: 'program',
      distance: 1,
      places: [{ verb: 'DECLARE' }, { line: 3, column: 9, role: 'call' }],
    },
    { name: 'POST' },
  ]);
  expect(ferrite(path('.'), 'impact', 'BALANSE')).toEqual({
    status: 1,
    stdout: '',
    stderr: 'In 10 files, nothing is called BALANSE. Did you mean BALANCE?\n',
  });
});

test('ferrite check reports the same on any number of threads', () => {
  const { path } = project({
    ...APPLICATION,
    ...MANY,
    'copy/ALONE.cpy': '       01  ALONE PIC Q.\n',
    'src/INNER.pli': ' INNER: PROC;\n   CALL ;\n END;\n',
    'many/ferrite.json': '{ "version": 1, "unheardOf": true }',
  });
  const alone = ferrite(path('.'), 'check', '--jobs', '1');
  for (const file of ['P29.cbl', 'ALONE.cpy', 'INNER.pli', 'ferrite.json']) expect(alone.stdout).toContain(file);
  expect(ferrite(path('.'), 'check', '--jobs', '3')).toEqual(alone);
});

test('the server indexes unasked, shows its progress, answers for unsaved text, and knows a program by its file', async () => {
  const { path, uri } = project({ ...APPLICATION, ...MANY });
  const server = await startServer(path('.'), { capabilities: { window: { workDoneProgress: true } } });
  onTestFinished(async () => expect(await server.stop()).toBe(0));
  const steps = [];
  await new Promise((resolve) =>
    server.connection.onUnhandledProgress(({ value }) => {
      steps.push(value);
      if (value.kind === 'end') resolve();
    }),
  );
  expect(steps[0]).toMatchObject({ kind: 'begin', title: 'Indexing', message: '0 of 40 files' });

  await server.open(uri('src/GREET.cbl'), cobol('GREET', ['COPY CUST.'], ['DISPLAY BALANCE']));
  const question = { uri: uri('src/GREET.cbl'), position: { line: 7, character: 21 } };
  const { impacts, again } = await server.connection.sendRequest('ferrite/impact', question);
  expect(impacts[0].usedBy[0]).toMatchObject({ name: 'GREET', how: 'reads' });
  expect((await server.connection.sendRequest('ferrite/impact', again)).impacts).toEqual(impacts);
  expect(await server.connection.sendRequest('workspace/symbol', { query: 'YEARLY' })).toMatchObject([
    { location: { uri: uri('jcl/YEARLY.jcl') } },
  ]);

  const { open, ask, connection } = server;
  const [job, program] = [uri('jcl/YEARLY.jcl'), uri('src/WIPE.cbl')];
  await open(job, APPLICATION['jcl/YEARLY.jcl'], 'jcl');
  await open(program, APPLICATION['src/WIPE.cbl']);
  const [item] = await ask('prepareCallHierarchy', job, 1, 18);
  expect(item).toMatchObject({ name: 'WIPER', uri: program });
  expect(await connection.sendRequest('callHierarchy/incomingCalls', { item })).toMatchObject([{ from: { uri: job } }]);
  const at = { textDocument: { uri: program }, position: { line: 1, character: 20 } };
  expect(
    await connection.sendRequest('textDocument/references', { ...at, context: { includeDeclaration: false } }),
  ).toMatchObject([{ uri: job }]);
});

test('the client can cancel indexing, and is told that an answer is incomplete', async () => {
  const more = Array.from({ length: 200 }, (_, n) => [`more/M${n}.cbl`, cobol(`M${n}`, ['COPY CUST.'], [])]);
  const { path } = project({ ...APPLICATION, ...Object.fromEntries(more) });
  const { connection, stop } = await startServer(path('.'), { capabilities: { window: { workDoneProgress: true } } });
  onTestFinished(async () => expect(await stop()).toBe(0));
  const cancelling = connection.onUnhandledProgress(({ token, value }) => {
    if (value.cancellable) void connection.sendNotification('window/workDoneProgress/cancel', { token });
  });
  const ask = () => connection.sendRequest('ferrite/impact', { name: 'CUST' });
  expect((await ask()).gap).toMatch(/^Indexing was cancelled with \d+ files unread/);
  cancelling.dispose();
  const { gap, impacts } = await ask();
  expect(gap).toBeUndefined();
  expect(impacts[0].usedBy.length).toBeGreaterThan(200);
});
