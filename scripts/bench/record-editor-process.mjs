import { createRequire } from 'node:module';
import { milliseconds } from './timing.mjs';

// Does what the extension does for the record editor's page, in a process of its own, whose peak memory is the editor's.
const [path, layoutText, bundle] = process.argv.slice(2);
const layout = JSON.parse(layoutText);
const mebibytes = () => process.resourceUsage().maxRSS / 1024;
const bare = mebibytes();
let document, sheet;
const screenAt = (row) => sheet.screen({ top: row, count: 50, row, field: '' });

const open = await milliseconds(async () => {
  const { Content, DiskStore, RecordDocument, Sheet, Suggester } = createRequire(import.meta.url)(bundle);
  const store = new DiskStore(path);
  document = new RecordDocument(store, new Content(await store.open()), () => undefined);
  sheet = new Sheet(document, layout, new Suggester(document.content, store.name, 37).choiceFor(layout));
  document.onChange = (change) => sheet.follow(change);
  if (screenAt(0).rows[49].cells[1].text !== 'Holder 49') throw new Error('The first screen is wrong.');
});

let screen;
const end = await milliseconds(async () => {
  await sheet.seek({ kind: 'record', text: '1e12', from: { row: 0, field: '' } });
  screen = screenAt(screenAt(0).total - 1);
});
const { row } = screen.window;
const edit = await milliseconds(() => {
  sheet.enter({ row, field: screen.columns[3].id, text: '404040404040', isHex: true });
  screenAt(row);
});

const from = { row: Math.max(0, row - 200_000), field: '' };
const finding = await milliseconds(async () => {
  if ((await sheet.seek({ kind: 'error', from })).cursor.row !== row) throw new Error('The error was not found.');
});
const checked = ((row - from.row) * screen.record.length) / finding;
const save = await milliseconds(() => document.save());
console.log(JSON.stringify({ open, end, edit, checked, save, bare, peak: mebibytes(), last: screen.record.number }));
