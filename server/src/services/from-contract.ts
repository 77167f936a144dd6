import type { Contract } from './import/contract';
import type { PublishedContract, Service } from './mapping';

/** A service whose contract came first. */
export interface ContractService extends Service {
  readonly contract: PublishedContract;
  readonly soap: Contract['soap'];
  /** Of the user's WSDL. */
  readonly binding: string | undefined;
}

export function factsOf({ kind, files, soap, binding }: Contract): Omit<ContractService, 'definition' | 'operations'> {
  return { language: 'cobol', contract: { kind: kind === 'wsdl' ? kind : 'xsd', files }, soap, binding };
}

/** The binding of the user's own WSDL, if there is one and its name can stand in a job. */
export function bindingOf(service: Service | ContractService): string | undefined {
  return 'binding' in service && /^[\p{L}\p{N}_.-]+$/u.test(service.binding ?? '') ? service.binding : undefined;
}
