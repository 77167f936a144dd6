import { setImmediate as pause } from 'node:timers/promises';
import { listingOf } from '../cobol/editor/listing';
import { counterIn, currencySignsOf } from '../cobol/record-codec';
import { conditionsOf, initialOf } from '../cobol/record-values';
import { isGuessed, recordLayoutsOf as cobolLayoutsOf } from '../cobol/records';
import { typeTextOf } from '../pli/layout/description';
import { recordLayoutsOf as pliLayoutsOf } from '../pli/layout/records';
import type { DataLayout, FittingLayouts, FittingLayoutsParams } from '../protocol/data-layouts';
import type { Field } from '../records/layout';
import { portableFieldsOf, type PortableRecord } from '../records/portable';
import { fieldsOf } from '../records/selection';
import type { Member } from '../text/member';
import { Analyses } from '../workspace/analyses';
import { keyOf } from '../workspace/catalogue';
import { EXTENSIONS } from '../workspace/languages';
import { PliAnalyses } from '../workspace/pli-analyses';
import { fileNameOf } from '../workspace/uri';
import type { Workspace } from '../workspace/workspace';

const SEARCH_MS = 3000;
const MOST_RECORDS = 200;

/** The records of a copybook, a program or an include, for the record editor. */
export function dataLayout(workspace: Workspace, uri: string): DataLayout<PortableRecord> {
  const member = workspace.read(uri);
  if (!('text' in member)) return { uri, records: [], problem: member.message };
  const all = declaredIn(member, workspace);
  const groups = all.filter(({ field }) => !field.type);
  const records = (groups.length > 0 ? groups : all).map((one) => one.portable());
  return { uri, records, problem: records.length > 0 ? undefined : `${fileNameOf(uri)} declares no record.` };
}

/** Copybooks and includes are read before programs, and other requests are answered meanwhile. */
export async function fittingLayouts(
  workspace: Workspace,
  params: FittingLayoutsParams,
): Promise<FittingLayouts<PortableRecord>> {
  const onDisk = (['cobol', 'pli'] as const).flatMap((language) => workspace.sourceFiles(undefined, language));
  const programs = [...EXTENSIONS.cobol.programs, ...EXTENSIONS.pli.programs];
  const isProgram = (uri: string) => programs.some((extension) => uri.toLowerCase().endsWith(extension));
  const isAlike = (uri: string) => params.name.toUpperCase().includes(keyOf(fileNameOf(uri)).slice(0, 4));
  const turnOf = (uri: string) => Number(isProgram(uri)) * 2 + Number(!isAlike(uri));
  const left = [...new Set([...params.open, ...onDisk])].sort((one, other) => turnOf(one) - turnOf(other));
  const layouts: DataLayout<PortableRecord>[] = [];
  const seen = new Set<string>();
  for (const end = performance.now() + SEARCH_MS; performance.now() < end && seen.size < MOST_RECORDS;) {
    const uri = left.shift();
    if (uri === undefined) break;
    const member = workspace.read(uri);
    // A program's copy of a record adds nothing to the copybook's, whatever names it was given.
    const records = ('text' in member ? declaredIn(member, workspace) : [])
      .filter(({ field, isCopied }) => !isCopied && field.children.length > 1 && fits(field, params))
      .map((one) => one.portable())
      .filter(({ fields }) => seen.size < seen.add(JSON.stringify(fields)).size);
    if (records.length > 0) layouts.push({ uri, records, isProgram: isProgram(uri) });
    await pause();
  }
  return { layouts, unread: left.length };
}

function fits(record: Field<unknown>, { lengths, size, mayBeShort }: FittingLayoutsParams): boolean {
  const { length } = record;
  const varies = fieldsOf(record).some(({ occurs }) => occurs?.dependingOn !== undefined);
  if (size !== undefined && size % length === 0) return true;
  const longest = Math.max(...lengths);
  return lengths.includes(length) || (lengths.length > 0 && (varies || mayBeShort === true) && longest <= length);
}

interface Declared {
  readonly field: Field<unknown>;
  /** It is written in a member that the file brings in. */
  readonly isCopied: boolean;
  portable(): PortableRecord;
}

function declaredIn(member: Member, workspace: Workspace): Declared[] {
  const declared = workspace.languageOf(member.uri) === 'pli' ? inPli(member, workspace) : inCobol(member, workspace);
  return declared.filter(({ field }) => field.length > 0);
}

function inCobol(member: Member, workspace: Workspace): Declared[] {
  const { analysis } = new Analyses(workspace).of(member);
  const listing = listingOf(analysis);
  return cobolLayoutsOf(analysis, 'ibm').map(({ field: record, certain }) => ({
    field: record,
    isCopied: (listing.placeOf(record)?.uri ?? member.uri) !== member.uri,
    portable: () => ({
      certain: certain && !isGuessed(record, analysis),
      currencySigns: [...currencySignsOf(analysis)],
      fields: portableFieldsOf(record, (field) => ({
        text: listing.textsOf(field)[1],
        counter: counterIn(record, field),
        initial: initialOf(field),
        conditions: conditionsOf(field),
      })),
    }),
  }));
}

function inPli(member: Member, workspace: Workspace): Declared[] {
  const { analysis } = new PliAnalyses(workspace).of(member);
  return pliLayoutsOf(analysis).map(({ field: record, certain }) => ({
    field: record,
    isCopied: ((record.origin && analysis.positions.locate(record.origin.name).uri) ?? member.uri) !== member.uri,
    portable: () => ({
      certain,
      currencySigns: [],
      fields: portableFieldsOf(record, (field) => ({ text: typeTextOf(field), counter: referredBy(field, record) })),
    }),
  }));
}

/** The object of a REFER is the last field of its name before the array. */
function referredBy<Origin>(table: Field<Origin>, record: Field<Origin>): Field<Origin> | undefined {
  const wanted = table.occurs?.dependingOn?.toUpperCase();
  if (wanted === undefined) return undefined;
  return fieldsOf(record).findLast(({ name, offset }) => offset < table.offset && name?.toUpperCase() === wanted);
}
