/**
 * The functions of GnuCOBOL's library that a batch program calls the harness for instead, each with its result and
 * parameters. A module finds them through EXTERNAL storage, since a DLL cannot refer to its executable.
 */
const REPLACED: Record<string, readonly [result: string, parameters: string]> = {
  open: ['void', 'cob_file *, int, int, cob_field *'],
  close: ['void', 'cob_file *, cob_field *, int, int'],
  read: ['void', 'cob_file *, cob_field *, cob_field *, int'],
  read_next: ['void', 'cob_file *, cob_field *, int'],
  write: ['void', 'cob_file *, cob_field *, int, cob_field *, unsigned'],
  rewrite: ['void', 'cob_file *, cob_field *, int, cob_field *'],
  delete: ['void', 'cob_file *, cob_field *'],
  start: ['void', 'cob_file *, int, cob_field *, cob_field *, cob_field *'],
  file_sort_init: ['void', 'cob_file *, unsigned, const unsigned char *, void *, cob_field *'],
  file_sort_using: ['void', 'cob_file *, cob_file *'],
  file_sort_giving: ['void', 'cob_file *, int, ...'],
  file_release: ['void', 'cob_file *'],
  file_return: ['void', 'cob_file *'],
  display: ['void', 'int, int, int, ...'],
  accept: ['void', 'cob_field *'],
  resolve_cobol: ['void *', 'const char *, int, int'],
  call_field: ['void *', 'const cob_field *, const struct cob_call_struct *, unsigned, int'],
  check_numeric: ['void', 'const cob_field *, const char *'],
  cmp_numdisp: ['int', 'const unsigned char *, size_t, cob_s64_t, cob_u32_t'],
  intr_substitute_case: ['cob_field *', 'int, int, int, ...'],
  intr_ord: ['cob_field *', 'cob_field *'],
  intr_char: ['cob_field *', 'cob_field *'],
};

const SERVICES: typeof REPLACED = {
  ...REPLACED,
  compared: ['cob_field *', 'const cob_field *, const char *'],
  compare: ['int', 'cob_field *, cob_field *, const char *, const char *'],
  check_move: ['void', 'const cob_field *, const char *, const cob_field *'],
  restore: ['void', 'void'],
  tally: ['unsigned long long *', 'const char *, size_t'],
  tick: ['void', 'unsigned long long *, int, int, int, void *, int'],
  resume: ['void', 'void *, int'],
};

export const replacedFunctions = Object.keys(REPLACED);

/** The body of a C function that fills the table. */
export const SERVICE_ASSIGNMENTS = Object.keys(SERVICES)
  .map((name) => `services->do_${name} = batch_${name};`)
  .join('\n');

export const SERVICE_TABLE = `
struct services {
  /* How many zoned numbers are waiting for restore. */
  int cleaned;
${Object.entries(SERVICES)
  .map(([name, [result, parameters]]) => `  ${result} (*do_${name})(${parameters});`)
  .join('\n')}
};
static struct services *services;
#define SERVICES (services ? services : (services = cob_external_addr("FERRITE SERVICES", sizeof *services)))
`;
