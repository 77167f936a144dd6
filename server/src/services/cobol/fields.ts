import { Decimal } from '../../records/decimal';
import {
  looseStepsOf,
  type Node,
  type Place,
  type PlacedFlag,
  presenceSignsOf,
  resetsOf,
  type Sign,
  signsOf,
  type Step,
  type Value,
} from '../conversion/outline';
import { Editor } from './editing';
import { isText } from './elements';
import { perform } from './program';
import type { Counter, Declared } from './record';
import { type Lines, quoted, statement } from './source';

/** All are for a WHEN of `dispatch`. */
const DEPTH = 2;

const line = (...words: readonly string[]): string[] => statement(DEPTH, ...words);

const doIf = (condition: readonly string[], ...words: readonly string[]): Lines => [
  line('IF', ...condition),
  statement(DEPTH + 1, ...words),
  line('END-IF'),
];

const subscriptOf = ({ subscript }: Pick<Step, 'subscript'>): string =>
  typeof subscript === 'number' ? String(subscript) : `SUB-${subscript.dimension}`;

const floatOf = (bytes: number): string => (bytes === 4 ? 'SHORT-FLOAT' : 'LONG-FLOAT');

/** The statements that name the fields of a record. Each gives nothing for a node that needs none. */
export class Fields {
  constructor(
    private readonly declared: Declared,
    /** The counters that the repeats of the message set. */
    private readonly counted: ReadonlySet<Place['field']>,
  ) {}

  /** For STORE-VALUE. */
  store(value: Value): Lines {
    const { type, length } = value.field;
    const counter = this.declared.counterFor(value.field);
    if (this.counted.has(value.field)) return line('CONTINUE');
    if (counter) return storeCount(counter);
    const from = (source: string) => this.move(source, value);
    if (isText(value)) return [from(`VALUE-TEXT(1:${length})`), value.length && this.move('VALUE-SIZE', value.length)];
    if (type?.kind === 'float') return [perform('END-FLOAT', DEPTH), from(floatOf(type.bytes))];
    const editor = Editor.of(value, this.declared);
    if (editor) return [editor.edit(DEPTH), from(editor.text)];
    const isNative = type?.kind === 'binary' && type.native;
    return [
      from('NUMBER-VALUE'),
      isNative && [line('MOVE', ...this.wordsOf(value), 'TO NUMBER-KEPT'), perform('CHECK-NUMBER-KEPT', DEPTH)],
    ];
  }

  /** For MARK-OCCURRENCE. */
  mark(node: Node): Lines[] {
    const { flags, counters } = resetsOf(node);
    const { flag, nil, counter } = node;
    const resets = [
      ...flags.map((one) => this.move(literalOf(one, one.off), one)),
      ...counters.map((one) => this.move('0', one)),
    ];
    return [
      ...new Map(resets.map((lines) => [String(lines), lines])).values(),
      flag && this.move(literalOf(flag, flag.on), flag),
      counter && !node.isDepending && this.move('SEEN(ELEMENT)', counter),
      typeof nil === 'object' && [line('IF TAG-NIL'), this.move(literalOf(nil, nil.on), nil, 1), line('END-IF')],
    ].filter(Boolean);
  }

  /** For FETCH-VALUE. */
  fetch(value: Value): Lines {
    const { type, length } = value.field;
    const field = this.wordsOf(value);
    const to = (target: string) => line('MOVE', ...field, `TO ${target}`);
    const reaches = this.countsOf(value).map(([counted, subscript]) =>
      doIf([counted, `< ${subscript}`], 'PERFORM FAIL-TOO-FEW'),
    );
    if (isText(value)) {
      const size = value.length && this.take(value.length, length, 'VALUE-SIZE', 'FAIL-BAD-LENGTH-FIELD');
      return [reaches, to(`VALUE-TEXT(1:${length})`), size];
    }
    if (type?.kind === 'float') return [reaches, to(floatOf(type.bytes)), perform('WRITE-FLOAT', DEPTH)];
    const editor = Editor.of(value, this.declared);
    if (editor) return [reaches, editor.deEdit(field, DEPTH)];
    return [
      reaches,
      type?.kind !== 'binary' && doIf([...field, 'IS NOT NUMERIC'], 'PERFORM FAIL-INVALID-NUMBER'),
      to('NUMBER-VALUE'),
    ];
  }

  /** For FIND-OCCURRENCES, which is given the most that there may be. */
  count(node: Node): Lines[] {
    const { flag, counter, presence } = node;
    const tests = [
      ...node.conditions.map(({ object, occurrence }) => [this.countedOf(object), `>= ${occurrence}`]),
      ...(flag ? [this.anyOf([flag])] : []),
      ...(presence === 'filled' && !counter ? [this.anyOf(presenceSignsOf(node))] : []),
    ];
    return [
      ...tests.map((test) => doIf(['NOT', ...bracketed(test)], 'MOVE 0 TO OCCURRENCES')),
      counter &&
        !node.isDepending && [
          line('IF OCCURRENCES > 0'),
          this.take(counter, node.max, 'OCCURRENCES', 'REFUSE-COUNTER', 1),
          line('END-IF'),
        ],
    ].filter(Boolean);
  }

  /** For TEST-OCCURRENCE. */
  test(node: Node): Lines[] {
    const { nil } = node;
    const isEmpty = () => ['NOT', ...bracketed(this.anyOf(signsOf(node)))];
    return [
      nil && doIf(nil === 'empty' ? isEmpty() : this.anyOf([nil]), 'SET OCCURRENCE-NIL TO TRUE'),
      node.skipsEmpty && doIf([`SEEN(ELEMENT) > ${node.min}`, 'AND', ...isEmpty()], 'SET OCCURRENCE-LEFT-OUT TO TRUE'),
    ].filter(Boolean);
  }

  private wordsOf({ field, steps }: Place): string[] {
    return this.declared.referenceTo(field, steps.map(subscriptOf));
  }

  private countedOf(object: Place['field']): string {
    return `COUNTED(${this.declared.counterFor(object)?.number ?? 0})`;
  }

  private countsOf(place: Place): [counted: string, subscript: string][] {
    return looseStepsOf(place).map((step) => [this.countedOf(step.object), subscriptOf(step)]);
  }

  private move(source: string, place: Place, deeper = 0): Lines {
    return [
      this.countsOf(place).map(([counted, subscript]) =>
        doIf([counted, `< ${subscript}`], `MOVE ${subscript}`, `TO ${counted}`),
      ),
      statement(DEPTH + deeper, `MOVE ${source}`, 'TO', ...this.wordsOf(place)),
    ];
  }

  /** Moves a whole number that must be from 0 to `most`. */
  private take(place: Place, most: number, target: string, refusal: string, deeper = 0): Lines {
    const field = this.wordsOf(place);
    const depth = DEPTH + deeper;
    const invalid = place.field.type?.kind === 'binary' ? [] : [...field, 'IS NOT NUMERIC', 'OR'];
    return [
      statement(depth, 'IF', ...invalid, ...field, '< 0', 'OR', ...field, `> ${most}`),
      perform(refusal, depth + 1),
      statement(depth, 'END-IF'),
      statement(depth, 'MOVE', ...field, `TO ${target}`),
    ];
  }

  private anyOf(signs: readonly Sign[]): string[] {
    if (signs.length === 0) return ['ELEMENT = 0'];
    return signs.flatMap((sign, index) => {
      const words = this.conditionOf(sign);
      return signs.length === 1 ? words : [...(index > 0 ? ['OR'] : []), ...bracketed(words)];
    });
  }

  private conditionOf(sign: Sign): string[] {
    const field = this.wordsOf(sign);
    const { type } = sign.field;
    const isDecimal = type?.kind === 'zoned' || type?.kind === 'packed';
    const isNumber = isDecimal || type?.kind === 'binary' || type?.kind === 'float';
    const values = isNumber ? ['NOT = 0'] : [`NOT = ${blanksOf(sign)}`, 'NOT = LOW-VALUES'];
    const tests = [
      ...this.countsOf(sign).map(([counted, subscript]) => [counted, `>= ${subscript}`]),
      ...(isDecimal ? [[...field, 'IS NUMERIC']] : []),
      ...('on' in sign ? [`= ${literalOf(sign, sign.on)}`] : values).map((test) => [...field, test]),
    ];
    return tests.flatMap((test, index) => (index > 0 ? ['AND', ...test] : test));
  }
}

function bracketed(words: readonly string[]): string[] {
  return words.map((word, index) => `${index === 0 ? '(' : ''}${word}${index === words.length - 1 ? ')' : ''}`);
}

function blanksOf({ field: { type } }: Place): string {
  const encoding = type?.kind === 'text' ? type.encoding : type?.kind === 'edited' && type.national && 'national';
  return { single: 'SPACES', national: "ALL X'0020'", dbcs: "ALL X'40'", 'utf-8': "ALL X'20'" }[encoding || 'single'];
}

/** Numbers are declared with no point. */
function literalOf({ field: { type } }: PlacedFlag, text: string): string {
  if (type?.kind === 'text' || type?.kind === 'edited') return text.trim() === '' ? 'SPACES' : quoted(text);
  return String(Decimal.parse(text)?.unitsAt(type && 'scale' in type ? type.scale : 0) ?? 0);
}

/** For a counter whose tables no repeat runs through. */
const storeCount = ({ number, max }: Counter): Lines => [
  doIf([`NUMBER-VALUE < 0 OR NUMBER-VALUE > ${max}`], 'PERFORM FAIL-OUT-OF-RANGE'),
  line(`MOVE NUMBER-VALUE TO COUNTED(${number})`),
];
