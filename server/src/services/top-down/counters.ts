import type { ContractElement, ContractParticle } from '../import/contract';
import { xmlNameOf } from '../names';

/** A contract that was made bottom-up names the element that counts each DEPENDING ON table. This has it for each table. */
export function countersIn(root: ContractElement): Map<ContractParticle, ContractElement> {
  const tables: ContractElement[] = [];
  const candidates = new Map<string, ContractElement[]>();
  const visit = (node: ContractParticle, isAlwaysThere: boolean): void => {
    if (node.kind !== 'element') return;
    if (node.dependingOn !== undefined) tables.push(node);
    const { name, occurs, value, attributes, nillable } = node;
    const isWhole = /^(short|int|long|integer)$/.test(value?.base ?? '') || value?.fractionDigits === 0;
    if (isAlwaysThere && occurs.max === 1 && isWhole && attributes.length === 0 && !nillable)
      candidates.set(name, [...(candidates.get(name) ?? []), node]);
    for (const child of node.children) visit(child, isAlwaysThere && occurs.min === 1 && occurs.max === 1);
  };
  visit(root, true);
  return new Map(
    tables.flatMap((table) => {
      const [counter, other] = candidates.get(xmlNameOf(table.dependingOn ?? '')) ?? [];
      const canCount = table.occurs.max <= Number(counter?.value?.maxInclusive);
      return counter && !other && canCount ? [[table, counter] as const] : [];
    }),
  );
}
