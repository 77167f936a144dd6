import { clausesOf } from '../cobol/clause-text';
import type { RecordField } from '../cobol/records';
import type { FieldRow, Listed } from '../protocol/services';
import { type Choice, choicesOf } from '../services/choices';
import { isPli, type ServiceSource, type Structure } from '../services/source';
import { structuresOf } from '../services/structures';
import { countOf } from '../text/prose';

/** The records and groups that the wizard offers for a message, each under the record that it is in. */
export function structureOptions(analysis: ServiceSource): Listed[] {
  return structuresOf(analysis).flatMap(({ name, field, ancestors }) => {
    const depth = ancestors.filter((group) => group.name !== undefined).length;
    if (field.type && depth > 0) return [];
    const section = depth === 0 ? field.origin?.section?.toLowerCase().replace(' section', '') : undefined;
    const facts = [countOf(field.length * (field.occurs?.max ?? 1), 'byte'), section].filter(Boolean).join(', ');
    // A list box drops ordinary blanks.
    return [{ value: name, label: `${'\u00a0'.repeat(4 * depth)}${name} (${facts})` }];
  });
}

/** The structure itself, whose path is empty, and then each field under it. */
export function rowsOf(structure: Structure, analysis: ServiceSource): FieldRow[] {
  const rowOf = (field: RecordField) => {
    const { name = isPli(analysis) ? '*' : 'FILLER', offset, length } = field;
    return { name, type: isPli(analysis) ? analysis.typeTextOf(field) : clausesOf(field), offset, length };
  };
  const under = ({ path, field, usable, redefines, children }: Choice, depth: number): FieldRow[] => [
    Object.assign(rowOf(field), { path, depth, redefines, barred: usable ? undefined : whyBarred(field) }),
    ...children.flatMap((child) => under(child, depth + 1)),
  ];
  const top = { ...rowOf(structure.field), name: structure.name, type: '', path: '', depth: 0 };
  return [top, ...choicesOf(structure).flatMap((choice) => under(choice, 1))];
}

function whyBarred({ type }: RecordField): string {
  if (!type) return 'It holds nothing that a message can carry.';
  return type.kind === 'address'
    ? 'An address means nothing to a caller.'
    : 'A field with no name cannot be in a message.';
}
