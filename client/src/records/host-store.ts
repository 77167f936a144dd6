import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type FileAddress, nameOf } from '../remote/address';
import { joinRecords } from '../remote/files/record-bytes';
import { currentVersion, isSame, save, SaveConflict } from '../remote/files/save';
import { readVersion, type Target, type Version } from '../remote/files/versions';
import type { DataSet } from '../remote/host/data-sets';
import { isHostError } from '../remote/host/host-error';
import { writeWhole } from '../remote/views/whole-file';
import { DiskStore } from './disk-store';
import { ChangedElsewhere, inMemory, MOST_IN_MEMORY, type Store, type Stored } from './stored';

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

  async dispose(): Promise<void> {
    if (this.scratch) await rm(this.scratch, { recursive: true, force: true });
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
    const path = join((this.scratch ??= await mkdtemp(join(tmpdir(), 'ferrite-records-'))), 'records');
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

function formatOf({ recfm, lrecl }: Partial<DataSet> = {}): Stored['format'] {
  return recfm && lrecl && /^[FV]/.test(recfm) ? { recfm, lrecl } : undefined;
}
