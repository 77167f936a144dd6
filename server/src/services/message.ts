import type { RecordField } from '../cobol/records';
import { excerpt } from '../text/prose';
import { didYouMean } from '../text/spelling';
import { type Choice, choicesOf, chosenAmong, everyChoice } from './choices';
import type { MessageDefinition, SettingProblem } from './definition';
import type { DerivedElement, DerivedMapping } from './derived';
import type { Repeat } from './mapping';
import { xmlNameOf } from './names';
import { isPli, type ServiceSource, type Structure } from './source';
import { fieldsOf } from './structures';
import { valueTypeOf } from './value-types';

/** Maps one message. The paths of the problems start inside its definition. */
export function mapMessage(
  message: MessageDefinition,
  structure: Structure,
  analysis: ServiceSource,
): { mapping: DerivedMapping; problems: SettingProblem[] } {
  const { name, field, ancestors, record } = structure;
  const choices = choicesOf(structure);
  const problems = pathProblems(message, everyChoice(choices), name);
  const excluded = new Set(message.exclude.map(capitals));
  const redefinitions = new Set(message.redefinitions.map(capitals));
  const counters = countersOf(record, analysis);
  const inMessage = (siblings: readonly Choice[]) =>
    chosenAmong(siblings, redefinitions).filter(({ path }) => !excluded.has(path));
  const tablesOf = (siblings: readonly Choice[]): RecordField[] =>
    inMessage(siblings).flatMap((choice) => [
      ...(choice.field.occurs ? [choice.field] : []),
      ...tablesOf(choice.children),
    ]);
  const tables = tablesOf(choices);
  const counted = new Set(tables.map((table) => counters.get(table)));

  const elementsOf = (siblings: readonly Choice[]): DerivedElement[] =>
    inMessage(siblings).flatMap(({ field, element, children: inner }): DerivedElement[] => {
      const children = elementsOf(inner);
      if (element === undefined) return children;
      const bound = { name: element, field, repeat: repeatOf(field, counters.get(field), message) };
      const type = field.type && valueTypeOf(field.type);
      if (type) return [{ ...bound, kind: 'value', type, isCounter: counted.has(field) }];
      return children.length > 0 ? [{ ...bound, kind: 'group', children }] : [];
    });

  for (const table of tables) {
    if (table.occurs?.dependingOn === undefined || counters.has(table)) continue;
    problems.push({
      path: ['structure'],
      message:
        `${table.name ?? 'A FILLER table'} depends on ${table.occurs.dependingOn}, which is outside its record, so the ` +
        'program cannot be told how many there are. Move the counter into the record, or leave the table out.',
    });
  }
  const root = {
    kind: 'group',
    name: message.element ?? xmlNameOf(field.name ?? name),
    field: field.type || field.occurs ? (ancestors.at(-1) ?? record) : field,
    repeat: undefined,
    children: elementsOf(choices),
  } as const;
  return { mapping: { namespace: message.namespace, record, root }, problems };
}

const capitals = (path: string): string => path.toUpperCase();

/** The counter of each DEPENDING ON table in a record, where that is in the record too. */
export function countersOf(record: RecordField, analysis: ServiceSource): ReadonlyMap<RecordField, RecordField> {
  if (isPli(analysis)) return analysis.counters;
  const { programs } = analysis;
  const fields = fieldsOf(record);
  const byOrigin = new Map<unknown, RecordField>(fields.map((field) => [field.origin, field]));
  const counters = new Map<RecordField, RecordField>();
  for (const table of fields) {
    const reference = table.origin?.entry.clauses.OCCURS?.value.dependingOn;
    if (!reference) continue;
    const candidates = programs.flatMap(({ data }) => data.scope.resolve(reference));
    const [counter] = candidates.flatMap((symbol) => byOrigin.get(symbol) ?? []);
    if (counter) counters.set(table, counter);
  }
  return counters;
}

/** A table can hold no more than its counter can count. */
function repeatOf(
  { occurs }: RecordField,
  counter: RecordField | undefined,
  { optionalTables }: MessageDefinition,
): Repeat | undefined {
  if (!occurs) return undefined;
  const type = counter?.type && valueTypeOf(counter.type);
  const max = Math.min(occurs.max, type && 'max' in type ? Number(type.max) : Infinity);
  return { min: counter && optionalTables ? 0 : Math.min(occurs.min, max), max, counter };
}

function pathProblems(message: MessageDefinition, choices: readonly Choice[], structure: string): SettingProblem[] {
  const byPath = new Map(choices.map((choice) => [choice.path, choice]));
  const unknown = (path: string) => {
    const whole = choices.find((choice) => choice.path.endsWith(`.${path}`))?.path;
    const advice = whole === undefined ? didYouMean(path, byPath.keys()) : ` Did you mean ${whole}?`;
    return `${structure} has no field ${excerpt(path)}.${advice}`;
  };
  const taken = new Map<string, string>();
  const faultOfRedefinition = (path: string) => {
    const choice = byPath.get(path);
    if (!choice) return unknown(path);
    if (choice.redefines === undefined) return `${path} redefines nothing.`;
    if (!choice.usable) return `${path} holds nothing that a message can carry.`;
    const rival = taken.get(choice.redefines) ?? path;
    taken.set(choice.redefines, rival);
    return rival === path ? undefined : `${rival} and ${path} describe the same storage. Choose one.`;
  };
  const among = (key: 'exclude' | 'redefinitions', faultOf: (path: string) => string | undefined) =>
    message[key].flatMap((path, index) => {
      const fault = faultOf(capitals(path));
      return fault === undefined ? [] : [{ path: [key, index], message: fault }];
    });
  return [
    ...among('exclude', (path) => (byPath.has(path) ? undefined : unknown(path))),
    ...among('redefinitions', faultOfRedefinition),
  ];
}
