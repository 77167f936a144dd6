import { replacedFunctions, SERVICE_TABLE } from './services';

/** Makes the C code of a program call the batch harness. Without SSRANGE it checks no subscript, as on the host. */
export function withBatchHooks(code: string, checksRanges: boolean): string {
  const prologue = [SERVICE_TABLE, ...REDIRECTIONS, ...(checksRanges ? [] : NO_RANGE_CHECKS)].join('\n');
  return code
    .replace(/^#include "\w+\.c\.h"/m, (line) => `${line}\n${prologue}`)
    .replace(CHECKED_COPY, '')
    .replace(CHECKED_MOVE, 'SERVICES->do_check_move ($1, $2);')
    .replace(
      /^\s*(?:module->module_stmt = \w+|cob_trace_stmt \(.*\));/gm,
      '$& if (SERVICES->cleaned) services->do_restore ();',
    );
}

/**
 * Adds C code where each statement, paragraph and section begins, on the C line that notes it. `hookAt` is asked once
 * for a line of the normalised source, and so not for the statements that were added behind the user's. The hook of an
 * ENTRY runs whether control enters there or falls through.
 */
export function withStartHooks(code: string, hookAt: (line: number) => string | undefined): string {
  const seen = new Set<string>();
  return code.replace(ALTERED, '$2\n  $1').replace(START, (whole, line: string, verb: string) => {
    if (verb === 'WHEN' || verb === 'ENTRY' || seen.has(line)) return whole;
    seen.add(line);
    const hook = hookAt(Number(line));
    return hook ? `${whole} ${hook}` : whole;
  });
}

/** GnuCOBOL's comment on a line, and all up to its call of the tracer. */
const START =
  /\/\* Line: (\d+) *: (\S+)[^\n]*\n(?:(?![^\n]*\/\* Line: )[^\n]*\n){0,8}?[ \t]*cob_trace_\w+ \([^\n;]*\);/g;

/** GnuCOBOL leaves a paragraph that ALTER has changed before it notes the GO TO. */
const ALTERED = /(\/\* ALTER processing \*\/[^}]*\})([^]*?cob_trace_stmt \([^\n;]*\);)/g;

/** A MOVE between like numbers copies their bytes, whatever they are. */
const CHECKED_COPY = /cob_check_numeric \([^;]*\);(?=\s*(?:cob_move_ibm|memcpy|memmove) \()/g;
const CHECKED_MOVE = /cob_check_numeric \((&f_\d+, "[^"]*")\);(?=\s*cob_move \(&f_\d+, (&f_\d+)\))/g;

/** GnuCOBOL checks no number that is only compared. The name of its C variable leads back to the field's. */
const COMPARISONS = ['cob_cmp_llint', 'cob_cmp_int', 'cob_cmp_uint', 'cob_cmp_packed', 'cob_cmp_packed_int'];

const REDIRECTIONS = [
  ...replacedFunctions.map((name) => `#define cob_${name} SERVICES->do_${name}`),
  ...COMPARISONS.map((name) => `#define ${name}(field, n) ${name} (SERVICES->do_compared (field, #field), n)`),
  ...['cob_cmp', 'cob_numeric_cmp'].map((name) => `#define ${name}(a, b) SERVICES->do_compare (a, b, #a, #b)`),
];

const NO_RANGE_CHECKS = ['subscript', 'odo', 'ref_mod', 'ref_mod_detailed', 'ref_mod_minimal'].map(
  (check) => `#define cob_check_${check}(...) ((void) 0)`,
);
