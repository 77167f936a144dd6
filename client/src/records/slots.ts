import { type Occurrence, RecordError } from '../../../server/src/records/codec';
import type { Part } from '../../../server/src/records/plan';
import type { PortableCodec, PortableField } from '../../../server/src/records/portable';
import { occurrencesIn } from '../../../server/src/records/walk';
import type { Column } from './calls';

/** An occurrence of a field or group, or bytes that the layout does not cover. */
export interface Slot extends Column {
  readonly field: Pick<Occurrence<PortableField>['field'], 'name' | 'type' | 'offset' | 'length'>;
  readonly isGroup: boolean;
  readonly depth: number;
  readonly expandedOffset: number;
}

export interface Placed {
  readonly slots: readonly Slot[];
  /** An invalid counter, past which nothing can be placed. */
  readonly fault?: RecordError;
}

/** The table has columns for so many occurrences. The single record shows them all. */
const MOST_OCCURRENCES = 100;

/** Where the fields of one type of record lie. */
export class Slots {
  /** With every table at its maximum. */
  readonly columns: readonly Slot[];
  private readonly depths = new Map<PortableField, number>();
  private readonly unmoving: readonly Slot[];

  constructor(private readonly codec: PortableCodec) {
    const { root } = codec;
    const moves = new Set<PortableField>();
    const survey = ({ field, children }: Part<PortableField>, depth: number, inTable: boolean): void => {
      const depends = inTable || field.occurs?.dependingOn !== undefined;
      this.depths.set(field.origin, depth);
      if (depends || field.variablyLocated) moves.add(field.origin);
      for (const child of children) survey(child, depth + 1, depends);
    };
    for (const child of root.children) survey(child, 0, false);
    const all = occurrencesIn(atMaximum(root), new Uint8Array());
    this.columns = all.filter(({ field }) => field.type).map((at) => this.slotOf(at));
    const unmoving = root.varies ? all.filter(({ field }) => !moves.has(field.origin)) : codec.walk(new Uint8Array());
    this.unmoving = unmoving.map((at) => this.slotOf(at));
  }

  in(bytes: Uint8Array): Placed {
    const { codec } = this;
    try {
      const slots = codec.root.varies ? codec.walk(bytes).map((at) => this.slotOf(at)) : this.unmoving;
      const length = codec.lengthOf(bytes);
      return { slots: length < bytes.length ? [...slots, restOf(bytes, length)] : slots };
    } catch (thrown) {
      if (!(thrown instanceof RecordError)) throw thrown;
      const known = this.unmoving.reduce((end, at) => (at.isGroup ? end : Math.max(end, at.offset + at.length)), 0);
      return { slots: known < bytes.length ? [...this.unmoving, restOf(bytes, known)] : this.unmoving, fault: thrown };
    }
  }

  private slotOf({ field, path, offset, length, expandedOffset }: Occurrence<PortableField>): Slot {
    const { type, origin, name = 'FILLER' } = field;
    const subscripts = path.match(/(?<=\()[^)]*/g);
    const digits = type && 'digits' in type ? Math.max(type.digits, type.scale, type.digits - type.scale) + 3 : 0;
    return {
      ...{ field, path, offset, length, expandedOffset },
      id: `${path}@${expandedOffset}${type ? '' : ' group'}`,
      label: subscripts ? `${name}(${subscripts.join()})` : name,
      type: origin.text,
      isNumber: type !== undefined && type.kind !== 'text' && type.kind !== 'bits',
      width: digits || (type?.kind === 'text' || type?.kind === 'bits' ? type.length : 20),
      isGroup: !type,
      depth: this.depths.get(origin) ?? 0,
    };
  }
}

/** The bytes from `offset` on, as text. */
export function restOf(bytes: Uint8Array, offset: number): Slot {
  const length = bytes.length - offset;
  const label = offset > 0 ? '(rest)' : '(record)';
  return {
    ...{ id: label, label, path: label, offset, length, expandedOffset: offset, width: length, depth: 0 },
    field: { name: undefined, type: undefined, offset, length },
    type: 'Not in the layout',
    isNumber: false,
    isGroup: false,
  };
}

/** A path without its subscripts, which stands for all occurrences. */
export const fieldPathOf = ({ path }: Pick<Slot, 'path'>): string => path.replace(/\([\d,-]+\)/g, '');

function atMaximum(part: Part<PortableField>): Part<PortableField> {
  const { field, children } = part;
  const occurs = field.occurs && { ...field.occurs, max: Math.min(field.occurs.max, MOST_OCCURRENCES) };
  return {
    ...part,
    field: occurs ? { ...field, occurs: { ...occurs, dependingOn: undefined } } : field,
    children: children.map(atMaximum),
    shrinks: false,
  };
}
