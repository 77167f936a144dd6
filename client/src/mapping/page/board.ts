import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import { live } from 'lit/directives/live.js';
import { repeat } from 'lit/directives/repeat.js';
import type { MappingChange, MessageView, NodeRow, RecordRow } from '../../../../server/src/protocol/mapping';
import { PageElement } from '../../ui/page/element';
import { icon } from '../../ui/page/icons';
import { fieldCaption, nodeCaption, severitiesOf, type Severity, sourcesOf } from './captions';
import { followDrag, type Point } from './drag';
import { GUTTER, type Line, linesOf, ROW } from './lines';
import { type Branch, Outline } from './outline';

export type Tree = 'contract' | 'record';

/** A row of either tree. */
export interface End {
  readonly tree: Tree;
  readonly path: string;
}

const otherThan = (tree: Tree): Tree => (tree === 'contract' ? 'record' : 'contract');

/** The two trees, and the lines between them. Only what is in sight is in the document. */
class MappingBoard extends PageElement {
  static override properties = { message: {}, selected: {}, recordChooser: {}, onSelect: {}, onChange: {} };
  declare message: MessageView;
  declare selected: End | undefined;
  declare recordChooser: unknown;
  declare onSelect: (end: End) => void;
  declare onChange: (change: MappingChange) => void;

  private readonly outlines = { contract: new Outline<NodeRow>(), record: new Outline<RecordRow>() };
  private severities = new Map<string | undefined, Severity>();
  private sources = new Map<string, NodeRow[]>();
  /** The row that a link is being drawn from, by pointer or by keyboard. */
  private held: End | undefined;
  private drag: { from: Point; to: Point; over: End | undefined } | undefined;
  private readonly resizes = new ResizeObserver(() => this.requestUpdate());

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  /** Selects a row, and brings it and the other end of its link into sight. */
  async show(end: End): Promise<void> {
    const { tree, path } = end;
    const partner = tree === 'contract' ? this.outlines.contract.rowAt(path)?.field : this.sources.get(path)?.[0]?.path;
    const other = this.outlines[otherThan(tree)];
    // A filter is kept, since the user is looking for something there.
    const follows = partner !== undefined && !this.held && other.filter === '';
    this.outlines[tree].moveTo(path);
    if (follows) other.moveTo(partner);
    this.onSelect(end);
    this.requestUpdate();
    await this.updateComplete;
    this.scrollToCursor(tree);
    if (follows) this.scrollToCursor(otherThan(tree));
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has('message')) return;
    const { nodes, fields, findings } = this.message;
    this.outlines.contract.rows = nodes;
    this.outlines.record.rows = fields;
    this.severities = severitiesOf(findings);
    this.sources = sourcesOf(nodes);
  }

  protected override render(): unknown {
    const { drag, held } = this;
    const heldName = held && this.outlines[held.tree].rowAt(held.path)?.name;
    return html`<div class="row board-head">
        <h2>Contract</h2>
        <span class="spacer"></span>${this.filterBox('contract')}
      </div>
      <span></span>
      <div class="row board-head">${this.recordChooser}<span class="spacer"></span>${this.filterBox('record')}</div>
      ${this.renderTree('contract')}
      <svg class="gutter" width=${GUTTER} aria-hidden="true">
        ${linesOf(this.lines(), this.message.side, this.scroller('contract')?.clientHeight ?? screen.height)}
      </svg>
      ${this.renderTree('record')}
      <p id="board-help" class="hint board-help" role="status">
        ${
          heldName === undefined || drag
            ? 'Drag a row to the other side, or press Enter on one and then on the other. Delete removes a link.'
            : `Choose what to link ${heldName} to, and press Enter. Escape cancels.`
        }
      </p>
      ${
        drag
          ? html`<svg class="band"><path d="M${drag.from.x} ${drag.from.y}L${drag.to.x} ${drag.to.y}" /></svg>`
          : nothing
      }`;
  }

  private filterBox(tree: Tree): TemplateResult {
    const outline = this.outlines[tree];
    const onInput = ({ target }: Event) => {
      outline.filter = (target as HTMLInputElement).value;
      this.scroller(tree)?.scrollTo(0, 0);
      this.requestUpdate();
    };
    return html`<input
      type="text"
      class="filter"
      placeholder="Filter by name"
      aria-label="Filter the ${tree} by name"
      spellcheck="false"
      .value=${live(outline.filter)}
      @input=${onInput}
      @keydown=${({ key }: KeyboardEvent) => (key === 'ArrowDown' || key === 'Enter') && this.scroller(tree)?.focus()}
    />`;
  }

  private renderTree(tree: Tree): TemplateResult {
    const outline: Outline<NodeRow> | Outline<RecordRow> = this.outlines[tree];
    const shown: readonly Branch<NodeRow | RecordRow>[] = outline.shown;
    const cursor = outline.placeOf(outline.cursor?.row.path);
    const first = Math.max(Math.floor((this.scroller(tree)?.scrollTop ?? 0) / ROW) - 10, 0);
    const last = first + Math.ceil(innerHeight / ROW) + 20;
    const inSight = [...shown.entries()].filter(([index]) => (index >= first && index <= last) || index === cursor);
    return html`<div
      class="pane ${tree}"
      role="tree"
      tabindex="0"
      aria-label=${tree === 'contract' ? 'Contract' : 'Record'}
      aria-describedby="board-help"
      aria-activedescendant=${cursor === undefined ? nothing : `${tree}-${cursor}`}
      @scroll=${() => this.requestUpdate()}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, tree)}
    >
      <div class="pane-rows" role="none" .style=${`height: ${shown.length * ROW}px`}>
        ${repeat(
          inSight,
          ([, { row }]) => row.path,
          ([index, branch]) => this.renderRow(tree, branch, index, index === cursor),
        )}
      </div>
      ${shown.length === 0 && outline.filter ? html`<p class="hint pane-empty">Nothing has that in its name.</p>` : nothing}
    </div>`;
  }

  private renderRow(tree: Tree, branch: Branch<NodeRow | RecordRow>, index: number, isCursor: boolean): TemplateResult {
    const { row, parent, children } = branch;
    const { path, name, type, depth } = row;
    const outline = this.outlines[tree] as Outline<typeof row>;
    const is = (end: End | undefined) => end?.tree === tree && end.path === path;
    const isNode = 'kind' in row;
    const caption = isNode ? nodeCaption(row) : fieldCaption(row);
    const severity = isNode ? this.severities.get(path) : undefined;
    const partners = isNode
      ? row.link?.field
      : this.sources
          .get(path)
          ?.map((node) => node.path)
          .join(' and ');
    const spoken = [name, type, partners === undefined ? 'no link' : `linked to ${partners}`, caption, severity];
    const classes = {
      'pane-row': true,
      cursor: isCursor,
      selected: is(this.selected),
      held: is(this.held),
      target: is(this.drag?.over),
      structural: isNode && (row.kind === 'group' || row.kind === 'omitted'),
    };
    const onClick = ({ target }: MouseEvent) => {
      const isTwistie = (target as Element).closest('.twistie') !== null && children.length > 0;
      if (isTwistie) outline.toggle(branch);
      if (!isTwistie && this.held && this.held.tree !== tree) this.connect(this.held, { tree, path });
      else void this.show({ tree, path });
    };
    return html`<div
      id="${tree}-${index}"
      class=${classMap(classes)}
      role="treeitem"
      data-tree=${tree}
      data-path=${path}
      aria-label=${spoken.filter(Boolean).join(', ')}
      aria-level=${depth + 1}
      aria-setsize=${parent?.children.length ?? 1}
      aria-posinset=${(parent?.children.indexOf(branch) ?? 0) + 1}
      aria-expanded=${children.length > 0 ? outline.isOpen(branch) : nothing}
      aria-selected=${is(this.selected)}
      title=${[name, type, caption].filter(Boolean).join('\n')}
      .style=${`top: ${index * ROW}px; --depth: ${depth}`}
      @click=${onClick}
      @pointerdown=${(event: PointerEvent) => this.onPress(event, { tree, path })}
    >
      ${isNode ? nothing : port(partners !== undefined)}
      <span class="twistie">${children.length > 0 ? icon('chevron') : nothing}</span>
      <span class="name">${name}</span>
      <span class="mono type">${type}</span>
      <span class="mono caption">${caption}</span>
      ${severity ? icon(severity) : nothing} ${isNode ? port(partners !== undefined) : nothing}
    </div>`;
  }

  private lines(): Line[] {
    const { selected } = this;
    const tops = { contract: this.scroller('contract')?.scrollTop, record: this.scroller('record')?.scrollTop };
    const heightOf = (tree: Tree, path: string | undefined) => {
      const place = this.outlines[tree].placeOf(path);
      return place === undefined ? undefined : (place + 0.5) * ROW + 1 - (tops[tree] ?? 0);
    };
    return this.message.nodes.flatMap(({ path, field, aides }) =>
      [field, ...aides].flatMap((to, index) => {
        const [left, right] = [heightOf('contract', path), heightOf('record', to)];
        if (left === undefined || right === undefined) return [];
        const isChosen = selected?.path === (selected?.tree === 'contract' ? path : to);
        const classes = [this.severities.get(path), index > 0 && 'aide', isChosen && 'chosen']
          .filter(Boolean)
          .join(' ');
        const onClick = () => {
          this.scroller('contract')?.focus();
          void this.show({ tree: 'contract', path });
        };
        return { left, right, classes, onClick };
      }),
    );
  }

  private scroller(tree: Tree): HTMLElement | null {
    return this.querySelector(`.pane.${tree}`);
  }

  private scrollToCursor(tree: Tree): void {
    this.querySelector(`.pane.${tree} .cursor`)?.scrollIntoView({ block: 'nearest' });
  }

  private onPress(event: PointerEvent, start: End): void {
    if (event.button !== 0) return;
    const { left, right, top } = (event.currentTarget as Element).getBoundingClientRect();
    const from = { x: start.tree === 'contract' ? right : left, y: top + ROW / 2 };
    const tree = otherThan(start.tree);
    const endAt = ({ x, y }: Point): End | undefined => {
      const path = document.elementFromPoint(x, y)?.closest<HTMLElement>(`[data-tree=${tree}]`)?.dataset.path;
      return path === undefined ? undefined : { tree, path };
    };
    followDrag(event, {
      scroller: this.scroller(tree),
      move: (to) => {
        this.held = start;
        this.drag = { from, to, over: endAt(to) };
        this.requestUpdate();
      },
      end: (point) => {
        const end = point && endAt(point);
        this.held = this.drag = undefined;
        this.requestUpdate();
        if (end) this.connect(start, end);
      },
    });
  }

  private connect(one: End, other: End): void {
    const [node, field] = one.tree === 'contract' ? [one.path, other.path] : [other.path, one.path];
    this.held = undefined;
    this.outlines.contract.moveTo(node);
    this.outlines.record.moveTo(field);
    this.onSelect({ tree: 'contract', path: node });
    this.onChange({ kind: 'connect', node, field });
    this.scroller(one.tree)?.focus();
    this.requestUpdate();
  }

  private onKey(event: KeyboardEvent, tree: Tree): void {
    const { key } = event;
    const outline = this.outlines[tree];
    const path = outline.cursor?.row.path;
    const { held } = this;
    if (path === undefined || event.ctrlKey || event.altKey || event.metaKey) return;
    if (key === 'Enter' || key === ' ') {
      if (held && held.tree !== tree) this.connect(held, { tree, path });
      else {
        this.held = { tree, path };
        this.scroller(otherThan(tree))?.focus();
      }
    } else if (key === 'Escape' && held) {
      this.held = undefined;
      this.scroller(held.tree)?.focus();
    } else if (key === 'Delete' || key === 'Backspace') this.unlink({ tree, path });
    else if (key === '/') this.querySelectorAll<HTMLElement>('.filter')[Number(tree === 'record')]?.focus();
    else if (outline.press(key, Math.floor((this.scroller(tree)?.clientHeight ?? 0) / ROW)))
      void this.show({ tree, path: outline.cursor?.row.path ?? path });
    else return;
    event.preventDefault();
    this.requestUpdate();
  }

  private unlink({ tree, path }: End): void {
    const nodes =
      tree === 'contract' ? [path] : this.message.nodes.flatMap((one) => (one.field === path ? one.path : []));
    for (const node of nodes) this.onChange({ kind: 'set', node, link: undefined });
    for (const { key } of (tree === 'record' && this.outlines.record.rowAt(path)?.constants) || [])
      this.onChange({ kind: 'constant', field: key, value: undefined });
  }
}

const port = (isLinked: boolean) => html`<span class="port ${isLinked ? 'linked' : ''}"></span>`;

customElements.define('mapping-board', MappingBoard);

declare global {
  interface HTMLElementTagNameMap {
    'mapping-board': MappingBoard;
  }
}
