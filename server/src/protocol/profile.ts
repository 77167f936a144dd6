/** What `ferrite run` measured, as it is stored. */
export interface Profile {
  readonly version: typeof PROFILE_VERSION;
  /** The main program. */
  readonly program: string;
  /** In ISO 8601. */
  readonly started: string;
  /** Such as `return code 4` or `abend S0C7`. */
  readonly ending: string;
  /** Without it, every time is 0. */
  readonly timed: boolean;
  /** Paths from the profile's own folder, with `/`. A member that is not on a disk has its address. */
  readonly files: readonly string[];
  readonly procedures: readonly MeasuredProcedure[];
  /** A copybook's statements are here once for each COPY. */
  readonly statements: readonly MeasuredStatement[];
}

export interface Measured {
  readonly program: string;
  /** An index into `files`. */
  readonly file: number;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  readonly endColumn: number;
  /** How often it began. */
  readonly count: number;
  /** Nanoseconds, with those of what it performs or calls. A section's has its paragraphs'. */
  readonly total?: number | undefined;
}

/** A section or a paragraph. */
export interface MeasuredProcedure extends Measured {
  readonly name: string;
  /** That of a paragraph. */
  readonly section?: string | undefined;
}

export interface MeasuredStatement extends Measured {
  /** What it has on its first line. */
  readonly text: string;
  /** An index into `procedures`. It is absent ahead of a program's first label. */
  readonly procedure?: number | undefined;
  /** Without that of what it performs or calls. */
  readonly nanoseconds: number;
}

export const PROFILE_VERSION = 1;

export const MOST_PROFILE_BYTES = 256 * 2 ** 20;
export const TOO_LARGE = 'It is over 256 MiB, the most for a profile.';

/** The profile in a file's bytes, or a sentence on why there is none. */
export function readProfile(bytes: Uint8Array): Profile | string {
  const value = parsed(bytes);
  if (!isObject(value) || typeof value.version !== 'number' || !('statements' in value)) return NOT_A_PROFILE;
  if (value.version > PROFILE_VERSION) return 'It is from a later version of Ferrite. Update Ferrite to read it.';
  const { files, procedures, statements } = value;
  if (!Array.isArray(files) || !Array.isArray(procedures) || !Array.isArray(statements)) return DAMAGED;
  const isMeasured = (one: unknown): one is Record<string, unknown> =>
    isObject(one) &&
    isText(one.program) &&
    isBelow(one.file, files.length) &&
    [one.line, one.column, one.endColumn].every((place) => isBelow(place, 2 ** 31) && place !== 0) &&
    isBelow(one.count, Infinity) &&
    (one.total === undefined || isBelow(one.total, Infinity));
  const isSound =
    [value.program, value.started, value.ending].every(isText) &&
    typeof value.timed === 'boolean' &&
    files.every(isText) &&
    procedures.every((one) => isMeasured(one) && isText(one.name) && isText(one.section ?? '')) &&
    statements.every(
      (one) =>
        isMeasured(one) &&
        isText(one.text) &&
        isBelow(one.nanoseconds, Infinity) &&
        (one.procedure === undefined || isBelow(one.procedure, procedures.length)),
    );
  return isSound ? (value as unknown as Profile) : DAMAGED;
}

const NOT_A_PROFILE = 'It is not a profile. Make one with ferrite run --profile FILE.';
const DAMAGED = 'The profile is damaged. Make it again with ferrite run --profile FILE.';

/** PowerShell saves in UTF-16, and the decoder drops a byte-order mark. */
function parsed(bytes: Uint8Array): unknown {
  const encoding =
    bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : 'utf-8';
  const text = new TextDecoder(encoding).decode(bytes);
  try {
    return JSON.parse(text.replace(/\p{Cc}+$/u, ''));
  } catch {
    return undefined;
  }
}

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;
const isText = (value: unknown) => typeof value === 'string';
const isBelow = (value: unknown, bound: number) =>
  typeof value === 'number' && Number.isInteger(value) && value >= 0 && value < bound;
