import { harnessFor } from '../../harness';
import { routines } from '../../run-unit';
import { TO_HOST, TO_NATIVE } from '../characters';
import { FILES } from './files';
import { NUMBERS } from './numbers';
import { SERVICE_ASSIGNMENTS, SERVICE_TABLE } from './services';
import { SORT } from './sort';
import { TALLY } from './tally';

/** Takes the name of the main program and its parameter. */
export const MAIN = 'FERRITE_MAIN';

/** The C source of the executable that loads batch programs. batch-run.ts answers its requests. */
export function batchHarness(): string {
  return harnessFor(routines, [REQUESTS, TALLY, FILES, SORT, NUMBERS, TERMINAL, PROGRAMS].join('\n'));
}

const REQUESTS = String.raw`
#include <stdarg.h>
${SERVICE_TABLE}
#define COBOL cob_get_global_ptr()
static const unsigned char to_host[] = {${TO_HOST.join()}}, to_native[] = {${TO_NATIVE.join()}};

static void request(const char *verb) {
  cob_module *caller = COBOL->cob_current_module;
  put("", 0);
  put_text(verb);
  put_text(caller ? caller->module_source : "");
  put_number(caller ? COB_GET_LINE_NUM(caller->module_stmt) : 0);
}

/* Ends a request that has no reply. It leaves with the next that has one, or when the process ends. */
static void post(void) { put_length(0xFFFFFFFF); }

static unsigned char *reply;
static size_t reply_size;

/* A reply is a number, which this returns, and bytes. */
static int await_reply(void) {
  int number;
  send_report();
  if (getc(orders) != 'B') _exit(1);
  number = (int)get_number();
  reply_size = get_length();
  if (!(reply = realloc(reply, reply_size + 1))) _exit(1);
  get_bytes(reply, reply_size);
  reply[reply_size] = 0;
  return number;
}
`;

const TERMINAL = String.raw`
static void batch_display(int device, int ends_line, int count, ...) {
  va_list fields;
  request("display");
  put_number(device);
  put_number(ends_line);
  va_start(fields, count);
  while (count-- > 0) put_shown(va_arg(fields, cob_field *));
  va_end(fields);
  send_report();
}

enum { NO_INPUT, TEXT_INPUT, NUMBER_INPUT };

static void batch_accept(cob_field *field) {
  cob_field_attr text = {COB_TYPE_ALPHANUMERIC, 0, 0, 0, NULL};
  cob_field input;
  int kind, is_stored = COB_FIELD_IS_NUMERIC(field) && COB_FIELD_TYPE(field) != COB_TYPE_NUMERIC_DISPLAY;
  request("accept");
  put_number(is_stored ? COB_FIELD_DIGITS(field) : field->size);
  put_number(COB_FIELD_IS_NUMERIC(field) != 0);
  kind = await_reply();
  skip_time();
  if (kind == NO_INPUT) return;
  input.size = reply_size, input.data = reply, input.attr = &text;
  if (is_stored || kind == NUMBER_INPUT) cob_move(&input, field);
  else memcpy(field->data, reply, reply_size);
}

static cob_field *batch_intr_ord(cob_field *field) {
  cob_field copy = *field;
  unsigned char code = to_host[field->data[0]];
  copy.data = &code;
  return cob_intr_ord(&copy);
}

static cob_field *batch_intr_char(cob_field *ordinal) {
  cob_field *result = cob_intr_char(ordinal);
  result->data[0] = to_native[result->data[0]];
  return result;
}
`;

const PROGRAMS = String.raw`
#ifdef _WIN32
#include <windows.h>
#define open_module(path) (void *)LoadLibraryA(path)
#define find_symbol(module, name) (void *)GetProcAddress(module, name)
/* Node.js keeps its children in a job object, which ends with it. */
static void watch_parent(void) {}
#else
#include <dlfcn.h>
#include <pthread.h>
#include <signal.h>
#define open_module(path) dlopen(path, RTLD_NOW | RTLD_LOCAL)
#define find_symbol dlsym

static void *await_orphanhood(void *parent) {
  while (getppid() == (pid_t)(intptr_t)parent) usleep(200000);
  kill(getpgrp() == getpid() ? 0 : getpid(), SIGKILL);
  return NULL;
}

/* A program in a loop would never notice that its orders have ended. */
static void watch_parent(void) {
  pthread_t thread;
  pthread_create(&thread, NULL, await_orphanhood, (void *)(intptr_t)getppid());
}
#endif

enum { MISSING, ROUTINE, MODULE };

/* The reply for a module is the name of its entry point, a null and its path. */
static void *batch_resolve_cobol(const char *name, int fold, int must) {
  unsigned char symbol[256];
  void *module, *entry;
  int kind;
  request("load");
  put_text(name);
  put_number(must);
  kind = await_reply();
  skip_time();
  if (kind == ROUTINE) return cob_resolve_cobol(name, fold, must);
  if (kind == MISSING) return cob_set_exception(COB_EC_PROGRAM_NOT_FOUND), NULL;
  cob_encode_program_id(reply, symbol, sizeof symbol, COB_FOLD_UPPER);
  module = open_module((char *)reply + strlen((char *)reply) + 1);
  if ((entry = module ? find_symbol(module, (char *)symbol) : NULL)) return entry;
  cob_runtime_error("the native code of %s cannot be loaded", name);
  cob_stop_run(1);
}

static void *batch_call_field(const cob_field *field, const struct cob_call_struct *nested, unsigned must, int fold) {
  static struct known { struct known *next; const char *caller; void *entry; char name[64]; } *known;
  const char *caller = COBOL->cob_current_module->module_source;
  struct known *one;
  size_t size = field->size;
  char name[64];
  void *entry;
  while (size > 0 && field->data[size - 1] == ' ') size--;
  snprintf(name, sizeof name, "%.*s", (int)size, (char *)field->data);
  for (; nested && nested->cob_cstr_name; nested++)
    if (!strcmp(name, nested->cob_cstr_name)) return nested->cob_cstr_call.funcvoid;
  for (one = known; one; one = one->next)
    if (one->caller == caller && !strcmp(one->name, name)) return one->entry;
  if (!(entry = batch_resolve_cobol(name, fold, must)) || !(one = malloc(sizeof *one))) return entry;
  one->next = known, one->caller = caller, one->entry = entry;
  strcpy(one->name, name);
  known = one;
  return entry;
}

static void flush_reports(int signal) { fflush(reports); }

COB_EXT_EXPORT int ${MAIN}(const char *name, void *parameter) {
  int (*program)(void *, void *, void *, void *);
  watch_parent();
  cob_reg_sighnd(flush_reports);
  (void)SERVICES;
  ${SERVICE_ASSIGNMENTS}
  program = (int (*)(void *, void *, void *, void *))batch_resolve_cobol(name, COB_FOLD_UPPER, 1);
  COBOL->cob_call_params = 1;
  return program(parameter, NULL, NULL, NULL);
}
`;
