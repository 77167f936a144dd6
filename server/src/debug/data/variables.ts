import { clausesOf } from '../../cobol/clause-text';
import type { Reference, Statement } from '../../cobol/parse/tree';
import { partsOf } from '../../cobol/parse/walk';
import type { ConditionName, DataItem, IndexName } from '../../cobol/resolve/symbols';
import type { Token } from '../../cobol/scan/token';
import { countOf } from '../../text/prose';
import { orRefusal, Refusal } from '../refusal';
import { assign, assignCondition } from './assign';
import { holds, isCondition, isMet } from './conditions';
import { pointerOf, show, textOf } from './contents';
import { contentsOf, integersOf, locateReference, resolve, valueOf } from './evaluate';
import { type Activation, lineageOf, locate, type Located, locateWord } from './locate';
import { nameOfItem, occurrencesOf, placeOf } from './locate';
import { type Phrase, spelled } from './phrase';

/** A row of the tree of variables. */
export interface Variable {
  readonly name: string;
  readonly value: string;
  readonly hex?: string | undefined;
  /** Its clauses, its bytes and what is wrong with them. */
  readonly description?: string | undefined;
  /** What names it in a watch. */
  readonly expression?: string | undefined;
  readonly located?: Located | undefined;
  /** Of a table, whose children can be asked for in pages. */
  readonly occurrences?: number | undefined;
  readonly children?: Rows | undefined;
  readonly assign?: ((text: string) => Promise<void>) | undefined;
}

export type Rows = (start?: number, count?: number) => Promise<Variable[]>;

interface VariableScope {
  readonly name: string;
  readonly rows: Rows;
}

/** `tokens` has those of the statement among them. */
export function scopesOf(at: Activation, statement: Statement | undefined, tokens: readonly Token[]): VariableScope[] {
  const { records } = at.program.data.storage.declarations;
  const outer = [...at.program.data.scope.visible()].filter(
    (named): named is DataItem => named.kind === 'data' && named.isGlobal && !named.parent && !records.includes(named),
  );
  const rowsOf = (items: readonly DataItem[]) => () => Promise.all(items.map((item) => itemRow(item, [], at)));
  const sections = Object.entries(SECTIONS).map(([title, name]) => ({
    name,
    items: records.filter(({ section }) => section === title),
  }));
  return [
    { name: 'Current Statement', rows: async () => (statement ? statementRows(statement, tokens, at) : []) },
    ...[...sections, { name: 'Global', items: outer }].flatMap(({ name, items }) =>
      items.length > 0 ? { name, rows: rowsOf(items) } : [],
    ),
    { name: 'Registers', rows: async () => [await wordRow('RETURN-CODE', at)] },
  ];
}

/** A name, a value or a condition. A table that is given too few subscripts is shown whole. */
export async function variableOf(phrase: Phrase, at: Activation): Promise<Variable> {
  const { expression } = phrase;
  const name = spelled(phrase.tokens);
  if (expression.kind === 'reference') return referenceRow(expression, name, at);
  if (isCondition(expression, at)) return { name, value: truth(await holds(phrase, at)) };
  const { number, bytes = Buffer.of() } = await valueOf(expression, at);
  if (expression.kind === 'address') return { name, value: pointerOf(bytes) };
  return { name, value: number?.toString() ?? textOf(bytes) };
}

const SECTIONS = {
  'WORKING-STORAGE SECTION': 'Working-Storage',
  'LOCAL-STORAGE SECTION': 'Local-Storage',
  'LINKAGE SECTION': 'Linkage',
  'FILE SECTION': 'Files',
};

/** For a client that does not ask for pages. */
const MOST_ROWS = 10_000;

const truth = (isTrue: boolean) => (isTrue ? 'TRUE' : 'FALSE');

async function statementRows(statement: Statement, tokens: readonly Token[], at: Activation): Promise<Variable[]> {
  const rows = new Map<string, Promise<Variable>>();
  const add = (name: string, row: () => Promise<Variable>) => {
    if (!rows.has(name)) rows.set(name, orExcuse(name, row));
  };
  const uses = [statement, ...statement.branches].flatMap((phrase) => phrase.uses);
  for (const part of uses.flatMap(({ expression }) => [...partsOf(expression)])) {
    if (part.kind !== 'reference') continue;
    const [named] = at.program.data.scope.resolve(part);
    const name = spelled(tokens.slice(tokens.indexOf(part.first), tokens.indexOf(part.last) + 1));
    if (named?.kind === 'file')
      for (const record of named.records) add(nameOfItem(record), () => itemRow(record, [], at));
    else if (named && ['data', 'condition', 'index', 'register'].includes(named.kind))
      add(name, () => referenceRow(part, name, at));
    const field = named?.kind === 'condition' && part.subscripts.length === 0 ? named.parent : undefined;
    if (field) add(nameOfItem(field), () => itemRow(field, [], at));
  }
  return Promise.all(rows.values());
}

async function referenceRow(reference: Reference, name: string, at: Activation): Promise<Variable> {
  const named = resolve(reference, at);
  if (named.kind === 'data' && reference.modifier.length === 0)
    return { ...(await fieldRow(named, await integersOf(reference.subscripts, at), at)), name };
  const located = await locateReference(reference, at);
  const row = await (named.kind === 'condition' ? conditionRow(named, located, at) : locatedRow(located, '', at));
  return { ...row, name, expression: name };
}

/** A row in a list says why it has no value, so that the others are still shown. */
async function orExcuse(name: string, row: () => Promise<Variable>): Promise<Variable> {
  const outcome = await orRefusal(row);
  return outcome instanceof Refusal ? { name, value: `(${outcome.message})` } : outcome;
}

function itemRow(item: DataItem, subscripts: readonly number[], at: Activation): Promise<Variable> {
  return orExcuse(nameOfItem(item), () => fieldRow(item, subscripts, at));
}

async function fieldRow(item: DataItem, subscripts: readonly number[], at: Activation): Promise<Variable> {
  if (subscripts.length < item.dimensions) return tableRow(item, subscripts, at);
  const located = await locate(item, subscripts, at);
  const indexes = item.parent ? [] : indexesIn(item, at);
  const children: Rows = () =>
    Promise.all([
      ...item.conditions.map(async (condition) => ({
        ...(await orExcuse(condition.name.key, () => conditionRow(condition, located, at))),
        expression: expressionOf(condition, subscripts, at),
      })),
      ...[...item.children, ...item.aliases].map((child) => itemRow(child, subscripts, at)),
      ...indexes.map((index) => wordRow(index, at)),
    ]);
  return {
    ...(await locatedRow(located, entryOf(item, at), at)),
    expression: expressionOf(item, subscripts, at),
    children:
      item.conditions.length + item.children.length + item.aliases.length + indexes.length > 0 ? children : undefined,
  };
}

async function tableRow(item: DataItem, subscripts: readonly number[], at: Activation): Promise<Variable> {
  const table = lineageOf(item).filter(({ entry }) => entry.clauses.OCCURS)[subscripts.length] ?? item;
  const field = placeOf(table, at.program);
  const occurrences = await occurrencesOf(field, at);
  const name = nameOfItem(item);
  const children: Rows = (start = 0, count = MOST_ROWS) => {
    const length = Math.max(0, Math.min(count || MOST_ROWS, occurrences - start));
    const rows = Array.from({ length }, async (_, index) => {
      const all = [...subscripts, start + index + 1];
      return { ...(await itemRow(item, all, at)), name: `${name}(${all.join(', ')})` };
    });
    return Promise.all(rows);
  };
  const { max = occurrences, dependingOn } = field.occurs ?? {};
  const value = countOf(occurrences, 'occurrence') + (dependingOn ? `, of at most ${max}` : '');
  const expression = expressionOf(item, subscripts, at);
  return { name, value, description: entryOf(table, at), expression, occurrences, children };
}

async function locatedRow(located: Located, clauses: string, at: Activation): Promise<Variable> {
  const { value, hex, flaw } = await show(located, at);
  const isMarked = !located.type && located.from === undefined && (await hasFlaw(located, at));
  return {
    name: located.name,
    value: isMarked ? `⚠ ${value}` : value,
    hex,
    description: [clauses, located.length <= MOST_DESCRIBED && hex, flaw].filter(Boolean).join('\n'),
    located,
    assign: (text) => assign(located, text, at),
  };
}

const MOST_DESCRIBED = 40;

/** Whether a closed group hides an invalid number. Tables and redefinitions do not count, as they are often unused. */
async function hasFlaw({ field: group, address, length }: Located, at: Activation): Promise<boolean> {
  for (const pending = [...(group?.children ?? [])]; group && pending.length > 0;) {
    const field = pending.pop();
    if (!field || field.occurs || field.redefines || field.variablyLocated) continue;
    pending.push(...field.children);
    const offset = field.offset - group.offset;
    if ((field.type?.kind !== 'packed' && field.type?.kind !== 'zoned') || offset + field.length > length) continue;
    const part = { name: '', field, type: field.type, address: address + offset, length: field.length };
    const shown = await orRefusal(() => show(part, at));
    if (!(shown instanceof Refusal) && shown.flaw) return true;
  }
  return false;
}

async function conditionRow(condition: ConditionName, located: Located, at: Activation): Promise<Variable> {
  const values = (condition.entry.clauses.VALUE?.value ?? []).map(({ from, through }) =>
    through ? `${from.first.text} THRU ${through.first.text}` : from.first.text,
  );
  return {
    name: condition.name.key,
    value: truth(await isMet(condition, await contentsOf(located, at), at)),
    description: `88 VALUE ${values.join(' ')}`,
    located,
    assign: (text) => assignCondition(condition, located, text, at),
  };
}

function wordRow(slot: IndexName | 'RETURN-CODE', at: Activation): Promise<Variable> {
  const name = typeof slot === 'string' ? slot : slot.name.key;
  const clauses = typeof slot === 'string' ? '' : `index of ${nameOfItem(slot.parent)}`;
  return orExcuse(name, async () => ({
    ...(await locatedRow(await locateWord(slot, at), clauses, at)),
    expression: name,
  }));
}

function indexesIn(item: DataItem, at: Activation): IndexName[] {
  const own = item.entry.declarations
    .flatMap(({ name }) => at.program.data.scope.find(name.key, []))
    .filter((named): named is IndexName => named.kind === 'index' && named.parent === item);
  return [...own, ...item.children.flatMap((child) => indexesIn(child, at))];
}

export function expressionOf(
  named: DataItem | ConditionName,
  subscripts: readonly number[],
  { program }: Pick<Activation, 'program'>,
): string | undefined {
  if (!named.name) return undefined;
  const qualified = [named.name.key, ...program.data.scope.qualifiersFor(named)].join(' OF ');
  return subscripts.length > 0 ? `${qualified}(${subscripts.join(', ')})` : qualified;
}

function entryOf(item: DataItem, { program }: Activation): string {
  const level = String(item.entry.level).padStart(2, '0');
  return `${level} ${item.picture ? 'PIC ' : ''}${clausesOf(placeOf(item, program))}`.trimEnd();
}
