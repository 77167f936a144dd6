import type { RecordField } from '../../cobol/records';
import { copy, programOf } from '../cobol/program';
import { banner, comment, entry, type Lines, paragraph, quoted, statement } from '../cobol/source';
import type { Mapping } from '../mapping';
import { itemsOf } from './item';
import { LONGEST_NAME, Names } from './names';
import { OWN_NAMES } from './own-names';
import { placeholdersOf } from './placeholders';
import type { TopDownOperation, TopDownService } from './service';

export const workAreasNameOf = ({ definition }: TopDownService): string => `${definition.stem}WRK`;

/** What the provider and the requester have in common. */
export class Skeleton {
  private readonly paragraphs: Names;
  /** How many records have each name. */
  private readonly uses = new Map<string, number>();

  constructor(private readonly service: TopDownService) {
    for (const { names } of service.records.values())
      for (const name of names.values()) this.uses.set(name, (this.uses.get(name) ?? 0) + 1);
    this.paragraphs = new Names([...OWN_NAMES, ...this.uses.keys(), service.definition.program]);
  }

  paragraphName(verb: string, { word }: TopDownOperation): string {
    return this.paragraphs.claim([[verb, ...word.split('-')]]);
  }

  /** Initializes a record, and gives it what the contract requires. */
  filling({ record, root }: Mapping, fault?: Mapping): Lines {
    const roots = fault ? [root, { ...fault.root, optional: undefined }] : [root];
    const placeholders = roots.flatMap((one) => placeholdersOf(one, (name) => this.reference(name, record)));
    return [
      statement(0, 'INITIALIZE', record.name ?? ''),
      placeholders.length > 0 && [
        comment('The contract requires these. The values only stand in for yours.'),
        placeholders,
      ],
    ];
  }

  /** The condition that a response is a fault. */
  faultCondition({ record, root: { optional } }: Mapping): string[] {
    const [condition] = (typeof optional === 'object' && optional.field.origin?.conditions) || [];
    return this.reference(condition?.name.key, record);
  }

  private reference(name = '', record: RecordField): string[] {
    return (this.uses.get(name) ?? 0) > 1 ? [name, `OF ${record.name ?? ''}`] : [name];
  }

  program(summary: readonly string[], parts: Record<'storage' | 'linkage' | 'procedure', readonly Lines[]>): string {
    const { definition, records } = this.service;
    const digits = [...records.values()]
      .flatMap(({ item }) => itemsOf(item))
      .reduce((most, { storage }) => Math.max(most, storage && 'digits' in storage ? storage.digits : 0), 0);
    const subscripts = [...new Set(JSON.stringify(parts.procedure).match(/\bWS-I\d\b/g))].sort();
    return programOf({
      name: definition.program,
      banner: banner(...summary, 'This program is yours. Ferrite wrote it once, and will not write it again.'),
      digits,
      storage: [...parts.storage, subscripts.map((name) => entry(0, 1, name, 'PIC S9(9)', 'COMP-5'))],
      linkage: [[...records.values()].map(({ member }) => copy(member)), ...parts.linkage],
      procedure: parts.procedure,
    });
  }
}

export const OPERATION_PICTURE = `PIC X(${LONGEST_NAME})`;

/** The paragraph that performs one of `paragraphs`, by the operation's word in WS-OPERATION. */
export function choosing(paragraphs: readonly { word: string; name: string }[], otherwise: Lines): Lines {
  return paragraph(
    'CHOOSE-OPERATION',
    statement(0, 'EVALUATE WS-OPERATION'),
    paragraphs.map(({ word, name }) => [statement(1, 'WHEN', quoted(word)), statement(2, 'PERFORM', name)]),
    statement(1, 'WHEN OTHER'),
    otherwise,
    statement(0, 'END-EVALUATE'),
  );
}

export const addressing = ({ record }: Mapping, area: string): Lines =>
  statement(0, 'SET ADDRESS OF', record.name ?? '', `TO ADDRESS OF ${area}`);

export function headingOf({ name, documentation }: TopDownOperation): Lines {
  return comment(`Operation ${name}. ${documentation?.slice(0, 300) ?? ''}`);
}

/** The bytes of the longest request and of the longest response. */
export function areaSizesOf({ operations }: TopDownService): Record<'request' | 'response', number> {
  const most = (side: 'request' | 'response') => Math.max(1, ...operations.map((one) => one[side]?.record.length ?? 0));
  return { request: most('request'), response: most('response') };
}
