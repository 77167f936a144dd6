/** What a spreadsheet would take for a formula, and what an apostrophe was already put before. */
const RISKY = /^'*(?:[\s\p{Cc}]*[-=+@＝＋－＠]|[\t\r\n])|^'+$/u;

/** With an apostrophe in front where that keeps a spreadsheet from running it. `unguarded` undoes just this. */
export const guarded = (text: string): string => (RISKY.test(text) ? `'${text}` : text);

export const unguarded = (text: string): string =>
  text.charCodeAt(0) === 0x27 && RISKY.test(text) ? text.slice(1) : text;

/** As SQL/XML and Office write a character that XML has no room for. */
const coded = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

export const xmlName = (name: string): string => name.replace(/^[^A-Za-z_]|[^\w-]|_(?=x[\dA-Fa-f]{4})/g, coded);

const ENTITIES: Partial<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function xmlText(text: string): string {
  return text.replace(/[&<>\p{Cc}\u2028\ufffe\uffff]|_(?=x[\dA-Fa-f]{4})/gu, (found) => {
    const isAllowed = /[\t\n\r\x7f-\u2028]/.test(found);
    return ENTITIES[found] ?? (isAllowed ? `&#${found.charCodeAt(0)};` : coded(found));
  });
}

export const fromXml = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
