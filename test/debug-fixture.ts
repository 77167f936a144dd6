import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { DapClient } from '../scripts/measure/dap-client.mjs';

/** It ends with the test. */
export function clientWith(variables = {}) {
  const client = new DapClient(variables);
  onTestFinished(() => client.close());
  return client;
}

/** The number of the first line that has the text. */
export const lineIn = (file, text) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .findIndex((line) => line.includes(text)) + 1;

/** It runs on to the end. */
export async function expectAbend(client, stop, code, { place, description, rows }) {
  expect(stop).toMatchObject({ reason: 'exception', at: place });
  expect(await client.ask('exceptionInfo', { threadId: 1 })).toMatchObject({
    exceptionId: `Abend ${code}`,
    description: expect.stringMatching(description),
  });
  expect(await client.rows(['Current Statement'])).toEqual(rows);
  expect((await client.go('continue')).reason).toBe('ended');
  expect(client.output).toContain(` ended with abend ${code}.`);
}

function processes() {
  const { stdout } = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' });
  const rows = stdout.split('\n').map((row) => row.trim().split(/ +/));
  return rows.flatMap(([id, parent, state]) => (state && !state.startsWith('Z') ? { id: +id, parent: +parent } : []));
}

/** A process and all that it has started. */
export function familyOf(root: number, all = processes()): number[] {
  return [root, ...all.filter(({ parent }) => parent === root).flatMap(({ id }) => familyOf(id, all))];
}

export const livingAmong = (ids: number[]) => processes().filter(({ id }) => ids.includes(id));
