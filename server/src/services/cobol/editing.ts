import { symbolsOf } from '../../records/scalars/edited';
import type { FieldType } from '../../records/storage';
import type { Value } from '../conversion/outline';
import { perform } from './program';
import type { Declared } from './record';
import { entry, type Lines, statement } from './source';

type Edited = Extract<FieldType, { kind: 'edited' }>;

/** Edits the numbers of one field, and reads them back. The record itself declares it as text. */
export class Editor {
  private readonly name: string;

  static of({ field, source }: Value, declared: Declared): Editor | undefined {
    if (field.type?.kind !== 'edited' || source.type.base === 'string') return undefined;
    return new Editor(field.type, declared.nameOf(field));
  }

  private constructor(
    private readonly type: Edited,
    field: string,
  ) {
    this.name = `EDIT-${field.replace(/-.*/, '')}`;
  }

  get text(): string {
    return `${this.name}-TEXT`;
  }

  entries(): Lines {
    const { name, type } = this;
    const { digits, scale, positions, blankWhenZero } = type;
    const picture = hasDecimalComma(type)
      ? type.picture.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'))
      : type.picture;
    const nines = (count: number) => (count > 0 ? `9(${count})` : '');
    return [
      entry(0, 1, name, `PIC ${picture}`, ...(blankWhenZero ? ['BLANK WHEN ZERO'] : [])),
      entry(0, 1, this.text, `REDEFINES ${name}`, `PIC X(${positions})`),
      entry(0, 1, `${name}-VALUE`, `PIC S${nines(digits - scale)}V${nines(scale)}`),
      entry(0, 1, `${name}-UNITS`, `REDEFINES ${name}-VALUE`, `PIC S9(${digits})`),
    ];
  }

  /** From NUMBER-VALUE to `text`. */
  edit(depth: number): Lines {
    return [statement(depth, `MOVE NUMBER-VALUE TO ${this.name}-UNITS`), this.show(depth)];
  }

  /** From the field to NUMBER-VALUE. It holds a number if editing that gives the same again. Blanks are zero. */
  deEdit(field: readonly string[], depth: number): Lines {
    const { name, text } = this;
    const inner = depth + 1;
    return [
      statement(depth, 'MOVE 0 TO NUMBER-VALUE'),
      statement(depth, 'IF', ...field, 'NOT = SPACES'),
      statement(inner, 'MOVE', ...field, `TO ${text}`),
      this.swapMarks(inner),
      statement(inner, `MOVE ${name} TO ${name}-VALUE`),
      this.show(inner),
      statement(inner, `IF ${text} NOT =`, ...field),
      perform('FAIL-INVALID-NUMBER', inner + 1),
      statement(inner, 'END-IF'),
      statement(inner, `MOVE ${name}-UNITS TO NUMBER-VALUE`),
      statement(depth, 'END-IF'),
    ];
  }

  private show(depth: number): Lines {
    return [statement(depth, `MOVE ${this.name}-VALUE TO ${this.name}`), this.swapMarks(depth)];
  }

  private swapMarks(depth: number): Lines {
    return hasDecimalComma(this.type) && statement(depth, `INSPECT ${this.text}`, "CONVERTING '.,' TO ',.'");
  }
}

/** It is from a program with DECIMAL-POINT IS COMMA, which a converter does not have. */
function hasDecimalComma({ picture, scale }: Edited): boolean {
  const symbols = symbolsOf(picture);
  if (scale > 0 && !symbols.includes('V')) return symbols.lastIndexOf(',') > symbols.lastIndexOf('.');
  return /\..*[9Z*]/.test(picture) || (symbols.includes('V') && symbols.includes('.'));
}
