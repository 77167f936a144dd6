import type { Profile } from '../../records/layout';
import { asciiTwinOf, type CodePage, codePageOf } from '../../text/code-pages/code-page';
import { tablesOf } from '../../text/code-pages/tables';
import type { Service } from '../mapping';
import { memberNamesOf } from './calling';
import { initialsOf } from './initial';
import { type Declared, recordsOf } from './record';
import { banner, cobol, comment, entry, hexEntries, hexOf, type Lines, memberOf, statement } from './source';

/** The copybook with all that depends on a code page. It is the one member that differs between the compilers. */
export function tablesCopybook(service: Service, profile: Profile): string {
  const { definition } = service;
  const { codePages } = definition;
  const host = hostPageOf(codePages.host, profile);
  const inbound = codePageOf(codePages.inbound);
  const outbound = codePageOf(codePages.outbound);
  const doubles = doublesOf(host);
  return memberOf(
    banner(
      `${memberNamesOf(definition).tables}: the translation tables of service ${definition.name}.`,
      `Requests are in ${inbound.name} and replies in ${outbound.name}. Records are in ${host.name}` +
        (profile === 'ibm' ? '.' : ', with its characters put in ASCII order for GnuCOBOL.'),
      'A character is a Unicode code point. A table that these code pages do not need has one idle entry.',
    ),
    facts(host, inbound, outbound),
    charactersByByte('CP-HOST', 'a record', host.singles),
    searched('CP-HOST-BYTE', 'The byte of each character in a record.', 3, 1, bytesOf(host)),
    searched(
      'CP-PAIR-CHARACTER',
      'The character of each double-byte code.',
      2,
      3,
      doubles.map(([character, code]) => [code, character]),
    ),
    searched('CP-HOST-PAIR', 'The double-byte code of each character.', 3, 2, preferredOf(doubles, host)),
    charactersByByte('CP-INBOUND', 'a request', asRead(inbound)),
    searched('CP-OUTBOUND-BYTE', 'The byte of each character in a reply.', 3, 1, bytesOf(outbound)),
    recordsOf(service).all.map((record) => valuesOf(record, host)),
  );
}

function hostPageOf(ccsid: number, profile: Profile): CodePage {
  return profile === 'ibm' ? codePageOf(ccsid) : asciiTwinOf(codePageOf(ccsid));
}

/** The VALUEs that hold characters which a literal cannot be trusted with. */
function valuesOf(record: Declared, host: CodePage): Lines {
  return initialsOf(record).constants.map(({ name, text }) => ['', entry(0, 1, name), hexEntries(hexIn(host, text))]);
}

type Pair = readonly [number, number];

const formOf = ({ ccsid, kind }: CodePage): string => (kind !== 'unicode' ? '1' : ccsid === 1200 ? 'W' : '8');

const hexIn = (page: Pick<CodePage, 'encode'> | undefined, text: string): string =>
  page ? Array.from(page.encode(text), (byte) => hexOf(byte, 1)).join('') : '4040';

const facts = (host: CodePage, inbound: CodePage, outbound: CodePage): string => cobol`
       01  CP-FACTS.
           05  CP-LETTER-A             PIC X VALUE X'${hexIn(host, 'A')}'.
           05  CP-SHIFT-OUT            PIC X VALUE X'0E'.
           05  CP-SHIFT-IN             PIC X VALUE X'0F'.
           05  CP-DOUBLE-SPACE         PIC XX VALUE X'${hexIn(host.doubleByte, '\u3000')}'.
           05  CP-HOST-FORM            PIC X VALUE '${host.kind === 'mixed' ? 'M' : '1'}'.
               88  CP-HOST-MIXED       VALUE 'M'.
           05  CP-INBOUND-FORM         PIC X VALUE '${formOf(inbound)}'.
               88  CP-INBOUND-UTF-8    VALUE '8'.
               88  CP-INBOUND-UTF-16   VALUE 'W'.
           05  CP-OUTBOUND-FORM        PIC X VALUE '${formOf(outbound)}'.
               88  CP-OUTBOUND-UTF-8   VALUE '8'.
               88  CP-OUTBOUND-UTF-16  VALUE 'W'.
           05  CP-INBOUND-CCSID        PIC S9(8) BINARY VALUE ${inbound.ccsid}.
           05  CP-OUTBOUND-CCSID       PIC S9(8) BINARY VALUE ${outbound.ccsid}.
`;

const NO_CHARACTER = 0xffff;

/** EBCDIC text ends its lines with NEL, which XML 1.0 does not know as white space. */
function asRead({ kind, ebcdic, singles }: CodePage): CodePage['singles'] {
  if (kind === 'unicode') return [undefined];
  return singles.map((character) => (ebcdic && character === '\u0085' ? '\n' : character));
}

function charactersByByte(name: string, place: string, singles: CodePage['singles']): Lines {
  const digits = singles.map((character) => hexOf(character?.codePointAt(0) ?? NO_CHARACTER, 2)).join('');
  return [
    '',
    comment(`The character of each byte in ${place}, or X'FFFF' for none.`),
    entry(0, 1, `${name}-CHARACTERS`),
    hexEntries(digits),
    entry(0, 1, 'FILLER', 'REDEFINES', `${name}-CHARACTERS`),
    entry(1, 5, `${name}-CHARACTER`, 'PIC XX', `OCCURS ${singles.length}`),
  ];
}

/** A table for SEARCH ALL. Its keys are big-endian, so the order of their bytes is the order of their numbers. */
function searched(name: string, purpose: string, keyBytes: number, valueBytes: number, pairs: readonly Pair[]): Lines {
  const idle: Pair = [256 ** keyBytes - 1, 0];
  const sorted = pairs.length > 0 ? pairs.toSorted(([one], [other]) => one - other) : [idle];
  const size = keyBytes + valueBytes;
  const digits = sorted.map(([key, value]) => hexOf(key, keyBytes) + hexOf(value, valueBytes)).join('');
  return [
    '',
    comment(purpose),
    entry(0, 1, `${name}S`),
    hexEntries(digits, size * Math.floor(25 / size)),
    // GnuCOBOL 3.1 never finishes compiling a table with a KEY in a record with no name.
    entry(0, 1, `${name}-TABLE`, 'REDEFINES', `${name}S`),
    statement(0, `05  ${name}-ROW`, `OCCURS ${sorted.length}`, `ASCENDING KEY ${name}-KEY`, `INDEXED BY ${name}-AT.`),
    entry(2, 10, `${name}-KEY`, `PIC X(${keyBytes})`),
    entry(2, 10, name, `PIC X(${valueBytes})`),
  ];
}

function bytesOf(page: CodePage): Pair[] {
  if (page.kind === 'unicode') return [];
  const characters = [...new Set(page.singles)].filter((character) => character !== undefined);
  return characters.map((character) => [character.codePointAt(0) ?? 0, page.encode(character)[0] ?? 0]);
}

/** Each character with a code of it. A code that stands for a letter and its accent together is left out. */
function doublesOf(page: CodePage): Pair[] {
  const pairs: Pair[] = [];
  tablesOf(page.ccsid).doubles?.characters.forEach((text, code) => {
    const character = text?.codePointAt(0);
    if (character !== undefined && String.fromCodePoint(character) === text) pairs.push([character, code]);
  });
  return pairs;
}

function preferredOf(doubles: readonly Pair[], { doubleByte }: CodePage): Pair[] {
  return doubles.filter(([character, code]) => hexIn(doubleByte, String.fromCodePoint(character)) === hexOf(code, 2));
}
