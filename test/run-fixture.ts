import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { cli } from '../scripts/measure/library.mjs';

/** A folder for the tests of a file, with a cache of native code and a temporary folder of its own. */
export function useRuns() {
  const top = realpathSync(mkdtempSync(join(tmpdir(), 'ferrite-test-')));
  const [folder, temporary] = [join(top, 'work'), join(top, 'tmp')];
  for (const one of [folder, temporary]) mkdirSync(one);
  afterAll(() => rmSync(top, { recursive: true, force: true, maxRetries: 5 }));
  const variables = { FERRITE_NATIVE_CACHE: join(top, 'cache'), TMPDIR: temporary, TEMP: temporary };

  /** `output` grows while it runs. */
  const start = (args, env = {}) => {
    const child = spawn(process.execPath, [cli, ...args], {
      cwd: folder,
      env: { ...process.env, ...variables, ...env },
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
    return { child, output, ended };
  };
  return {
    folder,
    temporary,
    start,
    ferrite(args, input = '', env = {}) {
      const { child, ended } = start(args, env);
      child.stdin.on('error', () => undefined).end(input);
      return ended;
    },
    write(files) {
      for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    },
    read: (name, encoding = 'utf8') => readFileSync(join(folder, name), encoding),
  };
}

/** Source whose lines are written from column 8. */
export const cobol = (name, text) =>
  `IDENTIFICATION DIVISION.\nPROGRAM-ID. ${name}.${text}\n`.replace(/^(?=.)/gm, ' '.repeat(7));
