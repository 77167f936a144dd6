import type { Session } from './session';

/** Keeps the keys that are pressed while a value is on its way to the extension, for the cell that comes next. */
export class TypeAhead {
  private keys: KeyboardEvent[] = [];

  constructor(private readonly session: Session) {}

  hold(event: KeyboardEvent): void {
    const grid = (event.target as Element).closest('.grid');
    const isWaiting = this.keys.length > 0;
    const isCommand = (event.ctrlKey && !event.altKey) || event.metaKey;
    if (!grid || !event.isTrusted || !(isWaiting || this.session.isEntering)) return;
    if (isCommand ? event.key !== 's' : /^F\d/.test(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    this.keys.push(event);
    if (!isWaiting) void this.replay(grid);
  }

  /** What follows a value that is refused was meant for another cell, and is dropped. */
  private async replay(grid: Element): Promise<void> {
    const { session } = this;
    for (let key = this.keys[0]; key; key = this.keys[0]) {
      if (session.isEntering) {
        if (!(await session.commit())) break;
        // The cursor moves once the value is entered.
        await new Promise((resolve) => setTimeout(resolve));
      }
      grid.dispatchEvent(new KeyboardEvent('keydown', key));
      this.keys.shift();
    }
    this.keys = [];
  }
}
