import { spawnSync } from 'node:child_process';
import { cli } from '../measure/library.mjs';
import { Refusal } from '../setup/programs.mjs';

/** What the built command prints. `check` and `layout` may find errors, but `records` must succeed. */
export function ferrite(...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status > (args[0] === 'records' ? 0 : 1)) throw new Refusal(`ferrite ${args.join(' ')}\n${stderr}`);
  return stdout;
}

/** Of JSON Lines or an array. Numbers come as text, so that they keep every digit. */
export function objectsIn(json) {
  const quoted = json.replace(/("(?:[^"\\]|\\.)*")|-?\d[\d.Ee+-]*/g, (token, text) => text ?? `"${token}"`).trim();
  return quoted.startsWith('[') ? JSON.parse(quoted) : quoted.split(/\r?\n/).map((line) => JSON.parse(line));
}
