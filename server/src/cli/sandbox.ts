import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { openDoor } from '../dap/door';
import { usualSandbox } from '../protocol/sandbox-door';
import { FolderError } from '../sandbox/folder';
import { LOOPBACK, PortError, startSandbox } from '../sandbox/sandbox';
import { isUserId } from '../sandbox/users';
import { Status, UsageError } from './status';
import { stopSignal } from './stop';

export interface SandboxFlags {
  readonly dir?: string | undefined;
  readonly port?: number | undefined;
  readonly sshPort?: number | undefined;
  readonly user: string;
  readonly load?: string | undefined;
  readonly tls?: boolean | undefined;
  readonly basePath?: string | undefined;
  readonly stopWithStdin?: boolean | undefined;
  readonly format: 'text' | 'json';
}

/** Resolves to the exit status once it has been stopped. */
export async function sandbox(flags: SandboxFlags): Promise<number> {
  if (!isUserId(flags.user))
    throw new UsageError('--user needs 1 to 8 letters, digits, @, # or $, of which the first is no digit');
  if (flags.basePath !== undefined && !/^(\/[\w-]+)+$/.test(flags.basePath))
    throw new UsageError('--base-path needs a path such as /ibmzosmf/api/v1, with no / at its end');
  const dir = flags.dir ?? usualSandbox();
  const given = process.env.FERRITE_SANDBOX_PASSWORD ?? '';
  // Jobs inherit the environment.
  delete process.env.FERRITE_SANDBOX_PASSWORD;
  const generated = given === '' ? newPassword() : undefined;

  const stopped = once(stopSignal(flags.stopWithStdin === true), 'abort');
  try {
    const notify = (line: string) => console.error(line);
    const started = startSandbox({ ...flags, dir, password: generated ?? given, notify });
    const { host, url, certificates, port, sshPort, sshFingerprint, stop } = await started.catch((thrown: unknown) => {
      const isExplained =
        thrown instanceof FolderError || thrown instanceof PortError || 'syscall' in (thrown as Error);
      throw isExplained ? new UsageError((thrown as Error).message) : thrown;
    });
    const closeDoor = await openDoor(host).catch((thrown: unknown) => {
      notify(`Its jobs cannot be debugged: ${(thrown as Error).message}`);
    });
    const addresses: Addresses = {
      url,
      sshUrl: `ssh://${LOOPBACK}:${sshPort}`,
      port,
      sshPort,
      sshFingerprint,
      tlsFingerprint: certificates?.fingerprint,
      certificate: certificates?.certificateFile,
      clientCertificate: certificates?.clientFile,
      user: host.users.id,
      password: generated,
      dir: host.folder.path,
    };
    console.log(flags.format === 'json' ? JSON.stringify(addresses) : textOf(addresses));
    if (flags.format === 'text') console.error('The sandbox is ready. Ctrl-C stops it.');
    await stopped;
    // A second Ctrl-C ends the process at once, which loses nothing either.
    process.removeAllListeners('SIGINT');
    await closeDoor?.();
    await stop();
    return Status.Fine;
  } finally {
    if (flags.stopWithStdin) process.stdin.destroy();
  }
}

interface Addresses {
  readonly url: string;
  readonly sshUrl: string;
  readonly port: number;
  readonly sshPort: number;
  readonly sshFingerprint: string;
  /** These three only with TLS. The certificates are files. */
  readonly tlsFingerprint: string | undefined;
  readonly certificate: string | undefined;
  readonly clientCertificate: string | undefined;
  readonly user: string;
  /** Only one that was generated. */
  readonly password: string | undefined;
  readonly dir: string;
}

function textOf(addresses: Addresses): string {
  const { url, sshUrl, sshFingerprint, user, password = '(from FERRITE_SANDBOX_PASSWORD)', dir } = addresses;
  return Object.entries({
    'z/OSMF': url,
    TLS: addresses.tlsFingerprint,
    Trust: addresses.certificate,
    Client: addresses.clientCertificate,
    SSH: sshUrl,
    'Host key': sshFingerprint,
    User: user,
    Password: password,
    Folder: dir,
  })
    .flatMap(([label, value]) => (value === undefined ? [] : `${label}:`.padEnd(10) + value))
    .join('\n');
}

/** Letters alone, so that no shell or option parser takes it for anything else. */
function newPassword(): string {
  const letters = 'abcdefghijkmnpqrstuvwxyz';
  return Array.from({ length: 20 }, () => letters.charAt(randomInt(letters.length))).join('');
}
