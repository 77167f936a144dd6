import type { StatementTable } from '../../source/statements';
import { withStartHooks } from './hooks';

/** What a run keeps of each statement: how often it began, or that and how long it took. */
export type Measure = 'counts' | 'times';

/**
 * A file in the run's folder, with a slot for each statement and then each procedure: a count, its own nanoseconds, and
 * twice those with what it performs or calls. While it is under way, the last is odd and lacks twice the time of the run.
 */
export const tallyFileOf = (stem: string): string => `${stem}.tally`;

const SLOT_WORDS = 3;
export const SLOT_BYTES = 8 * SLOT_WORDS;

/** Makes the C code of a program, which has the batch hooks already, fill its slots. */
export function withTally(code: string, stem: string, table: StatementTable, measure: Measure): string {
  const starts = [...table.statements, ...table.procedures];
  const slots = new Map(starts.map(({ line }, slot) => [line, slot]));
  const mapped = `SERVICES->do_tally ("${tallyFileOf(stem)}", ${(starts.length + 1) * SLOT_BYTES})`;
  const prologue = `static unsigned long long *tally;\n#define TALLY (tally ? tally : (tally = ${mapped}))\n`;
  const hooked = withStartHooks(code, (line) => {
    const slot = slots.get(line);
    if (slot === undefined) return undefined;
    const statement = measure === 'times' ? table.statements[slot] : undefined;
    if (!statement) return `TALLY[${SLOT_WORDS * slot}]++;`;
    const owners = [statement, statement.paragraph, statement.section].map((one) => slots.get(one?.line ?? 0) ?? slot);
    const words = owners.map((one) => SLOT_WORDS * one).join(', ');
    return `SERVICES->do_tick (TALLY, ${words}, ${LEVEL});`;
  });
  if (measure === 'counts') return prologue + hooked;
  return prologue + hooked.replace(/^[ \t]*frame_ptr--;/gm, `$& SERVICES->do_resume (${LEVEL});`);
}

const LEVEL = '&frame_ptr, (int) (frame_ptr - frame_stack)';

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

static long long running_since, clock_cost, run_time;

/* The statements under way, each with the totals that it keeps open. */
static struct level { void *call; int depth; unsigned long long *slot, *totals[3]; } *levels;
static size_t level_count, level_room;

/* Compiling a subprogram and waiting for the user are no statement's time. */
static void skip_time(void) { running_since = nanoseconds(); }

/* Under recursion a total is open already, and its time must not count twice. */
static unsigned long long *open_total(unsigned long long *slot) {
  if (slot[2] & 1) return NULL;
  slot[2] += 1 - 2 * run_time;
  return slot + 2;
}

/*
 * Charges the time so far, and ends the statements at this depth of PERFORMs or beyond. A call is known by an address
 * in its frame, which is below its caller's.
 */
static void leave_levels(void *call, int depth) {
  long long now = nanoseconds(), spent = now - running_since - clock_cost;
  int at;
  if (level_count > 0 && spent > 0) levels[level_count - 1].slot[1] += spent, run_time += spent;
  running_since = now;
  for (; level_count > 0; level_count--) {
    struct level *level = levels + level_count - 1;
    if (level->call == call ? level->depth < depth : (uintptr_t)level->call > (uintptr_t)call) break;
    for (at = 0; at < 3; at++)
      if (level->totals[at]) *level->totals[at] += 2 * run_time - 1;
  }
}

/* A PERFORM or a SORT goes on when its procedure has returned. */
static void batch_resume(void *call, int depth) { leave_levels(call, depth + 1); }

static void batch_tick(unsigned long long *slots, int statement, int paragraph, int section, void *call, int depth) {
  struct level *level;
  leave_levels(call, depth);
  ++slots[statement];
  if (level_count == level_room && !(levels = realloc(levels, (level_room += 256) * sizeof *levels))) _exit(1);
  level = levels + level_count++;
  level->call = call, level->depth = depth, level->slot = slots + statement;
  level->totals[0] = open_total(level->slot);
  level->totals[1] = open_total(slots + paragraph);
  level->totals[2] = open_total(slots + section);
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
