import type { ContractParticle } from './import/contract';

/** The import left it out, and the user did not ask for that. It gets no node in a mapping. */
export const isCut = (node: ContractParticle): boolean =>
  node.kind === 'omitted' && (node.reason === 'recursion' || node.reason === 'depth');

/** For `GroupElement.hasCut`, given the element's children. */
export const holdsCut = (children: readonly ContractParticle[]): boolean =>
  children.some((node) => isCut(node) || (node.kind !== 'element' && 'children' in node && holdsCut(node.children)));
