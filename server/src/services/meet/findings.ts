import type { Link, MappingFinding, Side } from '../../protocol/mapping';
import type { Remark } from './fit';
import { labelOf, mayLack, repeats, type XmlNode } from './nodes';

/** What is found while a mapping is built, in the order of the message. */
export class Findings {
  readonly all: MappingFinding[] = [];

  add(node: XmlNode, remark: Remark & Pick<MappingFinding, 'fixes'>): void {
    this.all.push({ ...remark, node: node.path });
  }

  error(node: XmlNode, code: string, message: string): void {
    this.add(node, { severity: 'error', code, message });
  }

  /** A reply without it would be invalid, whereas a program may well have no use for a part of the request. */
  unmapped(node: XmlNode, link: Link, side: Side): void {
    const [label, code] = [labelOf(node), 'mapping-required'];
    if (side === 'response') {
      const advice = node.value ? 'Link it to a field, or give it a constant.' : 'Link one of its branches.';
      this.error(node, code, `${label} is required. ${advice}`);
      return;
    }
    const change = { kind: 'set', node: node.path, link: { ...link, ignore: true } } as const;
    const message = `${label} is required, but has no field, so its value is dropped.`;
    this.add(node, { severity: 'warning', code, message, fixes: [{ title: 'Ignore it', change }] });
  }

  /** Points out the parts of a link that mean nothing at its node, as after a change in the contract. */
  checkUse(node: XmlNode, link: Link, side: Side): void {
    const { declared, value } = node;
    const hasField = value !== undefined && link.field !== undefined;
    const NO_FIELD = 'it is not a value with a field';
    const reasons: Record<keyof Link, string | false> = {
      field: (node.isApart || declared.kind === 'omitted') && 'it cannot have a field itself',
      constant:
        side === 'request'
          ? "in a request, constants are the fields'"
          : (!value || hasField) && 'it has a field, or no value',
      default: side === 'response' ? 'only a request has defaults' : !hasField && NO_FIELD,
      values: !hasField && NO_FIELD,
      picture: !hasField && NO_FIELD,
      length: !hasField && NO_FIELD,
      counter: !repeats(node) && 'it does not repeat',
      present: !mayLack(node) && !repeats(node) && 'it is required',
      nil: !(declared.kind === 'element' && declared.nillable) && 'it is not nillable',
      occurrences: !node.isApart && 'it is not a repeated element',
      ignore: side === 'response' && 'only a part of a request can be ignored',
    };
    for (const key of Object.keys(link) as (keyof Link)[]) {
      const reason = reasons[key];
      if (link[key] === undefined || reason === false) continue;
      const change = { kind: 'set', node: node.path, link: { ...link, [key]: undefined } } as const;
      const message = `"${key}" does nothing for ${labelOf(node)}: ${reason}.`;
      this.add(node, { severity: 'warning', code: 'mapping-unused', message, fixes: [{ title: 'Remove it', change }] });
    }
  }
}
