import type { Framing } from '../../../server/src/records/framing';
import { Content, inverseOf, type Splice } from './content';
import type { Store, Stored } from './stored';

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

const nothing = () => Promise.resolve();

/** A file of records with its unsaved edits. */
export class RecordDocument {
  onChange: ((change: Change) => void) | undefined;
  /** Edits from before other bytes were loaded must not be undone in them. */
  private generation = 0;
  /** Saves and reads, which take turns. */
  private transfers = Promise.resolve();
  private underWay = 0;

  constructor(
    readonly store: Store,
    public content: Content,
    private readonly onEdit: (edit: Undoable) => void,
  ) {}

  /** Since it was opened or saved, even if all was undone. */
  get isEdited(): boolean {
    const { pieces, stored, size } = this.content;
    return pieces.length > 1 || pieces[0] instanceof Uint8Array || size !== stored.size;
  }

  edit(edit: Edit): void {
    const { readOnly } = this.content.stored;
    if (readOnly !== undefined) throw new Error(readOnly);
    // VS Code would count it among the saved edits.
    if (this.underWay > 0) throw new Error(`${this.store.name} is being saved or read. Try again in a moment.`);
    const { generation } = this;
    const again = (step: Edit) => async () => {
      const isLate = this.underWay > 0;
      await this.transfers;
      // VS Code takes a step during a save for saved, so a step that does nothing marks the file as edited again.
      if (isLate) setTimeout(() => this.onEdit({ label: edit.label, undo: nothing, redo: nothing }), SETTLE_MS);
      if (generation === this.generation && this.content.holds(step.splices[0])) this.apply(step);
    };
    this.apply(edit);
    const inverse = { ...edit, splices: edit.splices.toReversed().map(inverseOf), added: -edit.added };
    this.onEdit({ label: edit.label, undo: again(inverse), redo: again(edit) });
  }

  /** The edits stay if it fails. `over` is a version that has stood in the way, and is to be overwritten. */
  save(signal?: AbortSignal, over?: Stored): Promise<void> {
    return this.alone(async () => {
      const { content } = this;
      if (content.stored.readOnly !== undefined) throw new Error(content.stored.readOnly);
      this.content = new Content(await this.store.save(content.chunks(), over ?? content.stored, signal));
      this.onChange?.('saved');
    });
  }

  revert(signal?: AbortSignal): Promise<void> {
    return this.alone(async () => {
      const stored = await this.store.open(signal);
      if (stored.stamp !== this.content.stored.stamp) this.generation++;
      this.content = new Content(stored);
      this.onChange?.('reloaded');
    });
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
