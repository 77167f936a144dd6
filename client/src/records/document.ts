import type { Framing } from '../../../server/src/records/framing';
import { Content, inverseOf, type Splice } from './content';
import { isUnchanged, type Store, type Stored } from './stored';

/** One step of the undo history. It is in bytes, so it holds whatever layout is chosen later. */
export interface Edit {
  readonly label: string;
  readonly splices: readonly Splice[];
  /** What the file was read as. In that framing, `added` records came at the number `record`, or went if it is negative. */
  readonly framing: Framing;
  readonly record: number;
  readonly added: number;
}

export interface Undoable {
  readonly label: string;
  undo(): Promise<void>;
  redo(): Promise<void>;
}

/** `saved` leaves the bytes as they were, and `reloaded` may change all of them. */
export type Change = Edit | 'saved' | 'reloaded';

/** By then VS Code has heard that a save has ended. */
const SETTLE_MS = 250;

/** A file of records with its unsaved edits. */
export class RecordDocument {
  onChange: ((change: Change) => void) | undefined;
  /** Edits from before other bytes were loaded must not be undone in them. */
  private generation = 0;
  /** Saves and reads, which take turns. */
  private transfers = Promise.resolve();
  private underWay = 0;
  /** Steps since the last save or read, less those undone. VS Code takes a file for saved when this is 0. */
  private steps = 0;
  /** No number of steps leads to what is stored. */
  private isAstray: boolean;

  /** `onEdit` without a step says that the file is unsaved until it is saved or reverted, whatever is undone. */
  constructor(
    readonly store: Store,
    public content: Content,
    private readonly onEdit: (step?: Undoable) => void,
  ) {
    const { pieces, stored, size } = content;
    this.isAstray = pieces.length > 1 || pieces[0] instanceof Uint8Array || size !== stored.size;
  }

  get isEdited(): boolean {
    return this.steps !== 0 || this.isAstray;
  }

  edit(edit: Edit): void {
    const { readOnly } = this.content.stored;
    if (readOnly !== undefined) throw new Error(readOnly);
    // VS Code would count it among the saved edits.
    if (this.underWay > 0) throw new Error(`${this.store.name} is being saved or read. Try again in a moment.`);
    const { generation } = this;
    const again = (step: Edit, steps: number) => async () => {
      const isLate = this.underWay > 0;
      await this.transfers;
      this.steps += steps;
      // VS Code takes a step during a save for saved.
      this.isAstray ||= isLate;
      if (isLate) setTimeout(() => this.onEdit(), SETTLE_MS);
      if (generation === this.generation && this.content.holds(step.splices[0])) this.apply(step);
    };
    this.apply(edit);
    // An edit after an undo past the save takes the saved step's place.
    this.isAstray ||= this.steps < 0;
    this.steps++;
    if (this.isAstray) this.onEdit();
    const inverse = { ...edit, splices: edit.splices.toReversed().map(inverseOf), added: -edit.added };
    this.onEdit({ label: edit.label, undo: again(inverse, -1), redo: again(edit, 1) });
  }

  /** The edits stay if it fails. `over` is a version that has stood in the way, and is to be overwritten. */
  save(signal?: AbortSignal, over?: Stored): Promise<void> {
    return this.alone(async () => {
      const { content } = this;
      if (content.stored.readOnly !== undefined) throw new Error(content.stored.readOnly);
      this.settle(await this.store.save(content.chunks(), over ?? content.stored, signal), 'saved');
    });
  }

  /** The edits go even if the file cannot be read, since VS Code shows it as saved without waiting. */
  revert(signal?: AbortSignal): Promise<void> {
    return this.alone(async () => {
      let { stored } = this.content;
      try {
        stored = await this.store.open(signal);
      } finally {
        if (this.isAstray || !isUnchanged(stored, this.content.stored)) this.generation++;
        this.settle(stored, 'reloaded');
      }
    });
  }

  private settle(stored: Stored, change: Change): void {
    [this.content, this.steps, this.isAstray] = [new Content(stored), 0, false];
    this.onChange?.(change);
  }

  private async alone(work: () => Promise<void>): Promise<void> {
    const done = this.transfers.then(work);
    this.transfers = done.catch(() => undefined);
    this.underWay++;
    await done.finally(() => this.underWay--);
  }

  private apply(edit: Edit): void {
    this.content = edit.splices.reduce((content, splice) => content.with(splice), this.content);
    this.onChange?.(edit);
  }
}
