import type { Analysis } from '../../cobol/analysis';
import type { MappingFinding, Side } from '../../protocol/mapping';
import { doubtAbout } from '../doubt';
import type { ContractOperation } from '../import/contract';
import type { Mapping } from '../mapping';
import { countersOf } from '../message';
import { findStructure } from '../structures';
import { buildMapping } from './build';
import { RecordItems } from './fields';
import type { MessageLinks } from './file';
import { type Message, messageOf } from './message';

export interface MappedMessage {
  readonly message: Message;
  readonly mapping: Mapping;
  readonly findings: readonly MappingFinding[];
}

export const sidesOf = ({ response }: ContractOperation): Side[] => (response ? ['request', 'response'] : ['request']);

/** One message of an operation with its links, or why its record cannot be used. */
export function mapSide(
  operation: ContractOperation,
  side: Side,
  given: MessageLinks,
  analysis: Analysis,
): MappedMessage | string {
  const element = operation[side];
  if (!element) return `${operation.name} has no response. Remove "response" from its mapping.`;
  const structure = findStructure(given.record, analysis);
  if (typeof structure === 'string') return structure;
  const doubt = doubtAbout(structure, analysis);
  if (doubt !== undefined) return doubt;
  const message = messageOf(side, element, new RecordItems(structure, countersOf(structure.record, analysis)), given);
  return { message, ...buildMapping(message) };
}
