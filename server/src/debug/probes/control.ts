import type { Memory } from '../gdb/memory';
import { codeOf, LONGEST_TEXT, type Operation } from './gate-native';
import { MOST_PERFORMS, MOST_WATCHES, STEM_LENGTH, WORDS } from './native';

type Structure = keyof typeof WORDS;

type Words<Name extends Structure> = Record<(typeof WORDS)[Name][number], number>;

export interface Order extends Omit<Words<'order'>, 'operation' | 'number' | 'is_last'> {
  readonly operation: Operation;
  readonly number: number | bigint;
  readonly text: Buffer;
}

/** The structures of native.ts, in a program that has halted. */
export class Control {
  constructor(
    readonly memory: Memory,
    readonly address: number,
  ) {}

  read(): Promise<Words<'control'>> {
    return this.get('control', this.address);
  }

  set(name: 'level' | 'watching' | 'rewatch', value: number): Promise<void> {
    return this.put(this.address + 8 * WORDS.control.indexOf(name), [value]);
  }

  watch(number: number): Promise<Words<'watch'>> {
    return this.get('watch', this.watchAt(number));
  }

  setWatch(number: number, address: number, length: number, owner: number): Promise<void> {
    return this.put(this.watchAt(number), [address, length, owner]);
  }

  /** They lie one after another. */
  setGates(gates: readonly (readonly Order[])[]): Promise<void> {
    const bytes = gates.flatMap((gate) =>
      gate.flatMap((order, index) => {
        const words = { ...order, operation: codeOf(order.operation), is_last: Number(index === gate.length - 1) };
        return [bytesOf(WORDS.order.map((name) => words[name])), Buffer.concat([order.text], LONGEST_TEXT)];
      }),
    );
    return this.memory.write(this.watchAt(MOST_WATCHES), Buffer.concat(bytes));
  }

  async unit(address: number): Promise<{ sites: number; stem: string }> {
    const { sites } = await this.get('unit', address);
    const stem = await this.memory.read({ address: address + sizeOf('unit'), length: STEM_LENGTH });
    return { sites, stem: stem.toString('latin1').replaceAll('\0', '') };
  }

  async hits(sites: number, statement: number): Promise<number> {
    return (await this.get('site', sites + statement * sizeOf('site'))).hits;
  }

  setSite(sites: number, statement: number, due: number, gate: number): Promise<void> {
    return this.put(sites + statement * sizeOf('site') + 8 * WORDS.site.indexOf('due'), [due, gate]);
  }

  /** Its statements start with the outermost PERFORM. One that is not known is -1. */
  async frame(address: number): Promise<Words<'frame'> & { statements: number[] }> {
    const frame = await this.get('frame', address);
    const count = Math.max(0, Math.min(frame.depth + 1, MOST_PERFORMS));
    const bytes = await this.memory.read({ address: address + sizeOf('frame'), length: 4 * count });
    return { ...frame, statements: Array.from({ length: count }, (_, depth) => bytes.readInt32LE(4 * depth)) };
  }

  async slot(slots: number, number: number): Promise<number> {
    const address = await this.memory.word(slots + 16 * number);
    return (await this.memory.word(slots + 16 * number + 8)) ? this.memory.word(address) : address;
  }

  private watchAt(number: number): number {
    return this.address + sizeOf('control') + number * sizeOf('watch');
  }

  private async get<Name extends Structure>(name: Name, address: number): Promise<Words<Name>> {
    const bytes = await this.memory.read({ address, length: sizeOf(name) });
    const entries = WORDS[name].map((word, index) => [word, Number(bytes.readBigInt64LE(8 * index))]);
    return Object.fromEntries(entries) as Words<Name>;
  }

  private put(address: number, words: readonly number[]): Promise<void> {
    return this.memory.write(address, bytesOf(words));
  }
}

const sizeOf = (name: Structure) => 8 * WORDS[name].length;

const bytesOf = (words: readonly (number | bigint)[]) =>
  Buffer.from(BigInt64Array.from(words, (word) => BigInt(word)).buffer);
