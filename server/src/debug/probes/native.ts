// A round trip through gdb takes as long as thousands of statements. So a program that is built for debugging calls a
// probe before each statement, which counts, compares and keeps the stack, and halts at gdb's breakpoint only when there
// is something to show. control.ts reads and writes the structures, which are all of 64-bit words.

import { GATE, LONGEST_TEXT, MOST_ORDERS } from './gate-native';

export const Cause = { Step: 1, Site: 2, Watch: 4, Loaded: 8 } as const;

export const MOST_WATCHES = 32;
export const MOST_PERFORMS = 256;

/** The words of each structure, in order. */
export const WORDS = {
  /** `level` is the deepest at which a step ends. The last two name the statement that ran last. */
  control: ['cause', 'frame', 'level', 'watching', 'rewatch', 'last_unit', 'last_statement'],
  /** `copy` is what the storage held before. A watch ends with the call that `owner` is the frame of. */
  watch: ['address', 'length', 'owner', 'changed', 'copy'],
  /** A step of a gate. Its text follows. */
  order: ['operation', 'slot', 'length', 'flags', 'number', 'is_last'],
  /** A statement halts once its `hits` are `due`, if that is not zero. `gate` is its first order, counted from 1. */
  site: ['hits', 'due', 'gate'],
  /** A compiled file. Its stem follows. */
  unit: ['sites', 'is_announced'],
  /** A call of a program. The statement that each PERFORM level has come to follows. */
  frame: ['caller', 'unit', 'program', 'slots', 'level', 'depth'],
} as const;

export const STEM_LENGTH = 32;

const words = (structure: keyof typeof WORDS) => `volatile long long ${WORDS[structure].join(', ')};`;

/** For both the harness and the programs. A slot is two words: an address, and whether the true one is stored there. */
export const DECLARATIONS = `
struct ferrite_site { ${words('site')} };
struct ferrite_unit { ${words('unit')} char stem[${STEM_LENGTH}]; };
struct ferrite_frame { ${words('frame')} volatile int statements[${MOST_PERFORMS}]; };
struct ferrite_probes {
  void (*enter)(struct ferrite_frame *);
  void (*leave)(struct ferrite_frame *);
  void (*reach)(struct ferrite_frame *, int, int);
};
#define AS_WORD(pointer) ((long long)(size_t)(pointer))
#define FIND_PROBES ((struct ferrite_probes *)cob_external_addr("FERRITE PROBES", sizeof(struct ferrite_probes)))
`;

export const HARNESS = String.raw`
${DECLARATIONS}
#define AT(type, word) ((type *)(size_t)(word))

COB_EXT_EXPORT struct {
  ${words('control')}
  struct ferrite_watch { ${words('watch')} } watches[${MOST_WATCHES}];
  struct ferrite_order { ${words('order')} unsigned char text[${LONGEST_TEXT}]; } orders[${MOST_ORDERS}];
} ferrite_control = {0};

COB_EXT_EXPORT __attribute__((noinline)) void ferrite_halt(void) { __asm__ volatile("" ::: "memory"); }

static void copy_watched(void) {
  struct ferrite_watch *watch = ferrite_control.watches;
  ferrite_control.rewatch = 0;
  for (; watch < ferrite_control.watches + ferrite_control.watching; watch++) {
    size_t length = watch->length;
    watch->changed = 0;
    if (!length) continue;
    if (!(watch->copy = AS_WORD(realloc(AT(void, watch->copy), length)))) _exit(1);
    memcpy(AT(void, watch->copy), AT(void, watch->address), length);
  }
}

static int has_changed(void) {
  struct ferrite_watch *watch = ferrite_control.watches;
  int any = 0;
  if (ferrite_control.rewatch) copy_watched();
  for (; watch < ferrite_control.watches + ferrite_control.watching; watch++)
    if (watch->length && watch->copy && memcmp(AT(void, watch->copy), AT(void, watch->address), watch->length))
      watch->changed = any = 1;
  return any;
}

${GATE}
static void probe_enter(struct ferrite_frame *frame) {
  struct ferrite_frame *caller = AT(struct ferrite_frame, ferrite_control.frame);
  struct ferrite_unit *unit = AT(struct ferrite_unit, frame->unit);
  frame->caller = AS_WORD(caller);
  frame->level = caller ? caller->level + caller->depth + 1 : 1;
  frame->depth = 0;
  frame->statements[0] = -1;
  ferrite_control.frame = AS_WORD(frame);
  if (unit->is_announced) return;
  unit->is_announced = 1;
  ferrite_control.cause = ${Cause.Loaded};
  ferrite_halt();
}

static void probe_leave(struct ferrite_frame *frame) {
  int at;
  ferrite_control.frame = frame->caller;
  for (at = 0; at < ferrite_control.watching; at++)
    if (ferrite_control.watches[at].owner == AS_WORD(frame)) ferrite_control.watches[at].length = 0;
}

static void probe_reach(struct ferrite_frame *frame, int statement, int depth) {
  struct ferrite_site *site = AT(struct ferrite_site, AT(struct ferrite_unit, frame->unit)->sites) + statement;
  int cause = 0, at;
  if (services->cleaned) batch_restore();
  if (depth >= ${MOST_PERFORMS}) depth = ${MOST_PERFORMS - 1};
  for (at = (int)frame->depth + 1; at < depth; at++) frame->statements[at] = -1;
  frame->statements[depth] = statement;
  frame->depth = depth;
  if (frame->level + depth <= ferrite_control.level) cause |= ${Cause.Step};
  if (++site->hits >= site->due && site->due && (!site->gate || is_open(ferrite_control.orders + site->gate - 1, frame)))
    cause |= ${Cause.Site};
  if (ferrite_control.watching && has_changed()) cause |= ${Cause.Watch};
  if (cause) {
    ferrite_control.cause = cause;
    ferrite_halt();
    copy_watched();
  }
  ferrite_control.last_unit = frame->unit;
  ferrite_control.last_statement = statement;
}

#ifdef _WIN32
static int connect_to(const char *variable) { return open(getenv(variable), O_RDWR | O_BINARY); }
#else
#include <sys/socket.h>
#include <sys/un.h>
static int connect_to(const char *variable) {
  struct sockaddr_un address = {0};
  int line = socket(AF_UNIX, SOCK_STREAM, 0);
  address.sun_family = AF_UNIX;
  snprintf(address.sun_path, sizeof address.sun_path, "%s", getenv(variable));
  return connect(line, (struct sockaddr *)&address, sizeof address) ? -1 : line;
}
#endif

/* Until this has run, the standard streams are gdb's. */
__attribute__((constructor)) static void leave_gdb(void) {
  int line = connect_to("FERRITE_ORDERS"), output = connect_to("FERRITE_OUTPUT");
  if (line < 0 || output < 0) _exit(1);
  dup2(line, 0);
  dup2(line, 1);
  dup2(output, 2);
  cob_init(0, NULL);
  *FIND_PROBES = (struct ferrite_probes){probe_enter, probe_leave, probe_reach};
}
`;
