import { join } from 'node:path';
import type { Framing } from '../../../server/src/records/framing';
import { type FileAddress, nameOf } from '../remote/address';
import { joinRecords } from '../remote/files/record-bytes';
import { currentVersion, isSame, save, SaveConflict } from '../remote/files/save';
import { readVersion, type Target, type Version } from '../remote/files/versions';
import type { DataSet } from '../remote/host/data-sets';
import { isHostError } from '../remote/host/host-error';
import { writeWhole } from '../remote/views/whole-file';
import { DiskStore } from './disk-store';
import { makeScratch, removeScratch } from './scratch';
import { ChangedElsewhere, framingOf, inMemory, MOST_IN_MEMORY, type Store, type Stored } from './stored';

/** A data set, a member or a UNIX file, as its own bytes. Variable records have their RDWs. */
export class HostStore implements Store {
  readonly name: string;
  private readonly versions = new WeakMap<Stored, Version>();
  /** The versions that the user has not seen, and so are kept as local copies when they are overwritten. */
  private readonly unseen = new WeakSet<Stored>();
  private scratch: string | undefined;

  /** `targetOf` is asked each time, since signing out replaces a connection. */
  constructor(
    private readonly address: FileAddress,
    private readonly targetOf: (address: FileAddress) => Target,
    private readonly mostInMemory = MOST_IN_MEMORY,
  ) {
    this.name = nameOf(address);
  }

  async open(signal?: AbortSignal): Promise<Stored> {
    const { address } = this;
    const target = this.target();
    const dataSet = address.kind === 'unix' ? undefined : await target.host.dataSets.describe(address.dataSet, signal);
    try {
      return this.storedOf(await readVersion(target, signal, this.mostInMemory), formatOf(dataSet));
    } catch (thrown) {
      if (!dataSet || !isHostError(thrown, 'too-large')) throw thrown;
      return this.download(dataSet, signal);
    }
  }

  async save(chunks: Iterable<Uint8Array>, base: Stored | undefined, signal?: AbortSignal): Promise<Stored> {
    const [target, content] = [this.target(), Buffer.concat([...chunks])];
    const framing = base && this.unseen.has(base) ? framingOf(base.format) : undefined;
    if (framing) await this.refuseUnlessCutAs(framing, signal);
    try {
      const version = base && (this.versions.get(base) ?? (await this.versionBehind(base, content, signal)));
      const keepCopy = !base || this.unseen.has(base);
      return this.storedOf(await save(target, content, { base: version, keepCopy, signal }), base?.format);
    } catch (thrown) {
      if (!(thrown instanceof SaveConflict)) throw thrown;
      const theirs = this.storedOf(thrown.theirs, base?.format);
      this.unseen.add(theirs);
      throw new ChangedElsewhere(thrown.message, theirs);
    }
  }

  /** Bytes that happen to divide by another record length would be written as other records. */
  async refuseUnlessCutAs(framing: Framing, signal?: AbortSignal): Promise<void> {
    const { address } = this;
    if (address.kind === 'unix') return;
    const format = formatOf(await this.target().host.dataSets.describe(address.dataSet, signal));
    if (!format || cutOf(framingOf(format)) === cutOf(framing)) return;
    throw new Error(
      `${this.name} is ${format.recfm} ${format.lrecl}, and the editor has ${cutOf(framing)}. Nothing was written. ` +
        'Save as a local file, or into a data set of that format.',
    );
  }

  async dispose(): Promise<void> {
    if (this.scratch) await removeScratch(this.scratch);
  }

  private target(): Target {
    return { ...this.targetOf(this.address), mode: 'binary' };
  }

  private storedOf(version: Version, format: Stored['format']): Stored {
    const stored = inMemory(version.content, { stamp: version.stamp ?? '', readOnly: version.readOnly, format });
    this.versions.set(stored, version);
    return stored;
  }

  /** For edits that an earlier window left. Their last save may have arrived although its answer did not. */
  private async versionBehind(base: Stored, content: Uint8Array, signal?: AbortSignal): Promise<Version> {
    const now = await currentVersion(this.target(), signal);
    if (isSame(now, { content: base.read(0, base.size) }) || isSame(now, { content })) return now;
    throw new SaveConflict(this.target(), now);
  }

  private async download(dataSet: DataSet, signal?: AbortSignal): Promise<Stored> {
    const path = join((this.scratch ??= await makeScratch()), 'records');
    const place = { ...this.address, dataSet: dataSet.name };
    await writeWhole(path, (write) =>
      this.target().host.dataSets.stream(place, (records) => write(joinRecords(records, dataSet)), signal),
    );
    const readOnly =
      `${this.name} holds more than ${MOST_IN_MEMORY / 2 ** 20} MiB, which is too much to write back safely. ` +
      'Use Save As, and edit the local file.';
    return { ...(await new DiskStore(path, 0).open()), readOnly, format: formatOf(dataSet) };
  }
}

function cutOf(framing: Framing | undefined): string {
  if (framing?.kind === 'fixed') return `fixed records of ${framing.length}`;
  if (framing?.kind === 'rdw')
    return (framing.style ?? 'host') === 'host' ? 'variable records' : "another system's RDWs";
  return framing?.kind === 'text' ? 'lines of text' : 'blocks';
}

function formatOf({ recfm, lrecl }: Partial<DataSet> = {}): Stored['format'] {
  return recfm && lrecl && /^[FV]/.test(recfm) ? { recfm, lrecl } : undefined;
}
