import { Budget } from '../../text/budget';
import { countOf, excerpt } from '../../text/prose';
import type { Location } from '../../text/span';
import { FAILURE } from '../contracts/xsd';
import type { ContractOptions } from '../definition';
import type { ContractElement, ContractOperation } from './contract';
import type { Declarations } from './declarations';
import type { DeclaredElement, Term } from './declared';
import { chosen, type DescribedOperation, type Messages } from './description';
import { type Findings, Flaw, Unservable } from './flaw';
import { plainPathOf } from './keeping';
import { type Message, unfold } from './unfold';
import { keyOf } from './xml-node';

const MOST_NODES = 300_000;
/** Operations, past which the rest are not looked at. */
const MOST_FAILURES = 10;

/** The operations that were asked for, or else all that can be served, with their messages unfolded. */
export function unfoldOperations(
  described: readonly DescribedOperation[],
  place: Location,
  declarations: Declarations,
  options: ContractOptions,
  findings: Findings,
): ContractOperation[] {
  const budget = new Budget(MOST_NODES);
  const unfolded: Message[] = [];
  const treeOf = (element: DeclaredElement) => {
    const message = unfold(element, options, findings);
    unfolded.push(message);
    budget.spend(message.nodes);
    return message.root;
  };
  const operations: ContractOperation[] = [];
  const refusals: Unservable[] = [];
  const servable = servableAmong(described, place, declarations, options, refusals);
  let failures = 0;
  for (const [{ name, action, documentation, place: at }, { request, response, faults = [] }] of servable) {
    try {
      operations.push({
        ...{ name, action, documentation, place: at },
        request: treeOf(request),
        response: response && treeOf(response),
        faults: response ? faultsAmong(faults, treeOf, findings) : [],
      });
    } catch (thrown) {
      if (!(thrown instanceof Flaw)) throw thrown;
      const { diagnostic, message } = thrown;
      if (thrown instanceof Unservable && !options.operations?.length) {
        refusals.push(new Unservable(diagnostic, `In ${name}, ${message}`));
      } else {
        const other = servable.size > 1 ? ` Or set "operations" to do without ${name}.` : '';
        findings.add({ ...diagnostic, message: message + other });
        if (++failures === MOST_FAILURES) break;
      }
    }
    if (budget.left < 0) {
      const message = `These ${countOf(servable.size, 'operation')} have more than ${countOf(MOST_NODES, 'element')} and attributes. Set "operations" to those that you need.`;
      throw new Flaw(place, 'limit', message);
    }
  }
  if (operations.length + failures === 0 && refusals[0]) throw refusals[0];
  for (const { diagnostic, message } of refusals)
    findings.warn(diagnostic, 'contract-operation', `An operation is left out. ${message}`);
  const omitted = new Set(unfolded.flatMap((message) => message.omittedByOption));
  const idle = options.omit?.find((path) => !omitted.has(path));
  if (idle !== undefined && failures === 0)
    findings.warn(place, 'contract-option', `No message has ${excerpt(idle)} to leave out. Take it out of "omit".`);
  const stray = options.keep?.find((path) => !unfolded.some(({ kept }) => kept.has(plainPathOf(path))));
  if (stray !== undefined && failures === 0)
    findings.warn(place, 'contract-option', `No message has room for ${stray}. Correct it, or take it out of "keep".`);
  return operations;
}

/** Each element once, and without those that cannot be read. */
function faultsAmong(
  faults: NonNullable<Messages['faults']>,
  treeOf: (element: DeclaredElement) => ContractElement,
  findings: Findings,
): ContractElement[] {
  const trees = new Map<string, ContractElement>();
  for (const fault of faults)
    try {
      const element = fault();
      // A WSDL that Ferrite made declares the fault that every driver sends of itself.
      if (isFailureReply(element)) continue;
      if (!trees.has(keyOf(element))) trees.set(keyOf(element), treeOf(element));
    } catch (thrown) {
      if (!(thrown instanceof Flaw)) throw thrown;
      findings.warn(thrown.diagnostic, 'contract-content', `A fault is left out. ${thrown.message}`);
    }
  return [...trees.values()];
}

function isFailureReply(element: DeclaredElement): boolean {
  const isNumber = (term: Term) => term.kind === 'element' && term.name === 'errorMessageNumber';
  return element.name === FAILURE && element.content().children.some(isNumber);
}

/** The others are added to `refusals`. */
function servableAmong(
  described: readonly DescribedOperation[],
  place: Location,
  declarations: Declarations,
  options: ContractOptions,
  refusals: Unservable[],
): Map<DescribedOperation, Messages> {
  const asked = options.operations?.map((name) => chosen(described, name, 'operation', place)) ?? [];
  const servable = new Map<DescribedOperation, Messages>();
  const owners = new Map<string, string>();
  for (const operation of new Set(asked.length > 0 ? asked : described)) {
    try {
      const messages = operation.messages(declarations);
      const keys = { name: `name ${operation.name}`, 'request element': `element ${keyOf(messages.request)}` };
      for (const [what, key] of Object.entries(keys)) {
        const owner = owners.get(key);
        if (owner === undefined) continue;
        const message = `${operation.name} has the ${what} of an earlier operation, ${owner}. Make a service of its own for it.`;
        throw new Unservable(operation.place, message);
      }
      for (const key of Object.values(keys)) owners.set(key, operation.name);
      servable.set(operation, messages);
    } catch (thrown) {
      if (!(thrown instanceof Unservable) || asked.length > 0) throw thrown;
      refusals.push(thrown);
    }
  }
  return servable;
}
