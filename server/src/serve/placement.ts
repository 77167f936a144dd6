import type { Analysis } from '../cobol/analysis';
import { type RecordField, recordLayoutsOf } from '../cobol/records';
import { collisionIn, driftersIn } from '../records/sliding';
import { fieldsOf } from '../services/structures';
import { type Diagnostic, distinct, error, type Problem, warning } from '../text/diagnostic';
import type { Runtime } from './runtimes/runtime';

/** What a user must know of where GnuCOBOL puts the fields of the records. After an error no call could be trusted. */
export function misplacementsOf({ operations }: Runtime, analyses: readonly Analysis[]): Diagnostic[] {
  const records = operations.flatMap(({ request, response }) => (response ? [request, response] : [request]));
  const found = records.flatMap(({ record }) => misplacementIn(record.codec.record) ?? []);
  return distinct(
    found.flatMap(({ field: { origin }, ...problem }) => {
      const home = analyses.find((analysis) =>
        recordLayoutsOf(analysis, 'ibm').some(({ field }) => fieldsOf(field).some((one) => one.origin === origin)),
      );
      return origin && home ? { ...problem, ...home.positions.locate(origin.name ?? origin.entry.first) } : [];
    }),
  );
}

function misplacementIn(record: RecordField): (Problem & { readonly field: RecordField }) | undefined {
  const [first, second] = collisionIn(record) ?? [];
  if (first && second) {
    const message =
      `${CAUSE} It would store ${nameOf(second)} over ${nameOf(first)}, so this service cannot be tried here. ` +
      'The generated files are not affected. Try a copy of the record without those clauses.';
    return { ...error(CODE, message), field: second };
  }
  const [field] = driftersIn(record);
  if (!field) return undefined;
  const message =
    `${CAUSE} From ${nameOf(field)} on, a program finds a field by its own name, ` +
    'but not through a redefinition or a record with other fields.';
  return { ...warning(CODE, message), field };
}

const CODE = 'gnucobol-layout';

const CAUSE = 'GnuCOBOL misplaces what follows a DEPENDING ON table in a record with REDEFINES or SYNC.';

const nameOf = ({ name }: RecordField): string => name ?? 'a FILLER';
