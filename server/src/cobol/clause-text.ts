import type { RecordField } from './records';

/** What a field is, in a few words for a list. Its picture comes first. */
export function clausesOf(field: RecordField): string {
  const { occurs, origin, redefines } = field;
  const type = [
    origin?.picture?.text,
    field.type && usageOf(origin),
    occurs && `OCCURS ${occurs.dependingOn === undefined ? '' : `${occurs.min} TO `}${occurs.max}`,
    occurs?.dependingOn && `DEPENDING ON ${occurs.dependingOn}`,
    redefines && `REDEFINES ${redefines.name ?? 'FILLER'}`,
  ];
  return type.filter(Boolean).join(' ');
}

/** As it is written, on the item or on a group around it. */
function usageOf(item: RecordField['origin']): string | undefined {
  return item && (item.entry.clauses.USAGE?.value.key ?? usageOf(item.parent));
}
