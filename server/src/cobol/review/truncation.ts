import { type Problem, warning } from '../../text/diagnostic';
import { countOf, excerpt } from '../../text/prose';
import { siteOf } from '../check/operand';
import type { CheckedData } from '../meaning';
import type { Body, Literal, Operand } from '../parse/tree';
import type { Picture } from '../picture';
import { candidatesOf } from '../resolve/correspondence';
import { lengthOf } from '../resolve/layout';
import type { DataItem } from '../resolve/symbols';
import { T } from '../scan/terminals';
import { contentsOf, type Finding, isWord } from '../scan/token';

/** MOVEs of a literal that loses a part of itself, and of an item that can hold more than its receiver. */
export function truncatingMoves({ phrases }: Body, data: CheckedData): Finding[] {
  const findings: Finding[] = [];
  for (const phrase of phrases) {
    if (phrase.kind !== 'statement' || phrase.detail.kind !== 'move' || phrase.broken) continue;
    const { source, targets, corresponding } = phrase.detail;
    const from = wholeItem(source, data);
    if (!from && (source.kind !== 'literal' || source.all || isWord(source.first))) continue;
    for (const target of targets) {
      const to = wholeItem(target, data);
      if (!to) continue;
      const problem = from
        ? (corresponding ? pairLoss : itemLoss)(from, to)
        : source.kind === 'literal' && literalLoss(source, to, data);
      if (problem) findings.push({ ...problem, site: siteOf(target) });
    }
  }
  return findings;
}

/** Reference modification says that a part is what is wanted. */
function wholeItem(operand: Operand, { scope }: CheckedData): DataItem | undefined {
  if (operand.kind !== 'reference' || operand.modifier.length > 0) return undefined;
  const found = scope.resolve(operand);
  const item = found[0];
  if (found.length !== 1 || item?.kind !== 'data' || item.category === 'unknown') return undefined;
  return item.entry.clauses['DYNAMIC LENGTH'] ? undefined : item;
}

const nameOf = ({ name }: DataItem) => name?.text ?? 'FILLER';
const isNumber = ({ category }: DataItem) => category === 'numeric' || category === 'numeric-edited';
const isText = ({ category }: DataItem) => category === 'alphanumeric' || category === 'alphabetic';
const isBinary = ({ usage }: DataItem) => usage === 'binary' || usage === 'native';
const wholeDigitsOf = ({ digits, scale }: Picture) => Math.max(digits - scale, 0);
const bitsOf = ({ digits }: Picture) => (digits <= 4 ? 16 : digits <= 9 ? 32 : 64);

function literalLoss({ first }: Literal, to: DataItem, { storage }: CheckedData): Problem | undefined {
  const lost = (what: string, advice = `Shorten it, or widen ${nameOf(to)}.`) =>
    warning('move-truncates', `${nameOf(to)} ${what}. ${advice}`);
  if (to.picture && isNumber(to)) {
    // Nearly every number that is moved is a short integer.
    if (first.type === T.Integer && first.key.length <= wholeDigitsOf(to.picture)) return undefined;
    const number = first.type !== T.Text && /^[-+]?0*(\d*)(?:[.,](\d*?)0*)?$/.exec(first.key);
    if (!number) return undefined;
    const [, whole = '', fraction = ''] = number;
    const [digits, places] = [wholeDigitsOf(to.picture), Math.max(to.picture.scale, 0)];
    const advice = `Change the number, or the PICTURE of ${nameOf(to)}.`;
    // COMP-5 holds all that its bytes can, and so does any binary item under TRUNC(BIN), which a build may set.
    const bits = bitsOf(to.picture) - Number(to.picture.signed);
    const fitsBytes = () =>
      isBinary(to) && BigInt(whole + '0'.repeat(places)) < 2n ** BigInt(bits) + BigInt(first.key.startsWith('-'));
    if (whole.length > digits && !fitsBytes())
      return lost(`has ${countOf(digits, 'digit')} before the point, so ${first.text} loses its first`, advice);
    return fraction.length > places
      ? lost(`has ${countOf(places, 'decimal place')}, so ${first.text} loses its last`, advice)
      : undefined;
  }
  const length = isText(to) ? to.picture?.positions : to.category === 'group' ? lengthOf(to, storage) : undefined;
  if (length === undefined || first.text.length <= length) return undefined;
  const isPlain = first.type === T.Text && /^["']/.test(first.text);
  if (!isPlain && first.type !== T.Integer) return undefined;
  const text = isPlain ? contentsOf(first) : first.key.replace(/^[-+]/, '');
  const cut = to.entry.clauses.JUSTIFIED ? text.slice(0, -length) : text.slice(length);
  // A rule of dashes or stars, or a run of zeros, is written long on purpose.
  if (cut.trim() === '' || /^([\W0])\1*$/.test(text)) return undefined;
  const problem = lost(`holds ${countOf(length, 'character')}, so this MOVE drops "${excerpt(cut.trimEnd())}"`);
  // Words that lose their last few letters can still be read, where a code or a key is another once it is cut.
  const isLegible = length >= 10 && cut.trim().length * 3 <= length && /\p{L}{2} +\S/u.test(text);
  return isLegible ? { ...problem, severity: 'hint' } : problem;
}

function itemLoss(from: DataItem, to: DataItem): Problem | undefined {
  if (!from.picture || !to.picture) return undefined;
  const lost = (has: number, holds: number, unit: string, end: string): Problem | undefined => {
    if (has <= holds) return undefined;
    const message = `${nameOf(from)} has ${countOf(has, unit)} and ${nameOf(to)} has ${holds}, so this MOVE can drop the ${end} ${has - holds}.`;
    return { severity: 'hint', code: 'move-may-truncate', message };
  };
  if (from.category === 'numeric' && isNumber(to)) {
    const fitsBytes =
      to.usage === 'native' &&
      to.picture.scale === 0 &&
      10 ** wholeDigitsOf(from.picture) < 2 ** (bitsOf(to.picture) - 1);
    // The PICTURE of a binary item picks its size, and says little of its values: response codes, lengths, subscripts.
    if (fitsBytes || isBinary(from)) return undefined;
    return lost(wholeDigitsOf(from.picture), wholeDigitsOf(to.picture), 'integer digit', 'first');
  }
  if (!isText(to) || !(isText(from) || (isNumber(from) && !isBinary(from)))) return undefined;
  const length = from.category === 'numeric' ? from.picture.digits : from.picture.positions;
  return lost(length, to.picture.positions, 'character', to.entry.clauses.JUSTIFIED ? 'first' : 'last');
}

/** The first loss among the items that a MOVE CORRESPONDING pairs. */
function pairLoss(from: DataItem, to: DataItem): Problem | undefined {
  const partners = candidatesOf(to);
  for (const [key, child] of candidatesOf(from)) {
    const partner = partners.get(key);
    const problem = partner && (itemLoss(child, partner) ?? pairLoss(child, partner));
    if (problem) return problem;
  }
  return undefined;
}
