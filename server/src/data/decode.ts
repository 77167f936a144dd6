import type { Content } from './files/output';
import { type CsvStyle, csvWriter, jsonWriter, xmlWriter } from './forms/writers';
import type { Pass } from './pass';

export type Form = 'jsonl' | 'csv' | 'xml';

/** A file's records as text. With `orHex`, an invalid field is its bytes as a literal, and no fault. */
export async function* decode(pass: Pass, form: Form, orHex: boolean, style: CsvStyle): Content {
  const codecs = pass.file.types.all.map(({ codec }) => codec);
  const writer =
    form === 'csv' ? csvWriter(codecs, orHex, style) : form === 'xml' ? xmlWriter(orHex) : jsonWriter(orHex);
  let { head } = writer;
  const pieces = pass.over(
    ({ codec, bytes }) => writer.add(codec, bytes),
    () => writer.take(),
  );
  for await (const piece of pieces) {
    if (head) yield head;
    head = '';
    yield piece;
  }
  yield writer.tail;
}
