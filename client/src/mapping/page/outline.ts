import type { TreeRow } from '../../../../server/src/protocol/mapping';

export interface Branch<Row> {
  readonly row: Row;
  readonly parent: Branch<Row> | undefined;
  readonly children: Branch<Row>[];
}

/** One tree of the editor: which of its rows are shown, and where its cursor is. All of that outlasts new rows. */
export class Outline<Row extends TreeRow> {
  shown: Branch<Row>[] = [];
  private branches = new Map<string, Branch<Row>>();
  private places = new Map<Branch<Row>, number>();
  private readonly closed = new Set<string>();
  private wanted = '';
  private cursorPath: string | undefined;

  set rows(rows: readonly Row[]) {
    const stack: Branch<Row>[] = [];
    this.branches = new Map();
    for (const row of rows) {
      const branch = { row, parent: stack[row.depth - 1], children: [] };
      branch.parent?.children.push(branch);
      stack[row.depth] = branch;
      this.branches.set(row.path, branch);
    }
    this.list();
  }

  get filter(): string {
    return this.wanted;
  }

  /** Keeps the rows that have it in their names, with all above and below them. */
  set filter(text: string) {
    this.wanted = text;
    this.list();
  }

  get cursor(): Branch<Row> | undefined {
    return this.shown[this.placeOf(this.cursorPath) ?? 0];
  }

  rowAt(path: string | undefined): Row | undefined {
    return path === undefined ? undefined : this.branches.get(path)?.row;
  }

  /** Where a row is shown, or else the closed group that it is in. */
  placeOf(path: string | undefined): number | undefined {
    let branch = path === undefined ? undefined : this.branches.get(path);
    while (branch && !this.places.has(branch) && !this.isFiltered) branch = branch.parent;
    return branch && this.places.get(branch);
  }

  isOpen({ row, children }: Branch<Row>): boolean {
    return children.length > 0 && (this.isFiltered || !this.closed.has(row.path));
  }

  toggle({ row: { path } }: Branch<Row>): void {
    if (!this.closed.delete(path)) this.closed.add(path);
    this.list();
  }

  /** Opens what hides the row, and drops a filter that does. */
  moveTo(path: string): void {
    const branch = this.branches.get(path);
    if (!branch) return;
    this.cursorPath = path;
    if (this.places.has(branch)) return;
    for (let group = branch.parent; group; group = group.parent) this.closed.delete(group.row.path);
    this.filter = '';
  }

  /** Does what a key does in a tree. False if it is no such key. */
  press(key: string, page: number): boolean {
    const { cursor, shown } = this;
    if (!cursor) return false;
    const isOpen = this.isOpen(cursor);
    if (key === (isOpen ? 'ArrowLeft' : 'ArrowRight') && cursor.children.length > 0 && !this.isFiltered) {
      this.toggle(cursor);
      return true;
    }
    const at = this.places.get(cursor) ?? 0;
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      ArrowRight: Number(isOpen),
      ArrowLeft: (this.placeOf(cursor.parent?.row.path) ?? at) - at,
      PageDown: page,
      PageUp: -page,
      Home: -Infinity,
      End: Infinity,
    };
    const step = steps[key];
    if (step !== undefined) this.cursorPath = shown[Math.max(0, Math.min(at + step, shown.length - 1))]?.row.path;
    return step !== undefined;
  }

  private get isFiltered(): boolean {
    return this.wanted.trim() !== '';
  }

  private list(): void {
    const wanted = this.wanted.trim().toUpperCase();
    const listed = (branch: Branch<Row>, isInMatch: boolean): Branch<Row>[] => {
      const isMatch = isInMatch || branch.row.name.toUpperCase().includes(wanted);
      const children = this.isOpen(branch) ? branch.children : [];
      const below = children.flatMap((child) => listed(child, isMatch && branch.parent !== undefined));
      return isMatch || below.length > 0 ? [branch, ...below] : [];
    };
    const [root] = this.branches.values();
    this.shown = root ? listed(root, false) : [];
    this.places = new Map(this.shown.map((branch, index) => [branch, index]));
  }
}
