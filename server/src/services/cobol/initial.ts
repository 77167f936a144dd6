import { initialOf } from '../../cobol/record-values';
import type { RecordField } from '../../cobol/records';
import { type Initial, initialBytes } from '../../records/initial';
import { alternativesIn } from '../../records/plan';
import { codePageOf } from '../../text/code-pages/code-page';
import { outlineOf, placesOf } from '../conversion/outline';
import { spelled } from './parts/characters';
import { type Counter, type Declared } from './record';
import { comment, hexOf, type Lines, LITERAL_SIZE, paragraph, piecesOf, quoted, statement } from './source';

export interface Initials {
  /**
   * `Q-FILL-TABLES` sets the counters of record Q to their maxima, and `Q-SET-COUNTERS` to COUNTED. `Q-INITIALIZE` gives
   * each field its VALUE, or else what INITIALIZE would, for tables as long as COUNTED says.
   */
  readonly paragraphs: Lines;
  /** Text that the tables copybook must hold. */
  readonly constants: readonly { readonly name: string; readonly text: string }[];
}

/** The statements are spelled out, since INITIALIZE passes over FILLER and redefinitions, and refuses DEPENDING ON. */
export function initialsOf(declared: Declared): Initials {
  const initials = known.get(declared) ?? plannedFor(declared);
  known.set(declared, initials);
  return initials;
}

const known = new WeakMap<Declared, Initials>();

function plannedFor(declared: Declared): Initials {
  const { letter, record, counters } = declared;
  const plan = new Plan(declared);
  const moves = plan.statementsFor(record, 0);
  const setting = (source: (counter: Counter) => string) =>
    counters.map((counter) => statement(0, 'MOVE', source(counter), 'TO', declared.nameOf(counter.field)));
  const perform = (name: string) => counters.length > 0 && statement(0, `PERFORM ${letter}-${name}`);
  const paragraphs = [
    comment('Gives each field its VALUE, or else zero or blanks.'),
    paragraph(
      `${letter}-INITIALIZE`,
      perform('FILL-TABLES'),
      statement(0, 'MOVE SPACES TO', declared.nameOf(record)),
      perform('SET-COUNTERS'),
      moves,
    ),
    counters.length > 0 && [
      paragraph(
        `${letter}-FILL-TABLES`,
        setting(({ max }) => String(max)),
      ),
      paragraph(
        `${letter}-SET-COUNTERS`,
        setting(({ number }) => `COUNTED(${number})`),
      ),
    ],
  ];
  return { paragraphs, constants: plan.constants };
}

/** What a counter holds when no message sets it. */
export function initialCountOf({ field, max }: Counter): number {
  const initial = initialOf(field);
  return initial?.kind === 'number' ? Math.max(0, Math.min(Number(initial.value.toString()), max)) : 0;
}

/** Statements that leave the record with its initial values and every table at its maximum. */
export function fullInitialization({ letter, counters }: Declared, depth: number): Lines {
  return [
    counters.map(({ number, max }) => statement(depth, `MOVE ${max} TO COUNTED(${number})`)),
    statement(depth, `PERFORM ${letter}-INITIALIZE`),
  ];
}

class Plan {
  readonly constants: { name: string; text: string }[] = [];
  private readonly inMessage: ReadonlySet<RecordField>;

  constructor(private readonly declared: Declared) {
    this.inMessage = new Set(placesOf(outlineOf(declared.mapping)).flatMap(({ field }) => declared.lineOf(field)));
  }

  /** For storage that holds blanks already, unless `clears`. */
  statementsFor(field: RecordField, depth: number, clears = false): string[] {
    const { declared } = this;
    if (declared.counters.some((counter) => counter.field === field)) return [];
    const inner = field.occurs ? depth + 1 : depth;
    const body = [
      ...(clears && !field.type ? this.move('SPACES', field, inner) : []),
      ...this.occurrence(field, inner, clears),
    ];
    if (!field.occurs || body.length === 0) return body;
    const subscript = `SUB-${declared.dimensionsOf(field)}`;
    const counter = declared.counterOf(field);
    const last = counter ? `COUNTED(${counter.number})` : field.occurs.max;
    return [
      ...statement(depth, `PERFORM VARYING ${subscript} FROM 1 BY 1`, `UNTIL ${subscript} > ${last}`),
      ...body,
      ...statement(depth, 'END-PERFORM'),
    ];
  }

  private occurrence(field: RecordField, depth: number, clears: boolean): string[] {
    const initial = initialOf(field);
    if (!field.type && !initial) return this.children(field, depth);
    const number = numberFor(field, initial);
    if (number !== undefined) return this.move(number, field, depth);
    if (field.type?.kind === 'address') {
      return field.type.index ? [] : statement(depth, 'SET', ...this.declared.referenceTo(field), 'TO NULL');
    }
    const holdsCounter = this.declared.counters.some((counter) => this.declared.lineOf(counter.field).includes(field));
    return [
      ...(clears && field.type ? this.move('SPACES', field, depth) : []),
      ...this.text(field, initial, depth),
      ...(holdsCounter ? statement(depth, `PERFORM ${this.declared.letter}-SET-COUNTERS`) : []),
    ];
  }

  private children(group: RecordField, depth: number): string[] {
    return alternativesIn(group).flatMap(([original, ...others]) => {
      const chosen = others.find((other) => this.inMessage.has(other));
      return [
        ...this.statementsFor(original, depth),
        ...(chosen && !hasValue(original) ? this.statementsFor(chosen, depth, true) : []),
      ];
    });
  }

  private text(field: RecordField, initial: Initial | undefined, depth: number): string[] {
    const { type } = field;
    const isSingle =
      type?.kind === 'text' ? type.encoding === 'single' : !(type && 'national' in type && type.national);
    if (type?.kind === 'text' && isSingle && !type.picture && !initial) return [];
    const codePage = codePageOf(this.declared.hostCodePage);
    const bytes = initialBytes(field, { profile: 'ibm', codePage }, { initialOf });
    if (!isSingle || initial?.kind === 'bytes') {
      const given =
        initial?.kind === 'bytes' && isSingle && !initial.all ? bytes.subarray(0, initial.bytes.length) : bytes;
      const digits = Array.from(given, (byte) => hexOf(byte, 1)).join('');
      const unit = given === bytes ? /^((?:..){1,4}?)\1*$/.exec(digits)?.[1] : undefined;
      if (unit) return this.move(`ALL X'${unit}'`, field, depth);
      return this.pieces(piecesOf(digits), (piece) => [`X'${piece}'`, piece.length / 2], field, depth);
    }
    const whole = codePage.decode(bytes);
    const text = whole.replace(/(?<! ) +$/, '');
    if (text === '') return [];
    if (!Array.from(text).every((character) => character === ' ' || spelled(character) === character)) {
      const name = `CP-${this.declared.nameOf(field)}`.slice(0, 30).replace(/-+$/, '');
      this.constants.push({ name, text });
      return this.move(name, field, depth);
    }
    if (text.length > 1 && whole === text.charAt(0).repeat(whole.length))
      return this.move(`ALL ${quoted(text.charAt(0))}`, field, depth);
    return this.pieces(piecesOf(text, LITERAL_SIZE), (piece) => [quoted(piece), piece.length], field, depth);
  }

  private pieces(
    pieces: string[],
    literalOf: (piece: string) => [string, number],
    field: RecordField,
    depth: number,
  ): string[] {
    let at = 1;
    return pieces.flatMap((piece) => {
      const [literal, size] = literalOf(piece);
      at += size;
      return this.move(literal, field, depth, pieces.length === 1 ? undefined : `(${at - size}:${size})`);
    });
  }

  private move(source: string, field: RecordField, depth: number, modifier?: string): string[] {
    return statement(depth, 'MOVE', source, 'TO', ...this.declared.referenceTo(field), ...(modifier ? [modifier] : []));
  }
}

const hasValue = (field: RecordField): boolean => initialOf(field) !== undefined || field.children.some(hasValue);

/** The literal that starts a numeric field off, which is declared with no point. */
function numberFor({ type }: RecordField, initial: Initial | undefined): string | undefined {
  if (!type || type.kind === 'text' || type.kind === 'edited' || type.kind === 'address' || type.kind === 'bits')
    return undefined;
  if (initial?.kind !== 'number') return 'ZERO';
  if (type.kind !== 'float') return String(initial.value.unitsAt(type.scale) ?? 0);
  return Number(initial.value.toString())
    .toExponential(15)
    .replace(/(?<=\.\d+?)0*e/, 'E');
}
