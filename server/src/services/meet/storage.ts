import type { RecordField } from '../../cobol/records';
import { excerpt } from '../../text/prose';
import type { Constant } from '../mapping';
import { whyNotStored } from './capacity';
import { type Item, nameOf } from './fields';
import type { Findings } from './findings';
import type { Message, Role } from './message';
import { labelOf, lineageOf, type XmlNode } from './nodes';

interface Use {
  readonly node: XmlNode;
  readonly role: Role;
  readonly item: Item;
  /** Of the first occurrence that it reaches. */
  readonly start: number;
}

/** What a message does with its record as a whole: the constants, the counters that no repeat sets, and overlaps. */
export class Storage {
  private readonly uses: Use[] = [];
  private readonly counted = new Set<RecordField>();
  /** The last fixed occurrence of each DEPENDING ON table that a link has. */
  private readonly reaches = new Map<RecordField, { node: XmlNode; occurrence: number }>();

  constructor(
    private readonly message: Message,
    private readonly findings: Findings,
  ) {}

  note(node: XmlNode, role: Role, item: Item, fixed: ReadonlyMap<RecordField, number>): void {
    let start = item.field.offset;
    for (const table of item.tables) {
      const occurrence = fixed.get(table);
      if (occurrence === undefined) continue;
      start += (occurrence - 1) * table.length;
      if (table.occurs?.dependingOn !== undefined && occurrence > (this.reaches.get(table)?.occurrence ?? 0))
        this.reaches.set(table, { node, occurrence });
    }
    this.uses.push({ node, role, item, start });
  }

  noteCounter(counter: RecordField): void {
    this.counted.add(counter);
  }

  /** The constants of the message's element. */
  finish(): Constant[] {
    const constants = this.constants();
    if (this.message.side === 'request') this.reportOverlaps();
    return [...constants, ...this.counts(constants)];
  }

  private constants(): Constant[] {
    return [...this.message.constants].flatMap(([key, value]) => {
      const place = this.message.items.find(key);
      if ('fault' in place) return [];
      const { item, fixed } = place;
      const fault = !item.type
        ? 'is a group'
        : fixed.length < item.tables.length
          ? 'is in a table, so it needs an occurrence'
          : whyNotStored(value, item.type);
      if (fault === undefined) return { field: item.field, value, fixed };
      const message = `The constant "${excerpt(value)}" does not fit: ${item.name} ${fault}.`;
      this.findings.all.push({ severity: 'error', code: 'mapping-type', message, constant: key });
      return [];
    });
  }

  /** The program would not see a fixed occurrence that lies beyond its table's count. */
  private counts(constants: readonly Constant[]): Constant[] {
    const { items, side } = this.message;
    return [...this.reaches].flatMap(([table, { node, occurrence }]) => {
      const field = items.counters.get(table);
      const remark = (message: string) => this.findings.add(node, { severity: 'info', code: 'mapping-shape', message });
      if (side === 'response') {
        remark(`${labelOf(node)} is read from ${nameOf(table)} whatever ${table.occurs?.dependingOn ?? ''} says.`);
        return [];
      }
      const isSet = [...constants, ...this.uses.map(({ item }) => item)].some((one) => one.field === field);
      if (!field || isSet || this.counted.has(field)) return [];
      remark(`${nameOf(field)} is set to ${occurrence}, the last occurrence of ${nameOf(table)} that has a link.`);
      return { field, value: String(occurrence) };
    });
  }

  private reportOverlaps(): void {
    let open: Use[] = [];
    for (const use of this.uses.toSorted((one, other) => one.start - other.start)) {
      open = open.filter(({ start, item }) => start + item.field.length > use.start);
      const rival = open.find((other) => !mayShare(use, other));
      open.push(use);
      if (!rival) continue;
      const where = rival.item === use.item ? use.item.name : `the storage of ${rival.item.name} and ${use.item.name}`;
      const message = `${labelOf(rival.node)} and ${labelOf(use.node)} both go to ${where}. The later one wins.`;
      this.findings.add(use.node, { severity: 'warning', code: 'mapping-overlap', message });
    }
  }
}

/** Branches of one choice never both come, and a message may well repeat a count. */
function mayShare(one: Use, other: Use): boolean {
  if (one.item === other.item && (one.role === 'counter') !== (other.role === 'counter')) return true;
  const around = lineageOf(other.node);
  const fork = lineageOf(one.node).find((node) => around.includes(node));
  return fork?.declared.kind === 'choice' && fork !== one.node && fork !== other.node;
}
