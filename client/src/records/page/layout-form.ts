import { html, nothing, type TemplateResult } from 'lit';
import { codePages } from '../../../../server/src/text/code-pages/catalog';
import { countOf } from '../../../../server/src/text/prose';
import { messageOf } from '../../ui/messages';
import { button, notice, progress } from '../../ui/page/controls';
import { problemOf, selectField, textField } from '../../ui/page/form';
import type { Choice, Chosen, RecordOutline, Suggestion, Suggestions } from '../calls';
import type { Session } from './session';

type Type = Choice['types'][number];
type Editable = Pick<Choice, 'types' | 'framing' | 'codePage' | 'key'>;

const FRAMINGS: readonly { value: string; label: string; framing?: Choice['framing'] }[] = [
  { value: 'fixed', label: 'Fixed' },
  { value: 'host', label: 'Variable, with RDWs', framing: { kind: 'rdw' } },
  { value: 'blocked', label: 'Blocked, with BDWs and RDWs', framing: { kind: 'blocked' } },
  { value: 'text', label: 'Text, a line each', framing: { kind: 'text' } },
  { value: 'exclusive', label: 'Variable, as GnuCOBOL writes', framing: { kind: 'rdw', style: 'exclusive' } },
  { value: 'little-endian', label: 'Variable, little-endian', framing: { kind: 'rdw', style: 'little-endian' } },
];

const CODE_PAGES = codePages
  .filter(({ ccsid }) => ccsid !== 1200)
  .map(({ ccsid, name, description }) => ({ value: String(ccsid), label: `${name}: ${description}` }));

/** Suggests layouts, and takes the choices by which a file is read. */
export class LayoutForm {
  isOpen = false;
  private suggestions: Suggestions | 'asking' | undefined;
  private problem: string | undefined;
  /** What has been changed and not applied. */
  private changes: Partial<Editable> = {};

  constructor(private readonly session: Session) {}

  get isChoosing(): boolean {
    return this.suggestions !== undefined || !this.session.setup?.chosen;
  }

  toggle(): void {
    [this.isOpen, this.changes, this.problem] = [!this.isOpen, {}, undefined];
    this.session.repaint();
  }

  chooser(): TemplateResult {
    if (!this.suggestions) void this.suggest();
    const { suggestions = 'asking', session } = this;
    const { name, chosen } = session.setup ?? {};
    const problem = this.problem ?? session.setup?.problem;
    const back = () => {
      this.suggestions = undefined;
      session.repaint();
    };
    return html`<section class="chooser">
      <h1>Choose the layout of ${name}</h1>
      ${problem === undefined ? nothing : notice('error', problem)}
      ${suggestions === 'asking' ? progress('Looking for records whose length fits') : this.list(suggestions)}
      <div class="row">
        ${button('Choose a File', () => this.take(undefined))} ${chosen ? button('Back', back) : nothing}
      </div>
    </section>`;
  }

  form(chosen: Chosen): TemplateResult {
    const { session } = this;
    const choice = { ...chosen.choice, ...this.changes };
    const { types, codePage, key = chosen.keys[0] ?? '' } = choice;
    const keys = chosen.keys.map((value) => ({ value, label: value }));
    const unused = chosen.records.find(({ name }) => !types.some(({ record }) => record === name));
    const add = () => this.change({ types: [...types, { record: (unused ?? chosen.records[0])?.name }] });
    const onKey = (event: KeyboardEvent) =>
      event.key === 'Enter' && event.target instanceof HTMLInputElement && this.apply();
    return html`<section class="layout-form" aria-label="Layout" @keydown=${onKey}>
      <div class="row">
        <h2>Layout</h2>
        <button class="link" @click=${() => session.attempt(() => session.extension.call('showLayout'))}>
          ${chosen.layoutName}
        </button>
        ${button('Change', () => this.suggest())}
      </div>
      <div class="line">
        ${this.framing(choice, chosen)}
        ${selectField({ id: 'page', label: 'Code page', value: String(codePage), onChange: (value) => this.change({ codePage: Number(value) }) }, CODE_PAGES)}
        ${selectField({ id: 'key', label: 'Key', value: key, onChange: (value) => this.change({ key: value }) }, keys)}
      </div>
      ${types.map((type, index) => this.type(type, index, types, chosen.records))}
      <p class="hint">
        A record has the first type whose criteria hold, such as KIND = 'H'. A type without criteria takes the rest.
      </p>
      ${problemOf({ id: 'layout', problem: this.problem })}
      <div class="row">
        ${button('Apply', () => this.apply(), { primary: true })} ${button('Add Record Type', add)}
        ${button('Cancel', () => this.toggle())}
      </div>
    </section>`;
  }

  private list({ found, unread }: Suggestions): TemplateResult {
    const line = (suggestion: Suggestion) => {
      const { record, file, length, tried, valid } = suggestion;
      return html`<tr>
        <th scope="row">
          <button class="link" @click=${() => this.take(suggestion)}>${record ?? '(no level 01)'}</button>
        </th>
        <td>${file}</td>
        <td>${countOf(length, 'byte')}</td>
        <td>${tried > 0 ? `${valid} of the first ${tried}` : ''}</td>
      </tr>`;
    };
    const table = html`<table>
      <thead>
        <tr>
          ${['Record', 'Declared in', 'Length', 'Valid records'].map((title) => html`<th scope="col">${title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${found.map(line)}
      </tbody>
    </table>`;
    return html`${found.length > 0 ? table : html`<p>No record in the workspace has a length that fits.</p>`}
    ${unread > 0 ? html`<p class="hint">There was no time to look in ${countOf(unread, 'more source')}.</p>` : nothing}`;
  }

  private framing({ framing, types }: Choice, { format, records }: Chosen): unknown {
    if (format !== undefined)
      return selectField({ id: 'framing', label: 'Record format', value: format, onChange: () => undefined }, []);
    const length = records.find(({ name }) => name === types[0]?.record)?.length ?? 80;
    const onChange = (wanted: string) =>
      this.change({ framing: FRAMINGS.find(({ value }) => value === wanted)?.framing ?? { kind: 'fixed', length } });
    const onLength = (text: string) =>
      this.change({ framing: { kind: 'fixed', length: Number(text.replace(/\D/g, '')) } });
    const value = framing.kind === 'rdw' ? (framing.style ?? 'host') : framing.kind;
    return [
      selectField({ id: 'framing', label: 'Record format', value, onChange }, FRAMINGS),
      framing.kind === 'fixed'
        ? textField(
            { id: 'length', label: 'Record length', value: String(framing.length || ''), onChange: onLength },
            { short: true },
          )
        : nothing,
    ];
  }

  private type(type: Type, index: number, types: readonly Type[], records: readonly RecordOutline[]): TemplateResult {
    const { record = '', redefines = [], when = '' } = type;
    const set = (change: Type) => this.change({ types: types.with(index, { ...type, ...change }) });
    const options = records.map(({ name = '', length }) => ({
      value: name,
      label: `${name || '(no level 01)'} (${countOf(length, 'byte')})`,
    }));
    const onRecord = (name: string) => set({ record: name || undefined, redefines: [] });
    const redefinition = (paths: readonly string[], number: number) => {
      const [first = ''] = paths;
      const isInside = (path: string) => paths.some((one) => `${path}.`.startsWith(`${one}.`));
      const onChange = (path: string) =>
        set({ redefines: [...redefines.filter((other) => !isInside(other)), ...(path === first ? [] : [path])] });
      const value = paths.find((path) => redefines.some((one) => `${one}.`.startsWith(`${path}.`))) ?? first;
      const field = { id: `redefines-${index}-${number}`, label: `Read ${lastNameOf(first)} as`, value, onChange };
      return selectField(
        field,
        paths.map((path) => ({ value: path, label: lastNameOf(path) })),
      );
    };
    const remove = () => this.change({ types: types.toSpliced(index, 1) });
    return html`<div class="line" role="group" aria-label="Record type ${index + 1}">
      ${selectField({ id: `record-${index}`, label: 'Record type', value: record, onChange: onRecord }, options)}
      ${records.find(({ name = '' }) => name === record)?.alternatives.map(redefinition)}
      ${textField(
        { id: `when-${index}`, label: 'Criteria', value: when, onChange: (text) => set({ when: text }) },
        { beside: types.length > 1 ? button('Remove', remove) : nothing },
      )}
    </div>`;
  }

  private change(change: Partial<Editable>): void {
    this.changes = { ...this.changes, ...change };
    this.session.repaint();
  }

  private async apply(): Promise<void> {
    this.problem = await this.session.extension.call('choose', this.changes).then(() => undefined, messageOf);
    if (this.problem === undefined) this.toggle();
    this.session.repaint();
  }

  private async suggest(): Promise<void> {
    [this.suggestions, this.problem] = ['asking', undefined];
    queueMicrotask(this.session.repaint);
    const found = await this.session.extension.call('suggest').catch((thrown: unknown) => {
      this.problem = messageOf(thrown);
      return { found: [], unread: 0 };
    });
    this.suggestions &&= found;
    this.session.repaint();
  }

  private async take(suggestion: Suggestion | undefined): Promise<void> {
    const { session } = this;
    try {
      if (await session.extension.call('takeLayout', suggestion)) {
        await session.setUp();
        [this.suggestions, this.isOpen, this.problem, session.focus] = [undefined, false, undefined, session.mainPane];
      }
    } catch (thrown) {
      this.problem = messageOf(thrown);
    }
    session.repaint();
  }
}

const lastNameOf = (path: string): string => path.replace(/.*\./, '');
