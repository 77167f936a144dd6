import { type Node, type ParseError, parseTree } from 'jsonc-parser';
import type { RecordField } from '../../cobol/records';
import type { MappingPreview } from '../../protocol/mapping';
import { Decimal, type GroupValue, RecordError, type Value } from '../../records/codec';
import { isScalar, isTable, jsonOf } from '../../records/value';
import { sampleXml } from '../contracts/samples';
import { Conversions, type ConversionSettings, Refusal } from '../conversion/conversion';
import type { Mapping } from '../mapping';
import { type Item, itemsUnder } from './fields';
import { type Message, placeOf, ROLES } from './message';
import type { MappedMessage } from './operation';

const MOST_SHOWN = 2000;
const MOST_CHARACTERS = 4 << 20;

/** A mapping file has none of these, so until it has a service they are those that a service starts with. */
const USUAL: ConversionSettings = { hostCodePage: 1140, illegalCharacters: 'filter' };

/** Takes a request to the fields that it fills, or a record in JSON to its reply. Without input, it takes a sample. */
export function previewOf(
  { message, mapping }: MappedMessage,
  given: string | undefined,
  settings = USUAL,
): MappingPreview {
  let input = given ?? '';
  const codePage = settings.hostCodePage;
  const refused = (refusal: string) => ({ input, codePage, outcome: { refusal } });
  if (input.length > MOST_CHARACTERS) return refused('A preview takes a message of at most 4 MiB.');
  try {
    const conversions = new Conversions(mapping, settings);
    if (message.side === 'request') {
      input = given ?? sampleXml(mapping);
      const filled = new Set([...reachedBy(message), ...(mapping.root.constants ?? []).map(({ field }) => field)]);
      const values = conversions.valuesIn(conversions.fromXml(input)).filter(({ field }) => filled.has(field));
      const fields = values.slice(0, MOST_SHOWN).map(({ field, subscripts, value }) => ({
        name: `${field.name ?? 'FILLER'}${subscripts.length > 0 ? `(${subscripts.join()})` : ''}`,
        value: typeof value === 'string' ? `'${value}'` : (value?.toString() ?? 'no valid value'),
      }));
      return { input, codePage, outcome: { fields, more: values.length - fields.length } };
    }
    const { record } = conversions;
    const { codec } = record;
    const names = new Set([...reachedBy(message)].map(({ name }) => name));
    input = given ?? written(codec.decode(codec.compact(record.expanded(sampleOf(conversions, mapping)))), names, '');
    const values = valuesOf(input);
    if (!values) return refused('This is not a JSON object. Write the record as ferrite records decode does.');
    return {
      input,
      codePage,
      outcome: { xml: conversions.toXml(record.compacted(codec.expand(codec.encode(values))), '') },
    };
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
    for (const place of ROLES.flatMap((role) => placeOf(message, node, role) ?? [])) {
      for (const { field } of node.value ? itemsUnder(place.item) : []) reached.add(field);
      for (let item: Item | undefined = place.item; item; item = item.parent) reached.add(item.field);
    }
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
