import type { DataLayout } from '../../../server/src/protocol/data-layouts';
import { codePageDoubt, type FileStart, likelyFraming, misfitOf } from '../../../server/src/records/fit';
import { SAMPLE_BYTES, sampleOf } from '../../../server/src/records/fit';
import type { Framing } from '../../../server/src/records/framing';
import type { Field } from '../../../server/src/records/layout';
import { alternativesIn } from '../../../server/src/records/plan';
import { portableCodecOf, type PortableRecord } from '../../../server/src/records/portable';
import { lengthIn, RecordTypes } from '../../../server/src/records/record-types';
import { codePageOf } from '../../../server/src/text/code-pages/code-page';
import { countOf } from '../../../server/src/text/prose';
import type { Choice, RecordOutline } from './calls';
import type { Content } from './content';
import type { Reading } from './record-view';
import { framingOf, type Stored } from './stored';

export type Layout = DataLayout<PortableRecord>;

export const startOf = (content: Content): FileStart => ({ size: content.size, head: content.read(0, SAMPLE_BYTES) });

/** Throws, with a message for the user, if the choice does not fit the layout. */
export function readingOf({ records }: Layout, { types, framing, codePage: ccsid }: Choice): Reading {
  if (
    framing.kind === 'fixed' &&
    !(Number.isInteger(framing.length) && framing.length > 0 && framing.length <= 2 ** 24)
  )
    throw new Error('A record length is a whole number from 1 to 16,777,216.');
  const codePage = codePageOf(ccsid);
  // A program may declare thousands of records, and one of them may be too long for a codec.
  const wanted = new Set(types.map(({ record }) => record));
  const needed = records.filter(
    ({ fields }, index) => wanted.has(fields[0]?.name) || (index === 0 && wanted.has(undefined)),
  );
  const others = records.filter((record) => !needed.includes(record) && lengthOf(record) < 2 ** 15).slice(0, 50);
  const ordered = wanted.has(undefined) ? needed.toSorted((a, b) => Number(hasName(a)) - Number(hasName(b))) : needed;
  const codecs = [...ordered, ...others].map((record) => portableCodecOf(record, { codePage }));
  return { types: new RecordTypes(codecs, types), format: { profile: 'ibm', codePage }, framing };
}

/** A data set's is the catalog's. A file's is what its start shows, or else fixed records of `length`. */
export function framingFor({ format }: Stored, start: FileStart, codePage: number, length: number): Framing {
  return framingOf(format) ?? likelyFraming(start, codePageOf(codePage), length);
}

/** What speaks against reading the file in this way. */
export function doubtsOf(content: Content, { types, framing, format }: Reading, { records }: Layout): string[] {
  const start = startOf(content);
  const longest = Math.max(...types.all.map(({ codec }) => codec.record.length));
  const isUnsure = types.all.some(({ codec }) =>
    records.some(({ fields, certain }) => !certain && fields[0] === codec.record.origin),
  );
  const sample = framing.kind === 'text' ? [] : sampleOf(start, framing, format.codePage).records.slice(0, 100);
  const isShort = (bytes: Uint8Array) => {
    const type = types.of(bytes);
    return type !== undefined && (lengthIn(type.codec, bytes) ?? 0) > bytes.length;
  };
  const differs =
    framing.kind === 'fixed' && framing.length !== longest && !types.all.some(({ codec }) => codec.root.varies);
  return [
    misfitOf(start, framing, format.codePage),
    differs
      ? `The records have ${countOf(framing.length, 'byte')}, and the layout ${longest}. It may be another file's.`
      : sample.length > 0 && sample.every(isShort)
        ? "The first records are all shorter than the layout. It may be another file's."
        : undefined,
    isUtf16(start) ? 'The file seems to be text in UTF-16. Save it as UTF-8.' : codePageDoubt(start, format.codePage),
    isUnsure
      ? 'The size of a part of the layout is not known. Look for errors and missing copybooks in it.'
      : undefined,
  ].filter((doubt) => doubt !== undefined);
}

function isUtf16({ head }: FileStart): boolean {
  const mark = Buffer.from(head.subarray(0, 2)).toString('hex');
  const line = head.subarray(2, 82).filter((_, at) => at % 2 === (mark === 'fffe' ? 1 : 0));
  return (mark === 'fffe' || mark === 'feff') && line.filter((byte) => byte === 0).length > line.length * 0.8;
}

export function outlinesOf({ records }: Layout): RecordOutline[] {
  return records.map((record) => {
    const fits = lengthOf(record) <= 2 ** 24 && record.fields.some(({ redefines }) => redefines !== undefined);
    const alternatives = fits ? setsIn(portableCodecOf(record, { codePage: codePageOf(37) }).record, []) : [];
    return { name: record.fields[0]?.name, length: lengthOf(record), alternatives };
  });
}

export const lengthOf = ({ fields }: PortableRecord): number => fields[0]?.length ?? 0;

const hasName = ({ fields }: PortableRecord): boolean => fields[0]?.name !== undefined;

function setsIn(group: Field<unknown>, path: readonly string[]): string[][] {
  const pathTo = ({ name }: Field<unknown>) => (name === undefined ? path : [...path, name]);
  // FILLER that redefines is chosen by naming a field in it.
  const referenceTo = (field: Field<unknown>): string[] =>
    field.name === undefined ? field.children.flatMap(referenceTo).slice(0, 1) : [pathTo(field).join('.')];
  return alternativesIn(group).flatMap(([first, ...others]) => {
    const references = others.flatMap(referenceTo);
    const own = references.length > 0 ? [[referenceTo(first)[0] ?? 'FILLER', ...references]] : [];
    return [...own, ...[first, ...others].flatMap((field) => setsIn(field, pathTo(field)))];
  });
}
