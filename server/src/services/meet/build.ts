import type { RecordField } from '../../cobol/records';
import type { FlagLink, Link, MappingFinding } from '../../protocol/mapping';
import { countOf, excerpt, listOf } from '../../text/prose';
import { holdsCut, isCut } from '../cuts';
import type { ContractAttribute, ContractElement } from '../import/contract';
import type { Constant, Element, Flag, Leaf, Mapping, Occurring, Particle, Repeat, ValueElement } from '../mapping';
import { digitsOf, whyNotAllowed, whyNotStored } from './capacity';
import { typeFor, whyNotGroup } from './date-group';
import { mostOf, nameOf, type Place } from './fields';
import { Findings } from './findings';
import { fitOf } from './fit';
import { isError, type Message, placeOf, type Role, ROLES } from './message';
import { labelOf, lineageOf, mayLack, repeats, type XmlNode } from './nodes';
import { staleFindingsOf } from './stale';
import { Storage } from './storage';

/** The mapping leaves out each link that has an error, so it serves a preview even when it must not be generated from. */
export function buildMapping(message: Message): { mapping: Mapping; findings: MappingFinding[] } {
  const builder = new Builder(message);
  const mapping = builder.mapping();
  return { mapping, findings: [...staleFindingsOf(message), ...builder.findings.all] };
}

/** What holds at a node because of those around it. */
interface Scope {
  /** For each repeat that runs through tables, outermost first, those tables. */
  readonly loops: readonly Set<RecordField>[];
  readonly fixed: ReadonlyMap<RecordField, number>;
}

const MOST_LOOPS = 7;

class Builder {
  readonly findings = new Findings();
  private readonly storage: Storage;
  private readonly isRequest: boolean;
  /** The nodes that have a link at or under them, and those that have a field. */
  private readonly linked = new Set<XmlNode>();
  private readonly bound = new Set<XmlNode>();

  constructor(private readonly message: Message) {
    this.isRequest = message.side === 'request';
    this.storage = new Storage(message, this.findings);
    for (const node of message.nodes.values()) {
      const { constant, present, field } = this.linkOf(node);
      const hasField = ROLES.some((role) => placeOf(message, node, role));
      const isWritten = !this.isRequest && (constant !== undefined || present !== undefined);
      if (hasField || isWritten || field !== undefined) for (const one of lineageOf(node)) this.linked.add(one);
      if (node.value && placeOf(message, node)) for (const one of lineageOf(node)) this.bound.add(one);
    }
  }

  mapping(): Mapping {
    const { root, items } = this.message;
    const [element] = this.particlesOf(root, { loops: [], fixed: new Map() });
    if (!element || !isElement(element)) throw new Error('A message is an element.');
    const constants: Constant[] = this.storage.finish();
    return {
      namespace: element.namespace ?? '',
      record: items.structure.record,
      root: constants.length > 0 ? { ...element, constants } : element,
      strict: true,
    };
  }

  private linkOf({ path }: XmlNode): Link {
    return this.message.links.get(path) ?? {};
  }

  private particlesOf(node: XmlNode, outer: Scope): Particle[] {
    const { declared } = node;
    this.findings.checkUse(node, this.linkOf(node), this.message.side);
    if (declared.kind === 'omitted') return this.omitted(node);
    if (node.isApart) return this.apart(node, outer);
    if (!this.linked.has(node) && node.parent && (mayLack(node) || (repeats(node) && this.isRequest))) {
      if (!mayLack(node)) this.reportUnmapped(node);
      return skipped(node);
    }

    const own = this.fixedAt(node, outer);
    const fixed = new Map([...outer.fixed, ...own.map(({ table, occurrence }) => [table, occurrence] as const)]);
    const beside = { loops: outer.loops, fixed };
    const isLoop = repeats(node) && outer.loops.length < MOST_LOOPS && this.demandOf(node, fixed) > outer.loops.length;
    const tables = new Set<RecordField>();
    const scope = isLoop ? { loops: [...outer.loops, tables], fixed } : beside;
    const content =
      declared.kind === 'element' || declared.kind === 'attribute'
        ? this.named(node, declared, scope)
        : this.grouped(node, scope);
    if (!node.value) this.use(node, 'field', scope);
    const repeat = tables.size > 0 ? this.repeatOf(node, tables, beside) : undefined;
    if (!repeat && repeats(node)) this.reportSingle(node);
    const optional = this.presenceOf(node, repeat, beside);
    return [{ ...content, repeat, optional, fixed: own.length > 0 ? own : undefined }];
  }

  private omitted(node: XmlNode): Particle[] {
    if (node.min > 0 && !mayLack(node) && !this.isRequest)
      this.findings.error(node, 'mapping-required', `${labelOf(node)} is required, and Ferrite cannot write it.`);
    return skipped(node);
  }

  private apart(node: XmlNode, scope: Scope): Particle[] {
    const children = node.children.flatMap((child) => this.particlesOf(child, scope));
    this.reportRoom(node, node.children.length, `it is taken as ${node.children.length}`);
    if (node.parent?.declared.kind !== 'choice') return children;
    return [{ kind: 'sequence', name: node.step, children, optional: 'filled' }];
  }

  private grouped(node: XmlNode, scope: Scope): Particle {
    const { declared } = node;
    const name = declared.name ?? node.step.replace(/\W/g, '');
    const children = node.children.flatMap((child) => this.particlesOf(child, scope));
    if (declared.kind !== 'choice') return { kind: 'sequence', name, children };
    if (!this.linked.has(node) && node.children.every(({ min }) => min > 0)) this.reportUnmapped(node);
    return { kind: 'choice', name, children };
  }

  private named(node: XmlNode, declared: ContractElement | ContractAttribute, scope: Scope): Element {
    const parts = (isAttribute: boolean) =>
      node.children
        .filter((child) => (child.declared.kind === 'attribute') === isAttribute)
        .flatMap((child) => this.particlesOf(child, scope));
    const attributes = parts(true).filter(isLeaf);
    const isNillable = declared.kind === 'element' && declared.nillable;
    const base = {
      name: declared.name,
      namespace: declared.namespace,
      documentation: declared.documentation,
      attributes: attributes.length > 0 ? attributes : undefined,
      instanceType: declared.kind === 'element' ? declared.instanceType : undefined,
      nil: isNillable ? (this.flagOf(node, 'nil', scope) ?? (this.bound.has(node) ? 'empty' : undefined)) : undefined,
    } as const;
    const hasCut = declared.kind === 'element' && holdsCut(declared.children);
    if (!node.value) return { ...base, kind: 'group', children: parts(false), hasCut };
    const value = this.valueOf(node, declared, scope);
    if (value) return { ...base, ...value };
    return { ...base, kind: 'unbound', schema: node.value, text: this.textOf(node, declared) };
  }

  private valueOf(node: XmlNode, declared: { default: string | undefined }, scope: Scope) {
    const link = this.linkOf(node);
    const { value: schema } = node;
    const item = placeOf(this.message, node)?.item;
    if (!item || !schema) return undefined;
    const [label, { field }, type] = [labelOf(node), item, typeFor(schema, item)];
    if (!type) {
      this.findings.error(node, 'mapping-type', whyNotGroup(label, schema, item));
      return undefined;
    }
    const pair = { side: this.message.side, label, schema, item, type };
    const { conversion, remarks } = fitOf(pair, link);
    for (const remark of remarks) this.findings.add(node, remark);
    const place = this.use(node, 'field', scope);
    if (!place || remarks.some(isError)) return undefined;
    const given = link.default ?? declared.default;
    const fits = given !== undefined && !fitOf(pair, { ...link, default: given }).remarks.some(isError);
    const length =
      item.type && type.base === 'string' ? this.wholeNumberOf(node, 'length', scope, field.length) : undefined;
    const value = { kind: 'value', field, type, schema, conversion, length } as const;
    return { ...value, default: this.isRequest && fits ? given : undefined } satisfies Partial<ValueElement>;
  }

  /** What goes out for a value that has no field. */
  private textOf(node: XmlNode, declared: ContractElement | ContractAttribute): string | undefined {
    const { constant, field } = this.linkOf(node);
    const text = (this.isRequest ? undefined : constant) ?? declared.fixed ?? declared.default;
    const fault = text === constant && text !== undefined && node.value ? whyNotAllowed(text, node.value) : undefined;
    if (fault !== undefined) {
      const message = `The constant "${excerpt(text ?? '')}" does not fit: ${labelOf(node)} ${fault}.`;
      this.findings.error(node, 'mapping-type', message);
    }
    const isKnown = this.isRequest ? declared.fixed !== undefined : text !== undefined;
    if (!isKnown && field === undefined) this.reportUnmapped(node);
    return text;
  }

  private reportUnmapped(node: XmlNode): void {
    if (this.isRequest && lineageOf(node).some((one) => this.linkOf(one).ignore)) return;
    this.findings.unmapped(node, this.linkOf(node), this.message.side);
  }

  /** The occurrences that a node's link fixes, which then hold for all under it. */
  private fixedAt(node: XmlNode, { fixed }: Scope): Place['fixed'] {
    const own = new Map<RecordField, number>();
    for (const { table, occurrence } of ROLES.flatMap((role) => placeOf(this.message, node, role)?.fixed ?? [])) {
      const other = fixed.get(table) ?? own.get(table);
      if (other === undefined) own.set(table, occurrence);
      else if (other !== occurrence) {
        const message = `${labelOf(node)} is within occurrence ${other} of ${nameOf(table)}, so it cannot have ${occurrence}.`;
        this.findings.error(node, 'mapping-shape', message);
      }
    }
    return [...own].map(([table, occurrence]) => ({ table, occurrence }));
  }

  /** How many tables the fields at or under a node need subscripts for, beyond those that repeats inside it can give. */
  private demandOf(node: XmlNode, outer: ReadonlyMap<RecordField, unknown>): number {
    if (!this.linked.has(node)) return 0;
    const places = (['field', 'length', 'nil'] as const).flatMap((role) => placeOf(this.message, node, role) ?? []);
    const fixed = new Map([
      ...outer,
      ...places.flatMap((place) => place.fixed.map(({ table }) => [table, 0] as const)),
    ]);
    const inner = node.children.map((child) => {
      const flag = placeOf(this.message, child, 'present');
      const forFlag = flag?.item.tables.filter((table) => !fixed.has(table)).length ?? 0;
      return Math.max(this.demandOf(child, fixed) - Number(repeats(child)), forFlag - (flag?.fixed.length ?? 0));
    });
    const own = places.map(({ item }) => item.tables.filter((table) => !fixed.has(table)).length);
    return [...own, ...inner].reduce((most, one) => Math.max(most, one), 0);
  }

  /** The field in one part of a link, if the repeats around the node give it the subscripts that it needs. */
  private use(node: XmlNode, role: Role, { loops, fixed }: Scope): Place | undefined {
    const place = placeOf(this.message, node, role);
    if (!place) return undefined;
    const { item } = place;
    const free = item.tables.filter((table) => !fixed.has(table));
    const surplus = free[loops.length];
    if (surplus) {
      const occurrences = [...place.fixed, ...free.slice(loops.length).map((table) => ({ table, occurrence: 1 }))];
      const example = this.message.items.referenceTo(item, occurrences);
      const message = `${item.name} is in the table ${nameOf(surplus)}, and ${labelOf(node)} does not repeat with it. Choose one occurrence, such as ${example}.`;
      this.findings.error(node, 'mapping-shape', message);
      return undefined;
    }
    free.forEach((table, index) => loops[index]?.add(table));
    if (!item.type && !(node.value && role === 'field')) return place;
    if (this.isRequest && free.length < loops.length) {
      const message = `${labelOf(node)} repeats, and ${item.name} does not repeat with it. Only the last is kept.`;
      this.findings.add(node, { severity: 'warning', code: 'mapping-loss', message });
    }
    this.storage.note(node, role, item, fixed);
    return place;
  }

  private wholeNumberOf(node: XmlNode, role: Role, scope: Scope, most = 1): RecordField | undefined {
    const item = this.use(node, role, scope)?.item;
    if (!item) return undefined;
    if (item.type && digitsOf(item.type) > 0 && whyNotStored(String(most), item.type) === undefined) return item.field;
    const message = `${item.name} cannot be the ${role} of ${labelOf(node)}: that takes a whole number${most > 1 ? ` of up to ${most}` : ''}.`;
    this.findings.error(node, 'mapping-type', message);
    return undefined;
  }

  private flagOf(node: XmlNode, role: 'present' | 'nil', scope: Scope): Flag | undefined {
    const given = this.linkOf(node)[role];
    const item = this.use(node, role, scope)?.item;
    if (!item || typeof given !== 'object') return undefined;
    const fault = faultOfFlag(given, item);
    if (fault === undefined) return { field: item.field, on: given.on, off: given.off };
    this.findings.error(node, 'mapping-type', `${item.name} cannot be the flag of ${labelOf(node)}: ${fault}.`);
    return undefined;
  }

  private presenceOf(node: XmlNode, repeat: Repeat | undefined, scope: Scope): Occurring['optional'] {
    const isBranch = node.parent?.declared.kind === 'choice';
    const mayBeEmpty = node.declared.kind === 'choice' && node.children.some(({ min }) => min === 0);
    if (!node.parent || !(mayLack(node) || repeat)) return mayBeEmpty ? 'always' : undefined;
    const flag = mayLack(node) ? this.flagOf(node, 'present', scope) : undefined;
    if (flag) return flag;
    if (repeat?.counter && !isBranch) return undefined;
    return this.linkOf(node).present === 'always' || !this.bound.has(node) ? 'always' : 'filled';
  }

  private repeatOf(node: XmlNode, tables: ReadonlySet<RecordField>, scope: Scope): Repeat {
    const { items } = this.message;
    const label = labelOf(node);
    const counter =
      this.wholeNumberOf(node, 'counter', scope) ?? [...tables].flatMap((one) => items.counters.get(one) ?? [])[0];
    for (const table of tables) {
      const object = table.occurs?.dependingOn;
      if (object === undefined || (counter && items.counters.get(table) === counter)) continue;
      const message = items.counters.has(table)
        ? `${nameOf(table)} depends on ${object}, but ${label} is counted in ${counter ? nameOf(counter) : 'no field'}. A repeat has one counter.`
        : `${nameOf(table)} depends on ${object}, which is outside the record. Move that into the record.`;
      this.findings.error(node, 'mapping-shape', message);
    }
    const type = items.all.find(({ field }) => field === counter)?.type;
    const room = Math.min(...[...tables].map(mostOf), type && 'max' in type ? Number(type.max) : Infinity);
    const names = listOf([...tables].map(nameOf), 'and');
    this.reportRoom(node, room, `${names} ${tables.size > 1 ? 'hold' : 'holds'} ${room}`);
    const least = Math.max(0, ...[...tables].map(({ occurs }) => (occurs?.dependingOn === undefined ? 0 : occurs.min)));
    const max = Math.min(node.max, room);
    if (this.isRequest && least > node.min) {
      const message = `${label} may come ${countOf(node.min, 'time')}, and ${names} should have at least ${least}.`;
      this.findings.add(node, { severity: 'info', code: 'mapping-shape', message });
    }
    return { min: Math.min(node.min, max), max, counter };
  }

  private reportSingle(node: XmlNode): void {
    if (this.linked.has(node) || node.min > 1) this.reportRoom(node, 1, 'no table is linked to it');
  }

  /** `why` says how there comes to be room for so many. */
  private reportRoom(node: XmlNode, room: number, why: string): void {
    const label = labelOf(node);
    const warn = (message: string, isDeclared = true) =>
      this.findings.add(node, { severity: isDeclared ? 'warning' : 'info', code: 'mapping-loss', message });
    if (node.min > room) {
      this.findings.error(node, 'mapping-shape', `${label} must come ${countOf(node.min, 'time')}, but ${why}.`);
    } else if (this.isRequest && node.max > room) {
      const often = node.max === Infinity ? 'any number of times' : countOf(node.max, 'time');
      warn(
        `${label} may come ${often}, but ${why}. A request with more than ${room} is refused.`,
        room === 1 || node.max < Infinity,
      );
    } else if (!this.isRequest && node.max < room) {
      warn(`${label} may come ${countOf(node.max, 'time')}, but ${why}. The rest cannot be written.`);
    }
  }
}

function faultOfFlag({ on, off }: FlagLink, { type, field }: Place['item']): string | undefined {
  const isPlain = field.type?.kind === 'text' && field.type.encoding === 'single';
  if (!type || !(isPlain || 'scale' in type)) return 'a flag is PIC X or a fixed-point number';
  if (on === off) return 'its two values are the same';
  if (!/^[A-Za-z0-9-]+$/.test(on + off)) return 'its values may have only letters, digits and hyphens';
  const fault = whyNotStored(on, type) ?? whyNotStored(off, type);
  return fault && `it ${fault}`;
}

/** Content with no link is passed over coming in, and left out going out. */
function skipped(node: XmlNode): Particle[] {
  const { declared, value: schema } = node;
  if ('children' in declared && declared.kind !== 'element') return node.children.flatMap(skipped);
  if (declared.name === undefined || (declared.kind === 'omitted' && isCut(declared))) return [];
  const optional = mayLack(node) || node.parent?.declared.kind !== 'element';
  const { name, namespace } = declared;
  return [{ kind: 'unbound', name, namespace, schema, optional: optional ? 'filled' : undefined }];
}

const isLeaf = (particle: Particle): particle is Leaf => particle.kind === 'value' || particle.kind === 'unbound';

const isElement = (particle: Particle): particle is Element => isLeaf(particle) || particle.kind === 'group';
