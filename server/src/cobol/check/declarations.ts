import type { Entry } from '../parse/tree';
import type { Storage } from '../resolve/layout';
import type { Scope } from '../resolve/scope';
import { type DataItem, recordOf } from '../resolve/symbols';
import type { Finding } from '../scan/token';
import { DataChecker } from './data';
import { checkFiles } from './files';
import { malformedName } from './names';
import { OperandChecker } from './operands';
import { badParameter } from './parameters';
import { checkStatements } from './statements';

export interface CheckedDeclarations {
  readonly findings: readonly Finding[];
  /** The entries that gave a finding or may look beyond their record, and so are checked again after any edit. */
  readonly unsettled: ReadonlySet<Entry>;
}

/** What an earlier check leaves for this one. */
interface Earlier extends Pick<CheckedDeclarations, 'unsettled'> {
  readonly changedRecords: ReadonlySet<DataItem>;
}

/** Checks all that comes before a program's first statement. */
export function checkDeclarations(
  entries: readonly Entry[],
  scope: Scope,
  storage: Storage,
  fragment: boolean,
  earlier?: Earlier,
): CheckedDeclarations {
  const { own } = scope;
  const operands = new OperandChecker(scope, storage, [...own.findings]);
  const data = new DataChecker(operands, fragment ? [...own.items.values()].at(-1) : undefined);
  const unsettled = new Set<Entry>();
  let last: DataItem | undefined;
  for (const entry of entries) {
    if (entry.kind === 'body') {
      for (const finding of checkStatements(entry, scope, storage)) operands.add(finding);
      continue;
    }
    const item = own.items.get(entry);
    if (item || entry.kind !== 'data') last = item;
    if (item && earlier && !earlier.unsettled.has(entry) && !earlier.changedRecords.has(recordOf(item))) continue;
    const count = operands.findings.length;
    if (item) data.item(item);
    else if (entry.kind === 'data') data.condition(entry, last);
    if (entry.broken) continue;
    const hasParameters = entry.kind === 'header' && entry.title === 'PROCEDURE DIVISION';
    for (const use of entry.uses) {
      const operand = operands.check(use);
      if (hasParameters) operands.add(badParameter(operand));
    }
    if ((entry.kind === 'data' || entry.kind === 'select') && entry.name) operands.add(malformedName(entry.name));
    const isTied =
      entry.uses.some(({ expression }) => expression.kind !== 'literal') ||
      item?.entry.clauses.REDEFINES !== undefined ||
      item?.entry.level === 66;
    if (isTied || operands.findings.length > count) unsettled.add(entry);
  }
  checkFiles(operands);
  return { findings: operands.findings, unsettled };
}
