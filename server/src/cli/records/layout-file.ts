import { resolve } from 'node:path';
import { currencySignsOf, recordCodecOf } from '../../cobol/record-codec';
import { isGuessed, type RecordField, recordLayoutsOf } from '../../cobol/records';
import type { Offer } from '../../data/shape';
import { DataError, type Task } from '../../data/task';
import { RecordCodec } from '../../records/codec';
import type { Format } from '../../records/format';
import type { Field } from '../../records/layout';
import type { RecordTypes, TypeChoice } from '../../records/record-types';
import { fieldsOf } from '../../records/selection';
import { codePageOf, findCodePage, unknownCodePage } from '../../text/code-pages/code-page';
import type { Diagnostic } from '../../text/diagnostic';
import type { Member } from '../../text/member';
import { excerpt } from '../../text/prose';
import { didYouMean } from '../../text/spelling';
import { Analyses } from '../../workspace/analyses';
import { pathOfUri, uriOfPath } from '../../workspace/uri';
import type { Workspace } from '../../workspace/workspace';
import { UsageError } from '../status';
import { kindOf, reportOf, workspaceFor } from '../surroundings';
import type { Flags } from './request';

type LayoutFlags = Pick<Flags, 'layout' | 'include' | 'codepage' | 'blankAsZero' | 'truncBin'> & {
  readonly [Name in 'record' | 'redefines' | 'type']?: Flags[Name] | undefined;
};

export interface LayoutFile extends Offer {
  /** It and its copybooks. */
  readonly paths: readonly string[];
  /** Errors that leave the offsets of these types in doubt are printed. They forbid writing such records. */
  vouchFor(types: RecordTypes<unknown>, isWriting: boolean): void;
}

interface Declared {
  readonly records: readonly { field: Field<unknown>; certain: boolean; rank: number; redefines?: boolean }[];
  readonly diagnostics: readonly Diagnostic[];
  readonly uris: readonly (string | undefined)[];
  codecOf(field: Field<unknown>): RecordCodec<unknown>;
}

export async function openLayout(
  flags: LayoutFlags,
  task: Task,
  justified: Format['justified'] = 'trimmed',
): Promise<LayoutFile> {
  const { layout: path, codepage } = flags;
  if (!findCodePage(codepage)) throw new UsageError(unknownCodePage(codepage));
  const page = codePageOf(codepage);
  if (page.ccsid === 1200) throw new UsageError('a record cannot be in UTF-16. Only its national fields are');
  if (kindOf(path) !== 'file') throw new UsageError(`${path} is a folder. Name a program, a copybook or an include`);
  const workspace = workspaceFor(flags.include ?? []);
  const member = workspace.read(uriOfPath(resolve(path)));
  if (!('text' in member)) throw new UsageError(`cannot read ${path}: ${member.message}`);
  const { blankAsZero, truncBin: fullBinary } = flags;
  const format = { profile: 'ibm', codePage: page, justified, blankAsZero, fullBinary } as const;
  const isPli = workspace.languageOf(member.uri) === 'pli';
  const declared = isPli ? await pliRecordsOf(member, workspace, format) : cobolRecordsOf(member, workspace, format);
  const errors = declared.diagnostics.filter(
    ({ severity, code }) => severity === 'error' || code === 'missing-include',
  );
  const showErrors = () => process.stderr.write(reportOf(errors.slice(0, 10), workspace, 'text', process.stderr));
  if (!declared.records.some(({ field }) => field.length > 0)) {
    showErrors();
    throw new UsageError(`${path} declares no record${isPli ? '' : '. COBOL is read from columns 8 to 72'}`);
  }
  const { fields, choices } = chosenIn(declared, flags);
  return {
    page,
    records: fields.map((field) => declared.codecOf(field)),
    redefining: new Set(declared.records.flatMap(({ field, redefines }) => (redefines ? field : []))),
    choices,
    paths: [path, ...new Set(declared.uris.flatMap((uri) => (uri && pathOfUri(uri)) ?? []))],
    vouchFor({ all }, isWriting) {
      const doubtful = declared.records.filter(({ certain }) => !certain).flatMap(({ field }) => fieldsOf(field));
      const type = all.find(({ codec }) => doubtful.includes(codec.record));
      if (!type) return;
      showErrors();
      const doubt = `The size of a part of ${type.name} is not known`;
      if (isWriting && errors.length > 0) throw new DataError(`${doubt}. Mend ${path} first.`);
      task.note(`${doubt}, so later fields may be misplaced.`);
    },
  };
}

function chosenIn({ records }: Declared, { layout, record, redefines = [], type = [] }: LayoutFlags) {
  const tops = records.filter(({ field }) => field.length > 0);
  const best = Math.max(...tops.map(({ rank }) => rank));
  const likely = tops.filter(({ rank }) => rank === best).map(({ field }) => field);
  const ordered = [...new Set([...likely, ...tops.map(({ field }) => field)])];
  const has = (top: Field<unknown>, reference: string) =>
    fieldsOf(top).some(({ name }) =>
      reference
        .toUpperCase()
        .split(/[. ]/)
        .includes(name?.toUpperCase() ?? ''),
    );
  if (type.length > 0) {
    const choices = type.map((text): TypeChoice => {
      const [, names = '', when] = /^((?::[a-z][\w-]*:|[^:])*)(?::(.*))?$/is.exec(text) ?? [];
      const [name = '', ...own] = names.split('+').map((one) => one.trim());
      const top = ordered.find((one) => has(one, name));
      return {
        record: name || undefined,
        redefines: [...own, ...redefines.filter((one) => top && has(top, one))],
        when,
      };
    });
    return { fields: ordered, choices };
  }
  if (record !== undefined) {
    const all = [...ordered, ...ordered.flatMap(fieldsOf)];
    const field = all.find(({ name }) => name?.toUpperCase() === record.toUpperCase());
    const names = all.flatMap(({ name }) => name?.toUpperCase() ?? []);
    if (!field)
      throw new UsageError(`${layout} has no record ${excerpt(record)}.${didYouMean(record.toUpperCase(), names)}`);
    return { fields: [field], choices: [{ redefines }] };
  }
  if (redefines.length === 0) return { fields: likely, choices: undefined };
  const holder = ordered.find((top) => redefines.every((name) => has(top, name)));
  return { fields: holder ? [holder] : likely, choices: [{ redefines }] };
}

/** In a program, the records of its files come before other groups, and those before lone items. */
function cobolRecordsOf(member: Member, workspace: Workspace, format: Format): Declared {
  const { analysis } = new Analyses(workspace).of(member);
  const layouts = recordLayoutsOf(analysis, 'ibm');
  const options = { ...format, currencySigns: currencySignsOf(analysis) };
  return {
    records: layouts.map(({ field, certain }) => ({
      field,
      certain: certain && !isGuessed(field, analysis),
      rank: field.type ? 0 : field.origin?.file ? 2 : 1,
      redefines: field.origin?.redefines !== undefined,
    })),
    diagnostics: analysis.diagnostics,
    uris: layouts
      .flatMap(({ field }) => fieldsOf(field))
      .map(({ origin }) => origin && analysis.positions.locate(origin.entry.first).uri),
    codecOf: (field) => recordCodecOf(field as RecordField, options) as RecordCodec<unknown>,
  };
}

async function pliRecordsOf(member: Member, workspace: Workspace, format: Format): Promise<Declared> {
  const [{ PliAnalyses }, pli] = await Promise.all([
    import('../../workspace/pli-analyses'),
    import('../../pli/layout/records'),
  ]);
  const { analysis } = new PliAnalyses(workspace).of(member);
  const layouts = pli.recordLayoutsOf(analysis);
  return {
    records: layouts.map((one) => ({ ...one, rank: one.field.type ? 0 : 1 })),
    diagnostics: analysis.diagnostics,
    uris: layouts
      .flatMap(({ field }) => fieldsOf(field))
      .map(({ origin }) => origin && analysis.positions.locate(origin.name).uri),
    codecOf: (field) => new RecordCodec(field, format),
  };
}
