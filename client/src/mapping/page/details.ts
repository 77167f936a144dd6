import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Link, MappingChange, MessageView, NodeRow, RecordRow } from '../../../../server/src/protocol/mapping';
import type { End } from './board';
import { findingList } from './findings';

type OnChange = (change: MappingChange) => void;

/** All that can be said of the selected row. A box takes effect when it is left, so that each is one step to undo. */
export function details(message: MessageView, selected: End | undefined, onChange: OnChange): unknown {
  const isAt = ({ path }: { path: string }) => path === selected?.path;
  const node = selected?.tree === 'contract' ? message.nodes.find(isAt) : undefined;
  const field = selected?.tree === 'record' ? message.fields.find(isAt) : undefined;
  const content = node ? nodeDetails(message, node, onChange) : field && fieldDetails(message, field, onChange);
  // Text that is half typed must not pass to the next row.
  return keyed(
    `${message.side} ${selected?.tree ?? ''} ${selected?.path ?? ''}`,
    content ?? html`<p class="hint">Select a row to give it a constant, a default or a conversion.</p>`,
  );
}

interface Box {
  readonly label: string;
  readonly value: string | undefined;
  readonly hint?: string | undefined;
  /** It names a field. */
  readonly isField?: boolean;
  /** Undefined if it was emptied. */
  readonly onChange: (value: string | undefined) => void;
}

function box({ label, value, hint, isField, onChange }: Box): TemplateResult {
  return html`<label>
    <span title=${label}>${label}</span>
    <input
      type="text"
      class="mono"
      spellcheck="false"
      list=${isField ? 'field-names' : nothing}
      placeholder=${hint ?? nothing}
      .value=${value ?? ''}
      @change=${({ target }: Event) => onChange((target as HTMLInputElement).value || undefined)}
    />
  </label>`;
}

function tick(label: string, isOn: boolean, onChange: (isOn: boolean) => void): TemplateResult {
  const listener = ({ target }: Event) => onChange((target as HTMLInputElement).checked);
  return html`<label><span>${label}</span><input type="checkbox" .checked=${isOn} @change=${listener} /></label>`;
}

function nodeDetails({ side, findings }: MessageView, row: NodeRow, onChange: OnChange): TemplateResult {
  const { path, value, link = {} } = row;
  const set = (parts: Link) => onChange({ kind: 'amend', node: path, parts: withNulls(parts) });
  const text = (label: string, key: 'constant' | 'default' | 'picture', hint?: string) =>
    box({ label, hint, value: link[key], onChange: (given) => set({ [key]: given }) });
  const named = (label: string, key: 'field' | 'length' | 'counter', hint?: string) =>
    box({
      label,
      hint,
      isField: true,
      value: link[key],
      onChange: (given) => set({ [key]: given?.trim() || undefined }),
    });
  const hasField = value !== undefined && link.field !== undefined;
  const isRequest = side === 'request';
  const isWhole = row.isRepeated && link.occurrences === undefined;
  const boxes = [
    (value !== undefined || isWhole || link.field !== undefined) && named(value ? 'Field' : 'Table', 'field'),
    value && !isRequest && !hasField && text('Constant', 'constant'),
    hasField && isRequest && text('Default', 'default', 'if it is left out'),
    hasField && value === 'date' && text('Picture', 'picture', 'YYYYMMDD'),
    hasField && valueBoxes(row, set),
    hasField && (value === 'text' || value === 'binary') && !row.enumeration && named('Length in', 'length', 'a field'),
    isWhole && named('Counter', 'counter', 'that of DEPENDING ON'),
    row.isRepeated &&
      row.kind === 'element' &&
      box({
        label: 'Take apart into',
        hint: 'so many single elements',
        value: link.occurrences?.toString(),
        onChange: (given) => set({ occurrences: Math.min(Math.max(parseInt(given ?? '') || 0, 0), 100) || undefined }),
      }),
    row.isOptional && link.present !== 'always' && flagBoxes('present', 'Presence flag', link, set),
    row.isNillable && flagBoxes('nil', 'Nil flag', link, set),
    row.isOptional &&
      !isRequest &&
      typeof link.present !== 'object' &&
      tick('Write if empty', link.present === 'always', (isOn) => set({ present: isOn ? 'always' : undefined })),
    isRequest && !hasField && tick('Ignore', link.ignore === true, (isOn) => set({ ignore: isOn || undefined })),
  ];
  const own = findings.filter(({ node }) => node === path);
  return html`<h2>${row.depth === 0 ? row.name : path} <span class="mono hint">${row.type}</span></h2>
    ${row.documentation === undefined ? nothing : html`<p class="hint">${row.documentation}</p>`}
    <div class="boxes">${boxes.map((one) => one || nothing)}</div>
    ${findingList(own, onChange)}`;
}

/** JSON would drop a part that is undefined. */
function withNulls(parts: Link) {
  return Object.fromEntries(Object.entries(parts).map(([key, part]: [string, unknown]) => [key, part ?? null]));
}

/** A code list may have hundreds of values, and those are better written in the text. */
const MOST_VALUES = 60;

function valueBoxes({ value, enumeration, link }: NodeRow, set: (parts: Link) => void): TemplateResult[] {
  const given = new Map(Object.entries(link?.values ?? {}));
  const keys = value === 'boolean' ? ['true', 'false'] : [...new Set([...(enumeration ?? []), ...given.keys()])];
  return keys.slice(0, MOST_VALUES).map((key) =>
    box({
      label: `${key} is`,
      hint: given.has(key) ? 'blanks' : given.size > 0 ? 'refused' : key,
      value: given.get(key),
      onChange: (stored) => {
        if (stored === undefined && value !== 'boolean') given.delete(key);
        else given.set(key, stored?.trimEnd() ?? '');
        set({ values: given.size > 0 ? Object.fromEntries(given) : undefined });
      },
    }),
  );
}

function flagBoxes(role: 'present' | 'nil', label: string, link: Link, set: (parts: Link) => void): unknown[] {
  const part = link[role];
  const flag = typeof part === 'object' ? part : undefined;
  const onField = (field: string | undefined) => set({ [role]: field && { on: 'Y', off: 'N', ...flag, field } });
  const named = box({ label, hint: 'a field', isField: true, value: flag?.field, onChange: onField });
  if (!flag) return [named];
  const [yes, no] = role === 'nil' ? ['Nil is', 'Not nil is'] : ['Present is', 'Absent is'];
  return [
    named,
    box({ label: yes, value: flag.on, onChange: (on = 'Y') => set({ [role]: { ...flag, on } }) }),
    box({ label: no, hint: 'blanks', value: flag.off, onChange: (off = '') => set({ [role]: { ...flag, off } }) }),
  ];
}

function fieldDetails({ side, findings }: MessageView, row: RecordRow, onChange: OnChange): TemplateResult {
  const { reference, constants, conditions } = row;
  const keys = constants.length > 0 ? constants : [{ key: reference, value: undefined }];
  const boxes = keys.map(({ key, value }) =>
    box({
      label: key.includes('(') ? `Constant for ${key}` : 'Constant',
      hint: 'stored for every request',
      value,
      onChange: (given) => onChange({ kind: 'constant', field: key, value: given }),
    }),
  );
  const own = findings.filter(({ constant }) => constants.some(({ key }) => key === constant));
  return html`<h2>${row.path || row.name} <span class="mono hint">${row.type}</span></h2>
    ${conditions.length > 0 ? html`<p class="hint mono">${conditions.join(', ')}</p>` : nothing}
    <div class="boxes">${side === 'request' && row.isElementary ? boxes : nothing}</div>
    ${findingList(own, onChange)}`;
}
