import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import type { RecordField } from '../../cobol/records';
import type { MappingPreview } from '../../protocol/mapping';
import { Decimal, type GroupValue, RecordError, type Value } from '../../records/codec';
import { isScalar, isTable, jsonOf } from '../../records/value';
import { sampleXml } from '../contracts/samples';
import { Conversions, Refusal } from '../conversion/conversion';
import type { Mapping } from '../mapping';
import type { Item } from './fields';
import { type Message, placeOf, ROLES } from './message';
import type { MappedMessage } from './operation';

const MOST_SHOWN = 2000;
const MOST_CHARACTERS = 4 << 20;

/** A mapping file names no code page, so the preview has that which a service starts with. */
const HOST_CODE_PAGE = 1140;

/** Takes a request to the fields that it fills, or a record in JSON to its reply. Without input, it takes a sample. */
export function previewOf({ message, mapping }: MappedMessage, given: string | undefined): MappingPreview {
  let input = given ?? '';
  const refused = (refusal: string) => ({ input, outcome: { refusal } });
  if (input.length > MOST_CHARACTERS) return refused('A preview takes a message of at most 4 MiB.');
  try {
    const conversions = new Conversions(mapping, { hostCodePage: HOST_CODE_PAGE, illegalCharacters: 'filter' });
    if (message.side === 'request') {
      input = given ?? sampleXml(mapping);
      const filled = new Set([...reachedBy(message), ...(mapping.root.constants ?? []).map(({ field }) => field)]);
      const values = conversions.valuesIn(conversions.fromXml(input)).filter(({ field }) => filled.has(field));
      const fields = values.slice(0, MOST_SHOWN).map(({ field, subscripts, value }) => ({
        name: `${field.name ?? 'FILLER'}${subscripts.length > 0 ? `(${subscripts.join()})` : ''}`,
        value: typeof value === 'string' ? `'${value}'` : (value?.toString() ?? 'no valid value'),
      }));
      return { input, outcome: { fields, more: values.length - fields.length } };
    }
    const { record } = conversions;
    const { codec } = record;
    const names = new Set([...reachedBy(message)].map(({ name }) => name));
    input = given ?? written(codec.decode(codec.compact(record.expanded(sampleOf(conversions, mapping)))), names, '');
    const values = valuesOf(input);
    if (!values) return refused('This is not a JSON object. Write the record as ferrite records decode does.');
    return { input, outcome: { xml: conversions.toXml(record.compacted(codec.expand(codec.encode(values))), '') } };
  } catch (thrown) {
    if (thrown instanceof Refusal || thrown instanceof RecordError) return refused(thrown.message);
    throw thrown;
  }
}

/** The fields that the links lead to, and the groups around them. */
function reachedBy(message: Message): Set<RecordField> {
  const { structure, counters } = message.items;
  const reached = new Set(structure.ancestors);
  for (const node of message.nodes.values())
    for (const role of ROLES)
      for (let item: Item | undefined = placeOf(message, node, role)?.item; item; item = item.parent)
        reached.add(item.field);
  return new Set([...reached, ...[...reached].flatMap((table) => counters.get(table) ?? [])]);
}

/** A response's mapping need not work backwards, and the sample is then the record as it starts. */
function sampleOf(conversions: Conversions, mapping: Mapping): Uint8Array {
  try {
    return conversions.fromXml(sampleXml(mapping));
  } catch (thrown) {
    if (thrown instanceof Refusal) return conversions.record.initial;
    throw thrown;
  }
}

/** JSON for people, whose numbers have every digit. */
function written(value: Value, names: ReadonlySet<string | undefined>, margin: string): string {
  if (isScalar(value)) return jsonOf(value);
  const inner = `${margin}  `;
  const members = isTable(value)
    ? value.map((one) => written(one, names, inner))
    : Object.entries(value).flatMap(([name, one]) =>
        one !== undefined && names.has(name.replace(/#\d+$/, ''))
          ? `${jsonOf(name)}: ${written(one, names, inner)}`
          : [],
      );
  const [open, close] = isTable(value) ? '[]' : '{}';
  return `${open}${members.map((member) => `\n${inner}${member}`).join()}\n${margin}${close}`;
}

function valuesOf(text: string): GroupValue | undefined {
  const valueOf = ({ type, value, offset, length, children = [] }: Node): Value => {
    if (type === 'array') return children.map(valueOf);
    if (type === 'number') return Decimal.parse(text.slice(offset, offset + length)) ?? String(value);
    if (type !== 'object') return String(value);
    return Object.fromEntries(
      children.flatMap(({ children: [key, member] = [] }) => (member ? [[String(key?.value), valueOf(member)]] : [])),
    );
  };
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    return tree?.type === 'object' && errors.length === 0 ? (valueOf(tree) as GroupValue) : undefined;
  } catch (thrown) {
    // It is nested too deeply.
    if (thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
