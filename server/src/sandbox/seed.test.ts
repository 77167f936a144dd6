import { expect, test } from 'vitest';
import { project } from '../workspace/fixture';
import { linesOf, newCatalog, putLines } from './catalog/fixture';
import { loadFolder } from './seed';
import { Users } from './users';

async function loading(files: Record<string, string | Uint8Array>) {
  const host = { ...(await newCatalog()), users: new Users('dev', 'secret') };
  const { path, write } = project(files);
  const read = (member: string) => linesOf(host.catalog, { name: 'DEV.COBOL', member });
  return { ...host, write, read, load: () => loadFolder(host, path('.')) };
}

test('subfolders become libraries, however their files were saved', async () => {
  const { load, read, catalog } = await loading({
    'README.md': 'Not in a subfolder.',
    '.git/HEAD': 'Hidden.',
    'cobol/pay.cbl': `\uFEFFcafé${' '.repeat(90)}\r\n\r\n[2]\r\n\x1a`,
    'cobol/WIDE.cbl': Buffer.from('\uFEFFcafé\n\n[2]', 'utf16le'),
    'jcl/RUN.jcl': '//RUN JOB\n',
  });
  expect(load()).toEqual({ libraries: ['DEV.COBOL', 'DEV.JCL'], written: 3, notes: [] });
  for (const member of ['PAY', 'WIDE']) expect(await read(member)).toEqual(['café', '', '[2]']);
  expect(catalog.findMember('DEV.JCL', 'RUN')).toMatchObject({ bytes: 80, statistics: { user: 'DEV' } });
});

test('loading again brings changed files, and keeps what was done on the host', async () => {
  const members = ['EDITED', 'DELETED', 'PLAIN'];
  const { load, read, write, catalog } = await loading(
    Object.fromEntries(members.map((m) => [`cobol/${m}.cbl`, 'one'])),
  );
  load();
  putLines(catalog, { name: 'DEV.COBOL', member: 'EDITED' }, ['mine']);
  putLines(catalog, { name: 'DEV.COBOL', member: 'OWN' }, ['mine']);
  catalog.delete({ name: 'DEV.COBOL', member: 'DELETED' });
  expect(load()).toMatchObject({ written: 0, notes: [] });

  for (const member of [...members, 'OWN']) write(`cobol/${member}.cbl`, 'two');
  expect(load().notes).toHaveLength(3);
  expect(catalog.members('DEV.COBOL')).toEqual(['EDITED', 'OWN', 'PLAIN']);
  expect(await Promise.all(['EDITED', 'OWN', 'PLAIN'].map(read))).toEqual([['mine'], ['mine'], ['two']]);
});

test('a file that does not fit is left out whole, with the reason', async () => {
  const { load, catalog } = await loading({
    'cobol/A.cbl': 'first',
    'cobol/A.cpy': 'second',
    'cobol/EURO.cbl': 'ok\n5 €',
    'cobol/LONG.cbl': 'x'.repeat(81),
    'cobol/TOOLONGNAME.cbl': '',
    'my notes/A.txt': '',
    'services/Pay.wsdl': 'x'.repeat(81),
  });
  expect(load().notes).toEqual([
    'cobol/A.cpy was not loaded: Another file is DEV.COBOL(A).',
    'cobol/EURO.cbl was not loaded: Line 2 has €, which IBM-1047 lacks.',
    'cobol/LONG.cbl was not loaded: Line 1 is longer than 80 characters.',
    'cobol/TOOLONGNAME.cbl was not loaded: TOOLONGNAME is not a member name.',
    'my notes was not loaded: DEV.MY NOTES is not a data set name.',
  ]);
  expect(catalog.members('DEV.COBOL')).toEqual(['A']);
});
