import type { Cell, Column, Detail, Row, Screen, Window } from './calls';
import type { Frame } from './record-file';
import { type Reading, RecordView, slotsOf } from './record-view';
import type { Rows } from './rows';
import { fieldPathOf, type Slot } from './slots';

const MOST_ROWS = 200;
const MOST_COLUMNS = 90;
const MOST_FIELDS = 300;

/** The records that are in sight. Only they are decoded. */
export function screenOf(
  rows: Rows,
  reading: Reading,
  hidden: ReadonlySet<string>,
  wanted: Window,
): Pick<Screen, 'window' | 'columns' | 'rows' | 'record'> {
  const count = Math.max(1, Math.min(wanted.count, MOST_ROWS));
  // After an edit, the count may not have come back to the cursor yet.
  while (!rows.test && !rows.isComplete && rows.count < wanted.top + count) rows.advance();
  const row = Math.max(0, Math.min(wanted.row, rows.count - 1));
  const top = Math.max(0, Math.min(wanted.top, rows.count - count));
  const current = rows.frame(row);
  const view = current && new RecordView(current.bytes, reading);
  const type = view ? view.type : reading.types.all[0];
  const all = type ? slotsOf(type.codec).columns : (view?.fields ?? []);
  const shown = all.filter((slot) => !hidden.has(fieldPathOf(slot)));
  const cursor = [...shown, ...(view?.fields ?? [])].find(({ id }) => id === wanted.field) ?? shown[0] ?? all[0];
  const field = cursor?.id ?? '';
  // A search may lead to a field that the table leaves out, and nothing is edited unseen.
  if (cursor && !shown.includes(cursor))
    shown.splice(shown.findLastIndex(({ expandedOffset }) => expandedOffset <= cursor.expandedOffset) + 1, 0, cursor);
  const columns = around(shown, field, MOST_COLUMNS);

  const cellIn = (frame: Frame, record: RecordView, slot: Slot): Cell => {
    const length = Math.min(slot.length, frame.bytes.length - slot.offset);
    return {
      ...record.cellOf(slot),
      isEdited: rows.file.content.isEdited(frame.start + slot.offset, length) || undefined,
    };
  };
  const rowOf = (frame: Frame): Row => {
    const record = new RecordView(frame.bytes, reading);
    const facts = { number: frame.number + 1, hasProblem: !record.isValid };
    if (record.type !== type) return { ...facts, cells: [], summary: summaryOf(record) };
    const slots = new Map(record.slots.map((slot) => [slot.id, slot]));
    const cells = columns.map(({ id }) => slots.get(id)).map((slot) => (slot ? cellIn(frame, record, slot) : null));
    return { ...facts, cells };
  };
  const detailOf = (frame: Frame, record: RecordView): Detail => ({
    number: frame.number + 1,
    type: titleOf(record),
    length: frame.bytes.length,
    fields: around(record.slots, field, MOST_FIELDS).map((slot) => ({
      ...columnOf(slot),
      depth: slot.depth,
      cell: slot.isGroup ? undefined : cellIn(frame, record, slot),
    })),
  });
  return {
    window: { top, count, row, field },
    columns: columns.map(columnOf),
    rows: Array.from({ length: Math.min(count, rows.count - top) }, (_, index) => rows.frame(top + index) ?? [])
      .flat()
      .map(rowOf),
    record: current && view && detailOf(current, view),
  };
}

/** A part of a long list that has the cursor in its middle third, so that it seldom moves. */
function around(slots: readonly Slot[], field: string, most: number): readonly Slot[] {
  const third = most / 3;
  const start = (Math.floor(slots.findIndex(({ id }) => id === field) / third) - 1) * third;
  return slots.slice(Math.max(0, Math.min(start, slots.length - most))).slice(0, most);
}

function columnOf({ id, label, path, type, offset, length, isNumber, width }: Slot): Column {
  return { id, label, path, type, offset, length, isNumber, width };
}

/** The record's name, and those of the redefinitions that count in it. */
function titleOf({ type }: RecordView): string {
  if (!type) return 'No type';
  const chosen = type.codec.root.children.flatMap(({ field }) => (field.redefines && field.name) ?? []);
  return [type.name, ...chosen].join(' ');
}

function summaryOf(record: RecordView): string {
  const values = record.fields.slice(0, 12).map((slot) => record.cellOf(slot).text.slice(0, 120));
  return [`${titleOf(record)}:`, ...values].join('  ');
}
