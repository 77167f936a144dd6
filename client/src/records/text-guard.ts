/** An open editor. */
export interface Shown {
  /** Of its file. */
  readonly address: string;
  readonly kind: 'records' | 'text' | 'other';
  readonly isDirty: boolean;
}

/** What is needed of VS Code, which can set only the active editor's file read-only. The record editor ignores that. */
export interface Workbench {
  all(): readonly Shown[];
  active(): Shown | undefined;
  setActiveReadOnly(isReadOnly: boolean): PromiseLike<unknown>;
  warn(message: string): void;
}

/**
 * Keeps a file read-only as text while it is in the record editor too. A text editor that saves replaces every byte
 * that is not text, and it needs no edit for that: the two share an undo history, and auto save does the rest.
 */
export class TextGuard {
  /** False where another editor became active during the change, so that it may have gone to either file. */
  private readonly locked = new Map<string, boolean>();
  private turn = Promise.resolve();

  constructor(private readonly workbench: Workbench) {}

  /** To be called whenever editors open, close or become active. */
  review(): Promise<void> {
    const done = this.turn.then(() => this.settle());
    this.turn = done.catch(() => undefined);
    return done;
  }

  private async settle(): Promise<void> {
    const { workbench, locked } = this;
    const address = workbench.active()?.address;
    if (address === undefined) return;
    const editors = workbench.all().filter((one) => one.address === address);
    const texts = editors.filter(({ kind }) => kind === 'text');
    const hasEdits = texts.some(({ isDirty }) => isDirty);
    // Text that an undo of records has changed must not be saved once the record editor is closed.
    const locks =
      texts.length > 0 && (editors.some(({ kind }) => kind === 'records') || (hasEdits && locked.get(address)));
    if (locks ? locked.get(address) : !locked.has(address)) return;
    await workbench.setActiveReadOnly(locks === true);
    const now = workbench.active()?.address;
    if (now !== address) {
      for (const unsure of [address, now]) if (unsure !== undefined) locked.set(unsure, false);
      return this.settle();
    }
    if (locks) locked.set(address, true);
    else locked.delete(address);
    if (locks && hasEdits)
      workbench.warn(
        'This file has unsaved edits as text, which could destroy its records. That tab is now read-only.',
      );
  }
}
