import type { ExtensionContext, Uri } from 'vscode';
import type { LanguageServer } from '../language/language-server';
import { type FileAddress, parseAddress } from '../remote/address';
import type { Systems } from '../remote/systems/systems';
import { DiskStore } from './disk-store';
import { HostStore } from './host-store';
import type { Store } from './stored';

export interface Surroundings {
  readonly server: LanguageServer;
  readonly systems: Systems;
  readonly context: ExtensionContext;
}

export function storeAt(uri: Uri, systems: Systems): Store {
  const address = hostAddressOf(uri);
  if (address) return new HostStore(address, (place) => systems.target(place));
  if (uri.scheme === 'file') return new DiskStore(uri.fsPath);
  throw new Error(`${uri.toString(true)} is neither on a disk nor on a host. Save it as a file first.`);
}

export function hostAddressOf(uri: Uri): FileAddress | undefined {
  const address = parseAddress(uri);
  return address?.kind === 'jes' ? undefined : address;
}
