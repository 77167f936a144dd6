import type { RecordField } from '../cobol/records';
import type { BottomUpDefinition } from './definition';
import type { GroupElement, Mapping, Operation, Repeat, Service, ValueElement } from './mapping';

/** A bottom-up service. It has the members of its one operation as its own. */
export interface DerivedService extends Service, Pick<Operation, 'areas' | 'prefixes'> {
  readonly definition: BottomUpDefinition;
  readonly request: DerivedMapping;
  readonly response: DerivedMapping;
}

/** The case of a mapping in which the message has the shape of the record, so that a contract can be made from it. */
export interface DerivedMapping extends Mapping {
  /** Its field is a group that is in no table: the record, or one inside it. */
  readonly root: DerivedGroup;
}

export type DerivedElement = DerivedGroup | DerivedValue;

export interface DerivedGroup extends GroupElement {
  /** Fields between this one and that of the parent element, such as FILLER groups, are never tables. */
  readonly field: RecordField;
  readonly repeat: Repeat | undefined;
  readonly children: readonly DerivedElement[];
}

export interface DerivedValue extends ValueElement {
  readonly repeat: Repeat | undefined;
  readonly isCounter: boolean;
}
