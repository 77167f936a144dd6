import type { Field } from '../../wire';
import { fitted } from '../characters';
import type { BatchProgram } from '../program';
import { Carriage } from './carriage';
import type { Converter } from './converter';
import { ddIn } from './declarations';
import { IndexedFile } from './indexed-file';
import { emptyMedium, type KeyedFile, type Medium, type Opening, type OpenMode, type Refusal } from './medium';
import { Originals } from './originals';
import { NUMBER, numberOf, RelativeFile } from './relative-file';
import { SequentialFile } from './sequential-file';

export interface FileHost {
  /** Resolves to nothing if there is no such DD. */
  open(opening: Opening): Promise<Medium | Refusal | undefined>;
  /** For the job's log. */
  log(message: string): void;
}

/** The open files of a run unit. It answers the requests of native/files.ts. */
export class ProgramFiles {
  private readonly channels = new Map<string, Channel>();
  private readonly originals = new Originals();
  private readonly said = new Set<string>();

  constructor(private readonly host: FileHost) {}

  async answer(
    verb: string,
    fields: readonly Buffer[],
    program: BatchProgram,
    line: number,
  ): Promise<Field[] | undefined> {
    const [handle = '', bytes = NOTHING, ...rest] = fields;
    const channel = this.channels.get(String(handle));
    if (verb === 'open') return channel ? [41, ''] : this.open(fields.map(String), program);
    if (!channel) throw new Error(`${verb} came for a file that is not open.`);
    const { file, opening } = channel;
    const which = file instanceof SequentialFile ? 0 : Number(String(fields.at(-1)));

    if (verb === 'write' || verb === 'rewrite') {
      const [isOriginal, lines = 1, before, margin = 0] = rest.map((field) => Number(field.toString('latin1')));
      const record = isOriginal ? bytes : this.originals.toHost(bytes, this.converterAt(line, channel, program));
      if (verb === 'rewrite') return [file.rewrite(sized(record, opening), which), ''];
      const printed = channel.carriage?.print(record.subarray(1 - opening.added), {
        lines,
        before: before === 1,
        margin,
      });
      const statuses = (printed ?? [record]).map((one) => file.write(sized(one, opening), which));
      return channel.streams ? undefined : [statuses[0] ?? 0, file instanceof RelativeFile ? String(file.last) : ''];
    }
    if (verb === 'read') return delivered(await file.read(), channel, this.originals);
    if (verb === 'close') {
      this.channels.delete(String(handle));
      await file.close();
      return [0, ''];
    }
    if (file instanceof SequentialFile) return [47, ''];
    const area = opening.converter.convert(bytes, 'out');
    if (verb === 'read-key') return delivered(file.readByKey(area, which), channel, this.originals);
    return [
      verb === 'delete' ? file.delete(area, which) : file.start(area, String(rest[0]), Number(String(rest[1])), which),
      '',
    ];
  }

  /** What a program leaves open is closed for it, even after an abend. */
  async closeAll(): Promise<void> {
    const files = [...this.channels.values()].map(({ file }) => file);
    this.channels.clear();
    const outcomes = await Promise.allSettled(files.map(async (file) => file.close()));
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }

  private async open(fields: readonly string[], program: BatchProgram): Promise<Field[]> {
    const [handle = '', name = '', assignment = '', code, size, digits] = fields;
    const dd = ddIn(assignment);
    const declaration = program.file(name.toUpperCase(), dd);
    if (!declaration) throw new Error(`${program.name} opened ${name}, which it does not declare.`);
    const mode = MODES[Number(code) - 1] ?? 'INPUT';
    const writes = mode === 'OUTPUT' || mode === 'EXTEND';
    const { isPrint, isOptional, converter, organization } = declaration;
    const added = isPrint && program.addsControl ? 1 : 0;
    const length = Number(size) + converter.growth + added;
    const held = assignment.replaceAll('\0', ' ').trim();
    const opening = { ...declaration, dd: declaration.dd || dd, held, mode, length, added };

    const found = await this.host.open(opening);
    const isAbsent = !found || (found.kind === 'refusal' && found.status === 35);
    const medium = isAbsent && isOptional && mode === 'INPUT' ? emptyMedium(opening) : found;
    if (!medium || medium.kind === 'refusal') {
      const { status = 35, reason = `The step has no DD statement ${opening.dd}.` } = medium ?? {};
      this.say(`OPEN ${mode} ${opening.name} failed with file status ${status}. ${reason}`);
      return [status, ''];
    }
    if (!writes) this.doubt(converter, opening);
    const file =
      medium.kind === 'stream'
        ? new SequentialFile(medium, mode)
        : organization === 'relative'
          ? new RelativeFile(medium, opening, 10 ** Number(digits) - 1)
          : new IndexedFile(medium, opening);
    const streams = writes && medium.kind === 'stream';
    const carriage = isPrint && writes ? new Carriage() : undefined;
    this.channels.set(handle, { file, opening, streams, carriage, converters: new Map() });
    return [isAbsent ? 5 : 0, streams ? 'streams' : ''];
  }

  private converterAt(line: number, { converters, opening }: Channel, program: BatchProgram): Converter {
    const key = `${program.stem} ${line}`;
    let converter = converters.get(key);
    if (!converter) {
      converters.set(key, (converter = opening.converterAt(program.normal.placeOf(line))));
      this.doubt(converter, opening);
    }
    return converter;
  }

  private doubt({ doubt }: Converter, { name, dd }: Opening): void {
    if (doubt) this.say(`The layout of ${name} (DD ${dd}) is ambiguous. ${doubt}`);
  }

  private say(message: string): void {
    if (!this.said.has(message)) this.host.log(message);
    this.said.add(message);
  }
}

interface Channel {
  readonly file: SequentialFile | KeyedFile;
  readonly opening: Opening;
  /** The program waits for no reply to a WRITE. */
  readonly streams: boolean;
  readonly carriage: Carriage | undefined;
  readonly converters: Map<string, Converter>;
}

const MODES: readonly OpenMode[] = ['INPUT', 'OUTPUT', 'I-O', 'EXTEND'];
const NOTHING = Buffer.alloc(0);

function sized(record: Uint8Array, { isVariable, length }: Opening): Uint8Array {
  return isVariable ? record : fitted(record, length);
}

function delivered(records: Uint8Array[] | number, { file, opening }: Channel, originals: Originals): Field[] {
  if (typeof records === 'number') return [records, ''];
  const { converter, length, isVariable, organization, added } = opening;
  const status = file instanceof IndexedFile && file.hasDuplicateNext ? 2 : 0;
  const isRelative = organization === 'relative';
  const parts = records.flatMap((stored) => {
    const whole = isRelative ? stored.subarray(NUMBER.length) : stored;
    const original = whole.subarray(added, length);
    const record = originals.toNative(original, converter);
    const conflicts = whole.length > length || (whole.length < length && !isVariable && organization !== 'line');
    const head = Buffer.allocUnsafe(9);
    head.writeUInt16BE(original.length, head.writeUInt16BE(record.length, head.writeUInt8(conflicts ? 4 : status)));
    head.writeUInt32BE(isRelative ? numberOf(stored) : 0, 5);
    return [head, record, original];
  });
  return [0, Buffer.concat(parts)];
}
