import { counterIn } from '../../cobol/record-codec';
import type { RecordField } from '../../cobol/records';
import type { Constant, FixedOccurrence, Flag, Mapping, Particle, ValueElement } from '../mapping';
import { valueTypeOf } from '../value-types';
import { refusesEmpty, type Rule, ruleOf } from './rule';

/** One occurrence of a field, given the occurrences of the repeats around its node. */
export interface Place {
  readonly field: RecordField;
  /** Its tables, outermost first. */
  readonly steps: readonly Step[];
}

export interface Step {
  readonly table: RecordField;
  /** The repeat that runs through the table, or else a fixed occurrence. */
  readonly subscript: Node | number;
  /** What the table depends on. */
  readonly object: RecordField | undefined;
}

export type PlacedFlag = Omit<Flag, 'field'> & Place;

export interface Value extends Place {
  readonly source: ValueElement;
  readonly length: Place | undefined;
  /** Absent if the field's own limits are all that there is to check. */
  readonly rule: Rule | undefined;
}

export type Role = 'element' | 'attribute' | 'constant' | 'particle';

/** A mapping with all that it leaves unsaid worked out. The COBOL and the TypeScript conversions both follow this. */
export function outlineOf(mapping: Mapping): Node {
  let root = known.get(mapping);
  if (!root) known.set(mapping, (root = new Node(mapping.root, undefined, new Tables(mapping))));
  return root;
}

const known = new WeakMap<Mapping, Node>();

const MOST_OCCURRENCES = 999_999_999;

export class Node {
  readonly role: Role;
  readonly kind: Particle['kind'];
  readonly name: string;
  readonly namespace: string;
  /** Which subscript it sets, from 1. It is 0 unless it repeats and has fields. */
  readonly dimension: number;
  readonly attributes: readonly Node[];
  readonly constants: readonly Node[];
  readonly children: readonly Node[];
  /** All three. */
  readonly parts: readonly Node[];
  readonly value: Value | undefined;
  readonly counter: Place | undefined;
  /** The counter is the object of a DEPENDING ON. */
  readonly isDepending: boolean;
  readonly flag: PlacedFlag | undefined;
  readonly nil: PlacedFlag | 'empty' | undefined;
  /** If it comes at all. */
  readonly min: number;
  readonly max: number;
  /** Its owner is not whole without it. */
  readonly isRequired: boolean;
  /** When it goes out, unless a flag says. */
  readonly presence: 'always' | 'filled' | 'never';
  /** Empty entries beyond `min` stay out of the message. */
  readonly skipsEmpty: boolean;
  /** One occurrence of a sequence or a choice may hold nothing. */
  readonly isEmptiable: boolean;
  private readonly repeats: readonly Node[];
  private readonly fixed: readonly FixedOccurrence[];
  private readonly tables = new Set<RecordField>();

  constructor(
    readonly source: Particle,
    readonly owner: Node | undefined,
    private readonly record: Tables,
    role?: Role,
  ) {
    const { kind, repeat, optional } = source;
    const named = source.kind === 'sequence' || source.kind === 'choice' ? undefined : source;
    this.kind = kind;
    this.role = role ?? (named ? 'element' : 'particle');
    this.name = source.name;
    this.namespace = named?.namespace ?? (this.role === 'element' ? record.mapping.namespace : '');
    const outer = owner?.repeats ?? [];
    this.repeats = repeat && (repeat.counter || holdsField(source)) ? [...outer, this] : outer;
    this.dimension = this.repeats === outer ? 0 : this.repeats.length;
    this.fixed = [...(source.fixed ?? []), ...(owner?.fixed ?? [])];

    this.attributes = (named?.attributes ?? []).map((one) => new Node(one, this, record, 'attribute'));
    this.constants = (source.constants ?? []).flatMap(valueFor).map((one) => new Node(one, this, record, 'constant'));
    const inner = 'children' in source ? source.children : [];
    this.children = (kind === 'choice' ? inner : inner.flatMap(dissolved)).map((one) => new Node(one, this, record));
    this.parts = [...this.attributes, ...this.constants, ...this.children];
    this.value =
      source.kind === 'value'
        ? {
            ...this.placeOf(source.field),
            source,
            length: source.length && this.placeOf(source.length),
            rule: ruleOf(source),
          }
        : undefined;
    this.nil = typeof named?.nil === 'object' ? { ...named.nil, ...this.placeOf(named.nil.field) } : named?.nil;
    this.flag = typeof optional === 'object' ? { ...optional, ...this.placeOf(optional.field, outer) } : undefined;

    const tables = [...this.tables];
    const counter = repeat?.counter ?? tables.flatMap((table) => record.objectOf(table) ?? [])[0];
    this.counter = counter && this.placeOf(counter, outer);
    this.isDepending = counter !== undefined && record.isObject(counter);
    this.max = Math.min(repeat?.max ?? 1, MOST_OCCURRENCES, ...tables.map(({ occurs }) => occurs?.max ?? 1));

    const isBranch = owner?.kind === 'choice';
    this.isEmptiable =
      kind === 'choice'
        ? this.children.length === 0 || this.children.some(({ min }) => min === 0)
        : kind === 'sequence' && !this.children.some(({ isRequired }) => isRequired);
    this.min = this.isEmptiable ? 0 : Math.min(repeat?.min ?? 1, this.max);
    this.skipsEmpty = this.dimension > 0 && optional === 'filled' && !repeat?.counter;
    this.isRequired = this.min > 0 && !isBranch && this.role !== 'constant' && (!optional || this.skipsEmpty);
    this.presence = this.presenceOf(isBranch);
  }

  /** A message that comes in must have it. */
  get isNeeded(): boolean {
    return this.isRequired && !this.isPreset && !this.value?.source.isCounter;
  }

  /** Its element's contract allows elements that were cut off. */
  get hasCut(): boolean {
    const { source, owner } = this;
    return this.role === 'particle' ? (owner?.hasCut ?? false) : source.kind === 'group' && source.hasCut === true;
  }

  /** The local name of the type that was chosen for it. */
  get typeName(): string | undefined {
    return 'instanceType' in this.source ? this.source.instanceType?.name : undefined;
  }

  /** It is a choice that cannot go out empty. */
  get needsBranch(): boolean {
    return this.kind === 'choice' && !this.isEmptiable && (this.source.optional !== 'always' || this.min > 1);
  }

  /** It and all that is under it. */
  all(into: Node[] = []): Node[] {
    into.push(this);
    for (const part of this.parts) part.all(into);
    return into;
  }

  /** How many occurrences go out if it is present and has no counter. */
  get usualCount(): number {
    return this.dimension > 0 ? this.max : Math.max(this.min, 1);
  }

  /** How many of the sequences and choices around it, from the innermost, can start with it. */
  get opens(): number {
    const { owner } = this;
    if (owner?.role !== 'particle') return 0;
    const before = owner.children.slice(0, owner.children.indexOf(this));
    return before.some(({ isRequired }) => isRequired) ? 0 : 1 + owner.opens;
  }

  /** Its default is stored as its owner begins. */
  get isPreset(): boolean {
    return this.value?.rule?.default !== undefined && !this.source.repeat && this.owner?.kind !== 'choice';
  }

  /** The first element in it, by which a message names a sequence or a choice. */
  get title(): string {
    if (this.role === 'particle') return this.children[0]?.title ?? this.name;
    return this.role === 'attribute' ? `@${this.name}` : this.name;
  }

  /** The fixed occurrences, which it names itself, of tables that may be shorter. */
  get conditions(): { object: RecordField; occurrence: number }[] {
    if (this.isRequired) return [];
    return (this.source.fixed ?? []).flatMap(({ table, occurrence }) => {
      const object = this.record.objectOf(table);
      return object ? { object, occurrence } : [];
    });
  }

  private presenceOf(isBranch: boolean): Node['presence'] {
    const { source } = this;
    const { optional, repeat } = source;
    if (this.flag) return 'always';
    if (!holdsField(source) && !repeat?.counter) {
      const isWanted = this.all().some((node) => node.source.kind === 'unbound' && node.source.text !== undefined);
      if (source.kind === 'unbound') return isWanted || this.isRequired ? 'always' : 'never';
      return this.isRequired || optional === 'always' || (isWanted && !optional) ? 'always' : 'never';
    }
    if (optional === 'filled') return this.skipsEmpty && !isBranch ? 'always' : 'filled';
    const rule = this.value?.rule;
    return optional && !repeat && !this.nil && rule && refusesEmpty(rule) ? 'filled' : 'always';
  }

  private placeOf(field: RecordField, repeats = this.repeats): Place {
    let free = 0;
    const steps = this.record.around(field).map((table) => {
      const subscript = this.fixed.find((one) => one.table === table)?.occurrence ?? repeats[free++] ?? 1;
      if (typeof subscript !== 'number') subscript.tables.add(table);
      return { table, subscript, object: this.record.objectOf(table) };
    });
    return { field, steps };
  }
}

/** The DEPENDING ON tables of a place that no repeat counts. Coming in, they grow to hold it. */
export function looseStepsOf({ steps }: Place): (Step & { readonly object: RecordField })[] {
  return steps.flatMap(({ object, ...step }) =>
    object && (typeof step.subscript === 'number' || step.subscript.counter?.field !== object)
      ? { ...step, object }
      : [],
  );
}

/** The flags and counters that start again with an occurrence of the root or of a repeat. */
export function resetsOf(node: Node): { flags: PlacedFlag[]; counters: Place[] } {
  const under = (one: Node): Node[] => one.parts.flatMap((part) => [part, ...(part.dimension > 0 ? [] : under(part))]);
  const isStart = !node.owner || node.dimension > 0;
  const parts = isStart ? under(node) : [];
  const nils = [...(isStart ? [node] : []), ...parts.filter(({ dimension }) => dimension === 0)].map(({ nil }) => nil);
  const isFirm = (place: Place) => looseStepsOf(place).length === 0;
  return {
    flags: [...parts.map(({ flag }) => flag), ...nils].filter((flag) => typeof flag === 'object').filter(isFirm),
    counters: parts.flatMap(({ counter, isDepending }) => (counter && !isDepending ? counter : [])).filter(isFirm),
  };
}

/** A flag that is on, or a field that is not empty. */
export type Sign = PlacedFlag | Place;

/** What shows that an occurrence is filled. Of an inner table with no counter, the first entry is asked. */
export function signsOf(node: Node): Sign[] {
  const own = node.value ? piecesOf(node.value.length ?? node.value) : [];
  const nil = typeof node.nil === 'object' ? [node.nil] : [];
  return [...own, ...nil, ...[...node.attributes, ...node.children].flatMap(presenceSignsOf)];
}

/** A date in a group is empty if its named parts are, whatever stands between them. */
function piecesOf(place: Place): Place[] {
  if (place.field.type) return [place];
  const parts = place.field.children.filter(({ name, type, redefines }) => !redefines && (name ?? !type));
  return parts.flatMap((field) => piecesOf({ field, steps: place.steps }));
}

/** The same for a node as its owner sees it. */
export function presenceSignsOf(node: Node): Sign[] {
  if (node.flag ?? node.counter) return [node.flag ?? node.counter].filter((sign) => sign !== undefined);
  return signsOf(node).map((sign) => ({
    ...sign,
    steps: sign.steps.map((step) => (step.subscript === node ? { ...step, subscript: 1 } : step)),
  }));
}

function holdsField(particle: Particle): boolean {
  if (particle.kind === 'value' || particle.constants?.length) return true;
  const attributes = 'attributes' in particle ? (particle.attributes ?? []) : [];
  const inner = 'children' in particle ? particle.children : [];
  return (
    ('nil' in particle && typeof particle.nil === 'object') ||
    [...attributes, ...inner].some((one) => typeof one.optional === 'object' || one.repeat?.counter || holdsField(one))
  );
}

/** A sequence that comes exactly once is only its children. */
function dissolved(particle: Particle): readonly Particle[] {
  const { repeat, optional, fixed, constants } = particle;
  const isPlain = !repeat && !optional && !fixed?.length && !constants?.length;
  return particle.kind === 'sequence' && isPlain ? particle.children.flatMap(dissolved) : [particle];
}

function valueFor({ field, value, fixed }: Constant): ValueElement[] {
  const type = field.type && valueTypeOf(field.type);
  return type ? [{ kind: 'value', name: field.name ?? 'FILLER', field, type, default: value, fixed }] : [];
}

/** The tables of a mapping's record. */
class Tables {
  private readonly lines = new Map<RecordField, readonly RecordField[]>();
  private readonly objects = new Map<RecordField, RecordField | undefined>();

  constructor(readonly mapping: Mapping) {
    const visit = (field: RecordField, outer: readonly RecordField[]): void => {
      const line = field.occurs ? [...outer, field] : outer;
      this.lines.set(field, line);
      if (field.occurs) this.objects.set(field, counterIn(mapping.record, field));
      for (const child of field.children) visit(child, line);
    };
    visit(mapping.record, []);
  }

  around(field: RecordField): readonly RecordField[] {
    return this.lines.get(field) ?? [];
  }

  objectOf(table: RecordField): RecordField | undefined {
    return this.objects.get(table);
  }

  isObject(field: RecordField): boolean {
    return [...this.objects.values()].includes(field);
  }
}

/** The fields that the repeats of a message set. */
export function countersOf(root: Node): Set<RecordField> {
  return new Set(root.all().flatMap(({ counter }) => counter?.field ?? []));
}

/** Every field that a mapping names. */
export function placesOf(root: Node): Place[] {
  return root
    .all()
    .flatMap(({ value, counter, flag, nil }) => [value, value?.length, counter, flag, nil])
    .filter((place) => typeof place === 'object');
}
