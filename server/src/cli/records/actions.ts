import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { Comparison } from '../../data/compare';
import { copy as copyRecords } from '../../data/copy';
import { decode as decodeRecords } from '../../data/decode';
import { Encoding } from '../../data/encode';
import { openInput } from '../../data/files/input';
import { longestOf, type RecordFile } from '../../data/files/record-file';
import { generate as generateRecords } from '../../data/generate';
import { mask as maskRecords } from '../../data/mask';
import { Pass } from '../../data/pass';
import { Reformatting } from '../../data/reformat';
import { framingFor, type FramingWishes, recordFileOf, typesOf } from '../../data/shape';
import { onFile, type Task } from '../../data/task';
import type { Format } from '../../records/format';
import { decodeSource } from '../../text/decode';
import { countOf, excerpt } from '../../text/prose';
import { UsageError } from '../status';
import { type LayoutFile, openLayout } from './layout-file';
import type { Flags } from './request';
import type { Action } from './run';

export const decode: Action = async ([path = ''], flags, task) => {
  const { layout, pass } = await reading(path, flags, task, false, 'indented');
  const named =
    flags.format ??
    extname(flags.output ?? '')
      .slice(1)
      .toLowerCase();
  const form = named === 'csv' || named === 'xml' ? named : 'jsonl';
  const isQuiet = () => flags.output === undefined && pass.skipped === 0;
  return {
    content: decodeRecords(pass, form, flags.invalid === 'hex', flags),
    isText: true,
    inputs: layout.paths,
    outcome: () => ({ summary: isQuiet() ? '' : pass.summary('Decoded'), failed: pass.skipped > 0 }),
  };
};

export const encode: Action = async ([path = ''], flags, task) => {
  const layout = await openLayout(flags, task);
  const types = typesOf(layout);
  layout.vouchFor(types, true);
  const encoding = new Encoding(
    {
      ...flags,
      input: await openInput(path, task),
      page: layout.page,
      types,
      framingFor: (length) => framingFor(flags, layout.choices ? longestOf(types) : length),
      ignore: flags.ignore ?? [],
    },
    task,
  );
  const outcome = () => ({ summary: `Encoded ${countOf(encoding.count, 'record')}.` });
  return { content: encoding.content(), isText: false, inputs: layout.paths, outcome };
};

export const compare: Action = async ([old = '', now = ''], flags, task) => {
  const { layout, pass } = await reading(old, flags, task, false);
  const other = await otherLayout(flags, task);
  const wishes = hasOtherFraming(flags) || other ? otherWishes(flags) : flags;
  const found = recordFileOf(await openInput(now, task), other ?? layout, wishes, task);
  other?.vouchFor(found.types, false);
  const file = other ? found : { ...found, types: pass.file.types };
  const comparison = new Comparison([pass, new Pass(file, flags, task)], {
    key: flags.key ?? [],
    ignore: flags.ignore ?? [],
    format: flags.format === 'jsonl' ? 'jsonl' : 'text',
  });
  return {
    content: comparison.content(),
    isText: true,
    inputs: [...layout.paths, ...(other?.paths ?? [])],
    outcome: () => ({ summary: comparison.summary(), failed: comparison.differs }),
  };
};

export const copy: Action = async ([path = ''], flags, task) => {
  const { layout, pass } = await reading(path, flags, task, true);
  const other = await otherLayout(flags, task);
  const isReformatted = other && hasOtherFields(flags);
  if (flags.map?.length && !isReformatted) throw new UsageError('--map needs --to-layout or --to-record');
  const types = isReformatted ? typesOf(other) : pass.file.types;
  if (isReformatted) {
    other.vouchFor(types, true);
    if (types.all.length > 1 && pass.file.types.all.length === 1)
      throw new UsageError(`${flags.toLayout ?? flags.layout} has several records. Name one with --to-record`);
  }
  const to = {
    types,
    page: (other ?? layout).page,
    framing: copyFraming(pass.file, flags, isReformatted ? longestOf(types) : undefined),
  };
  const reformatting = isReformatted ? new Reformatting(pass, to, pairsOf(flags.map, '--map', 'OLD=NEW')) : undefined;
  const truncations = () => (reformatting ? ` ${countOf(reformatting.truncations, 'truncation')}.` : '');
  return {
    content: reformatting?.content() ?? copyRecords(pass, to),
    isText: false,
    inputs: [...layout.paths, ...(other?.paths ?? [])],
    outcome: () => ({ summary: pass.summary('Copied') + truncations(), failed: pass.skipped > 0 }),
  };
};

export const generate: Action = async (_, flags, task) => {
  const { count = 0, seed = 0 } = flags;
  const layout = await openLayout(flags, task);
  const types = typesOf({ ...layout, choices: layout.choices?.slice(0, 1) ?? [{}] });
  layout.vouchFor(types, true);
  const shape = { types, page: layout.page, framing: framingFor(flags, longestOf(types)) };
  const request = { count, seed, rules: pairsOf(flags.set, '--set', 'FIELD=RULE') };
  const summary = `Generated ${countOf(count, 'record')} of ${types.all[0]?.name ?? ''}.`;
  return {
    content: generateRecords(shape, request, task),
    isText: false,
    inputs: layout.paths,
    outcome: () => ({ summary }),
  };
};

export const mask: Action = async ([path = ''], flags, task) => {
  if (!flags.field?.length) throw new UsageError('name what to mask with --field');
  const key = await keyOf(flags);
  const { layout, pass } = await reading(path, flags, task, true);
  return {
    content: maskRecords(pass, flags.field, key),
    isText: false,
    inputs: [...layout.paths, ...(flags.keyFile === undefined ? [] : [flags.keyFile])],
    outcome: () => ({ summary: pass.summary('Masked'), failed: pass.skipped > 0 }),
  };
};

async function reading(path: string, flags: Flags, task: Task, isWriting: boolean, justified?: Format['justified']) {
  const layout = await openLayout(flags, task, justified);
  const file = recordFileOf(await openInput(path, task), layout, flags, task);
  layout.vouchFor(file.types, isWriting);
  return { layout, pass: new Pass(file, { ...flags, skipsFaults: flags.invalid === 'skip' }, task) };
}

const hasOtherFields = ({ toLayout, toRecord, toRedefines }: Flags) =>
  (toLayout ?? toRecord ?? toRedefines?.[0]) !== undefined;
const hasOtherFraming = ({ toRecfm, toLrecl }: Flags) => (toRecfm ?? toLrecl) !== undefined;
const otherWishes = ({ toRecfm, toLrecl }: Flags): FramingWishes => ({ recfm: toRecfm, lrecl: toLrecl });

async function otherLayout(flags: Flags, task: Task): Promise<LayoutFile | undefined> {
  const { toLayout = flags.layout, toRecord, toRedefines, toCodepage } = flags;
  if (!hasOtherFields(flags) && toCodepage === undefined) return undefined;
  const choice = hasOtherFields(flags) ? { record: toRecord, redefines: toRedefines, type: undefined } : {};
  return openLayout({ ...flags, ...choice, layout: toLayout, codepage: toCodepage ?? flags.codepage }, task);
}

/** That of the input, unless told, with the length of any new layout. */
function copyFraming({ framing, types }: RecordFile, flags: Flags, newLength: number | undefined) {
  const length = newLength ?? (framing.kind === 'fixed' ? framing.length : longestOf(types));
  if (hasOtherFraming(flags)) return framingFor(otherWishes(flags), length);
  return framing.kind === 'fixed' ? { ...framing, length } : framing;
}

function pairsOf(texts: readonly string[] = [], flag: string, form: string): (readonly [string, string])[] {
  return texts.map((text) => {
    const [, name, value = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (name === undefined) throw new UsageError(`${flag} takes ${form}, not ${excerpt(text)}`);
    return [name, value];
  });
}

const LEAST_KEY = 8;

/** A key is text, so that it is the same from a variable and from a file, however that was saved. */
async function keyOf({ keyFile }: Flags): Promise<Uint8Array> {
  const read =
    keyFile === undefined
      ? { text: process.env.FERRITE_MASK_KEY ?? '' }
      : decodeSource(await onFile('read', keyFile, () => readFile(keyFile)));
  if (!('text' in read)) throw new UsageError(`${keyFile ?? ''} is not text. Put the key in it as one line`);
  const key = read.text.trim();
  if (key.length >= LEAST_KEY) return Buffer.from(key);
  throw new UsageError(
    `masking needs a key of at least ${LEAST_KEY} characters. Set FERRITE_MASK_KEY, or add --key-file`,
  );
}
