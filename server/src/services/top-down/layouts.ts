import { analyse, type Analysis } from '../../cobol/analysis';
import { type RecordField, recordLayoutsOf } from '../../cobol/records';
import type { Mapping } from '../mapping';
import { fieldsOf } from '../structures';
import { entriesOf } from './copybook';
import type { Label } from './item';
import { Names, namesOf, wordsOr } from './names';
import { OWN_NAMES } from './own-names';
import type { Draft, Drafts } from './records';

/** A record with its names, read back by the COBOL parser and tied to its message. */
export interface LaidOut {
  readonly names: ReadonlyMap<Label, string>;
  /** Its copybook, without the comment at the head. */
  readonly entries: string;
  readonly mapping: Mapping;
  readonly fault: Mapping | undefined;
  readonly operationField: RecordField | undefined;
}

interface Layouts {
  readonly records: ReadonlyMap<Draft, LaidOut>;
  /** Of all the records together. */
  readonly analysis: Analysis;
}

const known = new WeakMap<Drafts, Layouts>();

/** This is most of the work of making a service, and no name or host setting has a part in it. */
export function layoutsOf(drafts: Drafts): Layouts {
  const layouts = known.get(drafts) ?? laidOut(drafts.drafts);
  known.set(drafts, layouts);
  return layouts;
}

function laidOut(drafts: readonly Draft[]): Layouts {
  const tops = new Names(OWN_NAMES);
  const recordNames = drafts.map(({ element, side }) => {
    const words = wordsOr(element.name, 'MESSAGE');
    return tops.claim([words, [...words, side.toUpperCase()]]);
  });
  const declared = drafts.map((draft, index) => {
    const names = namesOf(draft.item, recordNames[index] ?? '', [...OWN_NAMES, ...recordNames]);
    return { draft, names, entries: entriesOf(draft.item, names) };
  });
  const analysis = analyse(
    { uri: 'ferrite:/records.cpy', text: declared.map(({ entries }) => entries).join('') },
    { lookup: { find: () => undefined, names: () => [] }, compilerOptions: 'ARITH(EXTEND)' },
  );
  const layouts = recordLayoutsOf(analysis, 'ibm');
  const records = declared.map(({ draft, names, entries }, index): [Draft, LaidOut] => {
    const record = layouts[index]?.field;
    const fields = new Map(record && fieldsOf(record).map((field) => [field.name, field]));
    const fieldOf = (label: Label) => {
      const field = fields.get(names.get(label));
      if (!field) throw new Error(`The record of ${draft.element.name} does not read back as it was written.`);
      return field;
    };
    const root = draft.design.bind(fieldOf);
    const mapping = { namespace: draft.element.namespace, record: fieldOf(draft.item.label), root, strict: true };
    const faultRoot = draft.fault?.bind(fieldOf);
    const fault = faultRoot?.kind === 'group' ? { ...mapping, root: faultRoot } : undefined;
    const operationField = draft.operationField && fieldOf(draft.operationField);
    return [draft, { names, entries, mapping, fault, operationField }];
  });
  return { records: new Map(records), analysis };
}
