import type { Member, MemberLookup } from '../../text/member';
import { refusalOf } from '../admission';
import { encodingOf } from '../check/operand';
import { type CheckedData, type ResolvedProgram, resolvePrograms } from '../meaning';
import type { Expression } from '../parse/tree';
import { defaultOptions, withOptions } from '../preprocess/options';
import type { Copy } from '../preprocess/preprocessor';
import { lengthOf } from '../resolve/layout';
import type { DataItem } from '../resolve/symbols';
import { initialState, type Unit } from '../unit';
import { readUnits } from '../units';
import { optionalAmong } from './optional';

/** What a caller needs to know of a program, which is far less to keep than its analysis. */
export interface Linkage {
  readonly parameters: readonly Parameter[];
  /** The parameters that may be left out, by index. It takes the statements to tell, so it is absent until it matters. */
  readonly optional?: ReadonlySet<number>;
}

export interface Parameter {
  readonly name: string;
  readonly byValue: boolean;
  /** Absent if it varies, or is not known. */
  readonly length: number | undefined;
  readonly isGroup: boolean;
  readonly number: string | undefined;
}

/** Whether all is known that a CALL with this many arguments is judged by. */
export function serves(linkage: Linkage | undefined, passed: number): boolean {
  return !linkage || linkage.optional !== undefined || passed >= linkage.parameters.length;
}

/** Reads the first program of a file, for a CALL with `passed` arguments: mostly only as far as its USING. */
export function readLinkage(
  source: Member,
  lookup: MemberLookup,
  compilerOptions: string,
  passed: number,
): { linkage: Linkage | undefined; copies: Copy[] } {
  if (refusalOf(source.text)) return { linkage: undefined, copies: [] };
  const initial = initialState(withOptions(defaultOptions, compilerOptions), false);
  const read = (isWhole: boolean) => {
    const isLast = ({ after }: Unit) => !isWhole && after.parser.place === 'procedure';
    const units = readUnits(source, initial, lookup, undefined, isLast);
    const [program] = resolvePrograms(units, false, [], []);
    return { linkage: program && linkageOf(program, isWhole), copies: units.list.flatMap(({ copies }) => copies) };
  };
  const head = read(false);
  return serves(head.linkage, passed) && head.linkage?.parameters.length !== 0 ? head : read(true);
}

export function linkageOf(resolved: ResolvedProgram, withOptional: boolean): Linkage | undefined {
  const { program, data } = resolved;
  const header = program.declarations.findLast(
    (entry) => entry.kind === 'header' && entry.title === 'PROCEDURE DIVISION',
  );
  if (header?.kind !== 'header' || header.broken) return undefined;
  const { tokens, uses, first, last } = header;
  const parameters: Parameter[] = [];
  let byValue = false;
  for (const token of tokens.slice(tokens.indexOf(first), tokens.indexOf(last) + 1)) {
    if (token.key === 'RETURNING') break;
    if (token.key === 'VALUE' || token.key === 'REFERENCE') byValue = token.key === 'VALUE';
    const expression = uses[parameters.length]?.expression;
    if (expression?.first !== token) continue;
    const item = itemNamed(expression, data);
    parameters.push({
      name: token.text,
      byValue,
      length: item && !varies(item) ? lengthOf(item, data.storage) : undefined,
      isGroup: item?.category === 'group',
      number: item && numberFormOf(item),
    });
  }
  // The binder can make an ENTRY the module's own entry point, as it does for IMS.
  const isEntered = () =>
    resolved.procedures.bodies.some(({ body }) => body.phrases.some((one) => one.first.key === 'ENTRY'));
  if (parameters.length === 0 && isEntered()) return undefined;
  if (!withOptional) return { parameters };
  const items = uses.slice(0, parameters.length).map(({ expression }) => itemNamed(expression, data));
  return { parameters, optional: optionalAmong(items, resolved) };
}

export function itemNamed(expression: Expression, { scope }: CheckedData): DataItem | undefined {
  const found = expression.kind === 'reference' && expression.modifier.length === 0 ? scope.resolve(expression) : [];
  return found.length === 1 && found[0]?.kind === 'data' ? found[0] : undefined;
}

/** How an elementary number is stored, in words. Two of one form and length mean the same by the same bytes. */
export function numberFormOf(item: DataItem): string | undefined {
  if (item.category !== 'numeric' && item.category !== 'float') return undefined;
  const places = item.picture?.scale ?? 0;
  return `${encodingOf(item) ?? 'zoned decimal'}${places > 0 ? ` with ${places} after the point` : ''}`;
}

/** A table of this many elements is declared with no real bound in mind. */
const UNBOUNDED = 9999;

/** It has a table with DEPENDING ON or no real bound, or has the form of a PARM: a halfword that gives the length of the rest. */
function varies(item: DataItem): boolean {
  const [head] = item.children;
  const isCounted =
    item.children.length === 2 && encodingOf(head) === 'binary' && item.children[1]?.category !== 'numeric';
  const { dependingOn, max } = item.entry.clauses.OCCURS?.value ?? {};
  return isCounted || dependingOn !== undefined || Number(max?.text) >= UNBOUNDED || item.children.some(varies);
}
