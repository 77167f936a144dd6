import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codePageOf } from '../../../server/src/text/code-pages/code-page';
import type { Choice } from './calls';
import { Content } from './content';
import { editorOn, layoutOf } from './fixture';
import { RecordFile } from './record-file';
import { inMemory, type Store } from './stored';

const LENGTH = 3000;
const word = (length: number) => Buffer.of(length >> 8, length, 0, 0);
const described = (parts: Buffer[]) => Buffer.concat([word(Buffer.concat(parts).length + 4), ...parts]);

/** Written apart from the product's framing. Records are long, so that a few dozen fill several blocks and stretches. */
const FILES: [Choice['framing'], (records: Buffer[]) => Buffer][] = [
  [{ kind: 'fixed', length: LENGTH }, (records) => Buffer.concat(records)],
  [{ kind: 'rdw' }, (records) => Buffer.concat(records.map((record) => described([record])))],
  [{ kind: 'text' }, (records) => Buffer.concat(records.flatMap((record) => [record, Buffer.of(0x0d, 0x25)]))],
  [
    { kind: 'blocked' },
    (records) => {
      const framed = records.map((record) => described([record]));
      return Buffer.concat(framed.flatMap((_, at) => (at % 10 ? [] : described(framed.slice(at, at + 10)))));
    },
  ],
];

function storeOf(bytes: Uint8Array): Store {
  const open = () => Promise.resolve(inMemory(bytes, { stamp: '' }));
  return { name: 'DATA', open, save: (chunks) => ((bytes = Buffer.concat([...chunks])), open()) };
}

const steps = fc.array(
  fc.tuple(fc.constantFrom('enter', 'duplicate', 'insert', 'remove', 'save'), fc.nat(), fc.nat(999)),
  { maxLength: 12 },
);

test.each(FILES)(
  'edits to a file of %j change only their records, and undo gives back its bytes',
  async (framing, fileOf) => {
    const layout = layoutOf(`01 R.\n05 N PIC 999 COMP-3.\n05 T PIC X(${LENGTH - 2}).`);
    const choice = { layout: layout.uri, types: [{}], framing, codePage: 37, hidden: [] };
    const recordOf = (fill: number) => Buffer.alloc(LENGTH, fill);
    const property = fc.asyncProperty(
      fc.array(fc.integer({ min: 0x26, max: 0xff }), { maxLength: 60, size: 'max' }),
      steps,
      async (fills, plan) => {
        const records = fills.map(recordOf);
        const original = fileOf(records);
        const store = storeOf(original);
        const { document, sheet, edits } = await editorOn(store, layout, choice);
        const stored = () => document.save().then(() => store.open());
        expect(original.equals((await stored()).whole ?? Buffer.of())).toBe(true);
        for (const [action, place, number] of plan) {
          const row = place % (records.length || 1);
          const record = records[row];
          const digits = `${String(number)
            .padStart(3, '0')
            .replace(/^[012]./, '33')}f`;
          if (action === 'save') await document.save();
          else if (action === 'insert') records.splice(sheet.insert(row), 0, recordOf(0x40).fill('000f', 0, 2, 'hex'));
          else if (!record) continue;
          else if (action === 'duplicate') records.splice(sheet.duplicate(row), 0, record);
          else if (action === 'remove') records.splice(sheet.remove(row), 1);
          else {
            sheet.enter({ row, field: 'N@0', text: digits.slice(0, 3), isHex: false });
            records[row] = Buffer.from(record).fill(digits, 0, 2, 'hex');
          }
        }
        const file = new RecordFile(new Content(await stored()), framing, codePageOf(37));
        expect(records.filter((record, number) => !record.equals(file.frame(number)?.bytes ?? Buffer.of()))).toEqual(
          [],
        );
        expect([file.frame(records.length), file.fault]).toEqual([undefined, undefined]);
        if (framing.kind === 'blocked')
          for (const { block } of file.stretchOf(0))
            expect(Buffer.from(file.content.read(block, 2)).readUInt16BE()).toBeLessThan(32_761);
        for (const edit of edits.toReversed()) await edit.undo();
        expect(original.equals((await stored()).whole ?? Buffer.of())).toBe(true);
        expect(sheet.screen({ top: 999, count: 1, row: 999, field: '' }).total).toBe(fills.length);
      },
    );
    await fc.assert(property, { seed: 10, numRuns: 15 });
  },
);
