import type { RecordField } from '../../cobol/records';
import { excerpt } from '../../text/prose';
import type { Constant } from '../mapping';
import { whyNotStored } from './capacity';
import type { Item } from './fields';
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

/** What a message does with its record as a whole: its constants, and links that overlap. */
export class Storage {
  private readonly uses: Use[] = [];

  constructor(
    private readonly message: Message,
    private readonly findings: Findings,
  ) {}

  note(node: XmlNode, role: Role, item: Item, fixed: ReadonlyMap<RecordField, number>): void {
    const skipped = item.tables.map((table) => ((fixed.get(table) ?? 1) - 1) * table.length);
    const start = skipped.reduce((sum, bytes) => sum + bytes, item.field.offset);
    this.uses.push({ node, role, item, start });
  }

  /** The constants of the message's element. */
  finish(): Constant[] {
    if (this.message.side === 'request') this.reportOverlaps();
    return this.constants();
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
