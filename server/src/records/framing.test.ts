import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../cobol/record-fixture';
import { codePageOf } from '../text/code-pages/code-page';
import { hexOf } from '../text/hex';
import { codePageDoubt, likelyFraming, misfitOf, sampleOf, textFramingOf } from './fit';
import { blockOf, frameRecord, type Framing, scanRecords } from './framing';

const [host, ascii] = [codePageOf(37), codePageOf(819)];
const fileOf = (head: Uint8Array) => ({ size: head.length, head });

test.each<[Framing, string, string[]]>([
  [{ kind: 'fixed', length: 2 }, 'C1C2 C3C4', ['C1C2', 'C3C4']],
  [{ kind: 'rdw' }, '00060000C1C2 00040000 00050000C3', ['C1C2', '', 'C3']],
  [{ kind: 'rdw', style: 'exclusive' }, '00020000C1C2', ['C1C2']],
  [{ kind: 'rdw', style: 'little-endian' }, '00000200C1C2', ['C1C2']],
  [{ kind: 'blocked' }, '000E0000 00050000C1 00050000C2 80000009 00050000C3', ['C1', 'C2', 'C3']],
  [{ kind: 'text' }, 'C115 C20D25 C3', ['C1', 'C2', 'C3']],
])('%j cuts %s', (framing, hex, records) => {
  expect(sampleOf(fileOf(bytesOf(hex)), framing, host).records.map(hexOf)).toEqual(records);
});

test('a byte-order mark and a closing Ctrl-Z are in no line', () => {
  const { records } = sampleOf(fileOf(Buffer.from('\ufeffA\r\n\r\nB\r\n\x1a')), { kind: 'text' }, ascii);
  expect(records.map(String)).toEqual(['A', '', 'B']);
});

test.each(['A\rB\r\rC\r', 'A\rB\r\n\rC', 'A\r\r\nB\r\r\n\r\r\nC\r\r\n'])('%j is lines', (text) => {
  const file = fileOf(Buffer.from(text));
  expect(sampleOf(file, likelyFraming(file, ascii, 4), ascii).records.map(String)).toEqual(['A', 'B', '', 'C']);
});

test('a stray CR among other line ends is data', () => {
  const file = fileOf(Buffer.from('A\rB\nC\n'));
  expect(sampleOf(file, textFramingOf(file, ascii), ascii).records.map(String)).toEqual(['A\rB', 'C']);
});

test('records come back from any framing, wherever the windows end', () => {
  const framings = fc.constantFrom<Framing[]>(
    { kind: 'rdw' },
    { kind: 'rdw', style: 'little-endian' },
    { kind: 'blocked' },
    { kind: 'text' },
    { kind: 'text', endsAtCr: true },
  );
  const records = fc.array(fc.uint8Array({ min: 0x40, maxLength: 300, size: 'max' }), { maxLength: 6 });
  const property = fc.property(framings, records, fc.integer({ min: 1, max: 400 }), (framing, given, step) => {
    const framed = given.map((record) => frameRecord(framing, host, record));
    const file = Buffer.concat(framing.kind === 'blocked' ? framed.map((one) => blockOf([one])) : framed);
    const found: string[] = [];
    for (let offset = 0, end = step; offset < file.length; end += step) {
      const window = file.subarray(offset, end);
      const stage = { offset, records: found.length, isLast: end >= file.length };
      offset += scanRecords(framing, host, window, stage, (from, to) => found.push(hexOf(window.subarray(from, to))));
    }
    expect(found).toEqual(given.map(hexOf));
  });
  fc.assert(property, { seed: 10 });
});

test('a record that would not be read back is refused', () => {
  expect(() => frameRecord({ kind: 'text' }, host, bytesOf('C115C2'))).toThrow('offset 1 would end the line');
  expect(() => frameRecord({ kind: 'fixed', length: 1 }, host, bytesOf('C1C2'))).toThrow('only 1 fit');
  expect(() => frameRecord({ kind: 'rdw' }, host, new Uint8Array(32_753))).toThrow('only 32752 fit');
});

describe('a file that does not fit', () => {
  const lines = Array.from({ length: 41 }, (_, index) =>
    `${String(index * 37).padStart(6, '0')}NAME${'XY'[index % 2]}`.padEnd(20),
  );
  const fixed = Buffer.from(host.encode(lines.join('')));
  const variable = lines.map((line) => frameRecord({ kind: 'rdw' }, host, host.encode(line)));
  const [twenty, rdw] = [{ kind: 'fixed', length: 20 }, { kind: 'rdw' }] as const;

  test.each<[string, Uint8Array, Framing]>([
    ['821 bytes, which is 41 records of 20 and 1 byte over. A line end', Buffer.concat([fixed, Buffer.of(10)]), twenty],
    ['probably cut short', fixed.subarray(0, 813), twenty],
    ['seem to be 20 bytes long', fixed, { kind: 'fixed', length: 18 }],
    ['read it as variable', Buffer.concat(variable), twenty],
    ['seems to have RDWs, but to be damaged. Record 41', Buffer.concat(variable).subarray(0, -1), twenty],
    ['read it as blocked', blockOf(variable), twenty],
    ['lines of ASCII', Buffer.from(lines.join('\r\n') + '\r\n'), twenty],
    ['UTF-16', Buffer.from(`\ufeff${lines.join('')}`, 'utf16le'), twenty],
    ["X'F0F0F0F0', which is no RDW. The records may be fixed", fixed, rdw],
    ['Record 41, at offset 960, is cut short', Buffer.concat(variable).subarray(0, -1), rdw],
    ['spanned', bytesOf('00050100C1'), rdw],
  ])('%s', (reason, bytes, framing) => {
    expect(misfitOf(fileOf(bytes), framing, host)).toContain(reason);
  });

  test('is told from one that does', () => {
    expect(misfitOf(fileOf(fixed), twenty, host)).toBeUndefined();
    expect(likelyFraming(fileOf(Buffer.concat(variable)), host, 20)).toEqual({ kind: 'rdw', style: 'host' });
    expect(likelyFraming(fileOf(Buffer.concat(variable)), host, 24)).toEqual({ kind: 'fixed', length: 24 });
    expect(likelyFraming(fileOf(Buffer.alloc(80)), host, 20)).toEqual(twenty);
    expect(likelyFraming(fileOf(Buffer.from('ONE\nTWO\n')), ascii, 4)).toEqual({ kind: 'text' });
    expect(likelyFraming(fileOf(Buffer.concat([fixed, Buffer.of(0x15)])), host, 20)).toEqual(twenty);
    expect(codePageDoubt(fileOf(fixed), ascii)).toContain('looks like EBCDIC');
    expect(codePageDoubt(fileOf(fixed), host)).toBeUndefined();
  });
});
