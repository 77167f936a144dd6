import type { Choice } from './calls';

/** The part of VS Code's `Memento` that is needed. */
interface Memory {
  get(key: string): unknown;
  update(key: string, value: unknown): PromiseLike<void>;
}

interface Remembered {
  readonly version: number;
  /** By the address of the data, the latest last. */
  readonly files: readonly (readonly [string, Choice])[];
}

const KEY = 'ferrite.records.choices';
const MOST_FILES = 500;

/** Remembers how each file was last read. */
export class Choices {
  constructor(private readonly memory: Memory) {}

  of(address: string): Choice | undefined {
    return this.all().find(([other]) => other === keyOf(address))?.[1];
  }

  async remember(address: string, choice: Choice): Promise<void> {
    const others = this.all().filter(([other]) => other !== keyOf(address));
    const files = [...others, [keyOf(address), choice] as const].slice(-MOST_FILES);
    await this.memory.update(KEY, { version: 1, files } satisfies Remembered);
  }

  private all(): Remembered['files'] {
    const stored = this.memory.get(KEY) as Remembered | undefined;
    return stored?.version === 1 ? stored.files : [];
  }
}

/** The generations of a data set share one choice. */
const keyOf = (address: string): string => address.replace(/\.G\d{4}V\d\d$/, '');
