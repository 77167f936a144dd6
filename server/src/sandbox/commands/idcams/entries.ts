import type { Attributes, Cluster } from '../../catalog/attributes';
import type { Catalog } from '../../catalog/catalog';
import { matchesPattern } from '../../catalog/names';

/** What DEFINE records of a cluster, beyond what its records need. */
export interface DefinedCluster extends Cluster {
  readonly averageLength?: number;
  readonly dataName?: string;
  readonly indexName?: string;
}

export function componentsOf(name: string, cluster: DefinedCluster): { DATA: string; INDEX: string } {
  return { DATA: cluster.dataName ?? `${name}.DATA`, INDEX: cluster.indexName ?? `${name}.INDEX` };
}

/** The keyword for an entry's type, in DELETE and LISTCAT. */
export function typeOf({ organization }: Attributes): 'CLUSTER' | 'GDG' | 'NONVSAM' {
  return organization === 'KSDS' ? 'CLUSTER' : organization === 'GDG' ? 'GDG' : 'NONVSAM';
}

export const ENTRY_TYPES = `CLUSTER/CL GDG/GENERATIONDATAGROUP NONVSAM/NVSAM ALTERNATEINDEX/AIX PATH ALIAS
  USERCATALOG/UCAT PAGESPACE/PGSPC`;

export const isMask = (name: string): boolean => /[*%]/.test(name);

export function namesLike(catalog: Catalog, mask: string): string[] {
  if (!isMask(mask)) return catalog.find(mask) ? [mask] : [];
  return catalog.names().filter((name) => matchesPattern(name, mask));
}

export function notFound(name: string): string[] {
  return [`IDC3012I ENTRY ${name} NOT FOUND`, 'IDC3009I ** VSAM CATALOG RETURN CODE IS 8 - REASON CODE IS IGG0CLEG-42'];
}

export const WITHOUT_INDEXES =
  "A program's alternate keys work without it. Leave out the index, its path and the path's DD.";

export const DUPLICATE = [
  'IDC3013I DUPLICATE DATA SET NAME',
  'IDC3009I ** VSAM CATALOG RETURN CODE IS 8 - REASON CODE IS IGG0CLEH-38',
];
