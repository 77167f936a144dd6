import { join, resolve } from 'node:path';
import { parse } from 'jsonc-parser';
import { expect, test } from 'vitest';
import { argumentsOf, type Configuration, configurationFor, withDd } from './launch';
import { LineEditor } from './line-editor';

const folder = resolve('/bank');
const place = { folder, program: join(folder, 'cobol', 'PAY.cbl') };
const anyFile = { type: 'ferrite', request: 'launch', name: 'This program', program: '${file}', parm: '--x; $(y)' };

test("a file that is chosen for a DD goes into the program's own configuration, which then counts", () => {
  const others = [{ type: 'node', program: 'cobol/PAY.cbl' }, anyFile];
  const launch = `{ "configurations": [ // Mine.
${JSON.stringify(others).slice(1)} }`;
  const text = withDd(withDd(launch, place, 'IN', join(folder, 'a b.txt')), place, 'OUT', resolve('/else/out'));
  const all = (parse(text) as { configurations: Configuration[] }).configurations;
  expect(text).toContain('// Mine.');
  expect(() => withDd('{ "configurations": [', place, 'IN', 'x')).toThrow('launch.json has errors');
  const dd = { IN: '${workspaceFolder}/a b.txt', OUT: resolve('/else/out') };
  expect(all).toEqual([...others, { ...anyFile, name: 'PAY.cbl', program: '${workspaceFolder}/cobol/PAY.cbl', dd }]);
  expect(argumentsOf(configurationFor(all, place), place)).toEqual({
    operands: [`--dd=IN=${folder}/a b.txt`, `--dd=OUT=${dd.OUT}`, '--parm=--x; $(y)', '--', place.program],
    cwd: folder,
  });
});

test('keys make lines', () => {
  const heard: string[] = [];
  const editor = new LineEditor({
    echo: () => undefined,
    enter: (line) => heard.push(line),
    interrupt: () => heard.push('interrupt'),
    end: () => heard.push('end'),
  });
  editor.take('\x7f12\x1b[D\x04x\x7f3\rpasted\r\n\x04\x03');
  expect(heard).toEqual(['123', 'pasted', 'end', 'interrupt']);
});
