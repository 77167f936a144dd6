import type { StatementTable } from '../../source/statements';
import { withStartHooks } from './hooks';

/** What a run keeps of each statement: how often it began, or that and how long it took. */
export type Measure = 'counts' | 'times';

/** A file in the run's folder, with a slot for each statement and then each procedure: a count and nanoseconds. */
export const tallyFileOf = (stem: string): string => `${stem}.tally`;

export const SLOT_BYTES = 16;

/** Makes the C code of a program, which has the batch hooks already, fill its slots. */
export function withTally(code: string, stem: string, table: StatementTable, measure: Measure): string {
  const starts = [...table.statements, ...table.procedures];
  const slots = new Map(starts.map(({ line }, slot) => [line, slot]));
  const mapped = `SERVICES->do_tally ("${tallyFileOf(stem)}", ${(starts.length + 1) * SLOT_BYTES})`;
  const prologue = `static unsigned long long *tally;\n#define TALLY (tally ? tally : (tally = ${mapped}))\n`;
  const hooked = withStartHooks(code, (line) => {
    const slot = slots.get(line);
    if (slot === undefined) return undefined;
    const isTimed = measure === 'times' && slot < table.statements.length;
    return isTimed ? `SERVICES->do_tick (TALLY + ${2 * slot});` : `TALLY[${2 * slot}]++;`;
  });
  return prologue + hooked;
}

/** The harness's side. The slots are a mapped file, so they are right however the process ends. */
export const TALLY = String.raw`
#ifdef _WIN32
#include <windows.h>
static void *map_file(const char *name, size_t size) {
  HANDLE file = CreateFileA(name, GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, NULL, OPEN_ALWAYS, 0, NULL);
  HANDLE mapping = CreateFileMappingA(file, NULL, PAGE_READWRITE, 0, (DWORD)size, NULL);
  return mapping ? MapViewOfFile(mapping, FILE_MAP_WRITE, 0, 0, size) : NULL;
}

static long long nanoseconds(void) {
  static LARGE_INTEGER rate;
  LARGE_INTEGER now;
  if (!rate.QuadPart) QueryPerformanceFrequency(&rate);
  QueryPerformanceCounter(&now);
  return (long long)(now.QuadPart * (1e9 / rate.QuadPart));
}
#else
#include <sys/mman.h>
#include <time.h>
static void *map_file(const char *name, size_t size) {
  int file = open(name, O_RDWR | O_CREAT, 0600);
  void *bytes = file < 0 || ftruncate(file, size) ? MAP_FAILED : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
  close(file);
  return bytes == MAP_FAILED ? NULL : bytes;
}

static long long nanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000000LL + now.tv_nsec;
}
#endif

static unsigned long long *running;
static long long running_since, clock_cost;

/* Compiling a subprogram and waiting for the user are no statement's time. */
static void skip_time(void) { running_since = nanoseconds(); }

static void batch_tick(unsigned long long *slot) {
  long long now = nanoseconds(), spent = now - running_since - clock_cost;
  if (running && spent > 0) running[1] += spent;
  running = slot, running_since = now;
  ++*slot;
}

static unsigned long long *batch_tally(const char *name, size_t size) {
  unsigned long long *slots = map_file(name, size);
  int round;
  if (!slots) {
    cob_runtime_error("its counts cannot be kept in the temporary folder");
    cob_stop_run(1);
  }
  /* The first touch of each page is slow. */
  memset(slots, 0, size);
  for (round = 0; round < 100; round++) {
    long long before = nanoseconds(), cost = nanoseconds() - before;
    if (round == 0 || cost < clock_cost) clock_cost = cost;
  }
  skip_time();
  return slots;
}
`;
