import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ResolvedProgram } from '../../cobol/meaning';
import { withStartHooks } from '../../run/batch/native/hooks';
import type { BatchProgram } from '../../run/batch/program';
import type { Instrument } from '../../run/batch/toolchain';
import type { Slot } from '../data/locate';
import { DECLARATIONS, HARNESS, MOST_PERFORMS } from './native';
import { lengthsIn, sectionOf } from './slots';

/** GnuCOBOL's code for a dump is the one place that names the storage of every record. It is read, and taken out. */
export const instrument: Instrument = { harness: HARNESS, flags: ['-fdump=ALL'], patch: withProbes };

function withProbes(code: string, program: BatchProgram, folder: string): string {
  const { statements } = program.table;
  const numbers = new Map(statements.map(({ line }, number) => [line, number]));
  const [head = '', ...functions] = code.split(/^(?=\/\* PROGRAM-ID ')/m);
  const headerOf = (text: string, pattern: RegExp) => {
    const name = pattern.exec(text)?.[1];
    return name ? readFileSync(join(folder, name), 'latin1') : '';
  };
  const shared = headerOf(head, SHARED_HEADER);
  const probed = functions.map((text) => {
    const owners = new Set<ResolvedProgram | undefined>();
    const hooked = withStartHooks(text, (line) => {
      const number = numbers.get(line);
      if (number === undefined) return undefined;
      owners.add(statements[number]?.resolved);
      return `REACH (${number});`;
    });
    const [owner] = owners;
    const slots = owner && slotWordsIn(hooked, headerOf(text, OWN_HEADER) + shared, owner);
    const framed = slots ? withFrame(hooked, slots, program.analysis.programs.indexOf(owner)) : text;
    return framed.replace(DUMP, 'P_dump: return 0;\n').replace('flag_dump_ready = 1', 'flag_dump_ready = 0');
  });
  const prologue = `${DECLARATIONS}
static struct ferrite_site ferrite_sites[${statements.length + 1}];
static struct ferrite_unit ferrite_unit = {0, 0, "${program.stem}"};
static struct ferrite_probes *ferrite_probes;
static void ferrite_leave (struct ferrite_frame *frame) { if (frame->unit) ferrite_probes->leave (frame); }
#define REACH(statement) ferrite_probes->reach (&ferrite_frame, statement, frame_ptr - frame_stack)
#undef ON_FORGETTING
#define ON_FORGETTING(gone) for (int at = gone; at <= ferrite_frame.depth; at++) \\
  ferrite_frame.statements[at - 1] = ferrite_frame.statements[at]
`;
  return head + prologue + probed.join('');
}

const DUMP = /P_dump:[^]*?(?=\/\* CANCEL callback handling)/;

const SHARED_HEADER = /#include "(\w+\.c\.h)"/;
const OWN_HEADER = /#include "(\w+\.c\.l\d*\.h)"/;

function withFrame(code: string, slots: readonly string[], number: number): string {
  const declaration = `
  struct ferrite_frame ferrite_frame __attribute__((cleanup (ferrite_leave)));
  ferrite_frame.unit = 0;`;
  const entry = `;
  long long ferrite_slots[] = {${slots.join(', ')}};
  if (!ferrite_probes) ferrite_probes = FIND_PROBES, ferrite_unit.sites = AS_WORD (ferrite_sites);
  ferrite_frame.unit = AS_WORD (&ferrite_unit);
  ferrite_frame.program = ${number};
  ferrite_frame.slots = AS_WORD (ferrite_slots);
  ferrite_probes->enter (&ferrite_frame);`;
  return code
    .replace(OWN_HEADER, (line) => line + declaration)
    .replace(/^ *P_ret_initialize:/m, (line) => line + entry)
    .replace(
      /^[ \t]*frame_ptr--;/gm,
      `$& if (frame_ptr - frame_stack < ${MOST_PERFORMS}) ferrite_frame.depth = frame_ptr - frame_stack;`,
    );
}

function slotWordsIn(code: string, headers: string, program: ResolvedProgram): string[] {
  const addresses = addressesIn(code, headers);
  let local = 0;
  return [...lengthsIn(program)].map(([slot, length]) => {
    const words = addresses.get(nameOf(slot))?.shift();
    if (sectionOf(slot) !== 'LOCAL-STORAGE SECTION') return words ?? '0, 0';
    // The dump may name a record of local storage by a descriptor that has no address. They lie one after another.
    const offset = Number(/cob_local_ptr \+ (\d+)/.exec(words ?? '')?.[1] ?? local);
    local = offset + Math.ceil(length / LOCAL_ALIGNMENT) * LOCAL_ALIGNMENT;
    return `AS_WORD (cob_local_ptr + ${offset}), 0`;
  });
}

const LOCAL_ALIGNMENT = 16;

function nameOf(slot: Slot): string {
  if (typeof slot === 'string') return slot;
  if (slot.kind === 'index') return `${slot.name.key} INDEX`;
  return slot.kind === 'file' ? `${slot.name.key} RECORD` : (slot.name?.key ?? 'FILLER');
}

/** By name, and for each name in the order of the source: the two words of its slot. */
function addressesIn(code: string, headers: string): Map<string, string[]> {
  const addresses = new Map<string, string[]>();
  const add = (name: string, slot: string) =>
    addresses.set(name.toUpperCase(), [...(addresses.get(name.toUpperCase()) ?? []), slot]);
  const returned = /\/\* Program return \*\/\s*return (b_\d+);/.exec(code)?.[1];
  if (returned) add('RETURN-CODE', `AS_WORD (&${returned}), 0`);
  // The dump lacks the indexes of inner tables and of redefinitions.
  for (const [, storage = '', name = ''] of headers.matchAll(INDEX)) add(`${name} INDEX`, `AS_WORD (&${storage}), 0`);

  const setData = new Map(Array.from(code.matchAll(SET_DATA), ([, descriptor, storage]) => [descriptor, storage]));
  const dump = DUMP.exec(code)?.[0] ?? '';
  const sections = dump.indexOf('cob_dump_output');
  for (const { 1: name = '', 2: field = '', index } of dump.matchAll(DUMPED)) {
    // The dump of a file with one record has that record in storage which the program never uses.
    if (index < sections) continue;
    const address = ADDRESS.exec(field)?.groups;
    if (!address) continue;
    const { descriptor = '', storage = setData.get(descriptor) ?? `${descriptor}.data` } = address;
    // The address of a record in the linkage section changes while the program runs.
    add(name, dump.includes(`if (${storage} == NULL)`) ? `AS_WORD (&${storage}), 1` : `AS_WORD (${storage}), 0`);
  }
  for (const [, name = '', file = ''] of dump.matchAll(DUMPED_FILE))
    add(`${name} RECORD`, `AS_WORD (${file}->record->data), 0`);
  return addresses;
}

const INDEX = /\bint\s+(b_\d+);\s*\/\* (\S+) \*\//g;
const DUMPED = /cob_dump_field\w* \( *(?:1|77), "([^"]+)", ([^;]*);/g;
const DUMPED_FILE = /cob_dump_file \("[FS]D ([^"]+)", (\w+)\)/g;
const SET_DATA = /COB_SET_DATA \((f_\d+), (b_\d+|cob_local_ptr(?: \+ \d+)?)\)/g;
const ADDRESS =
  /^&(?<descriptor>f_\d+)|, (?<storage>(?:\(cob_u8_t \*\)&)?b_\d+|cob_local_ptr(?: \+ \d+)?)(?:, &a_\d+)?\), 0, [^()]*\)$/;
