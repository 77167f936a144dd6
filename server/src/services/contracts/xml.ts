export const ENVELOPES = {
  soap11: 'http://schemas.xmlsoap.org/soap/envelope/',
  soap12: 'http://www.w3.org/2003/05/soap-envelope',
};

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

/** An element with its attributes, and its text or children. */
export interface Tag {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | number | undefined>>;
  readonly content: string | readonly Tag[];
}

export function tag(name: string, attributes: Tag['attributes'] = {}, content: Tag['content'] = []): Tag {
  return { name, attributes, content };
}

/** An indented document in UTF-8. */
export function documentOf(root: Tag): string {
  const lines = [DECLARATION];
  const write = ({ name, attributes, content }: Tag, indent: string): void => {
    let start = `${indent}<${name}`;
    for (const key in attributes)
      if (attributes[key] !== undefined) start += ` ${key}="${escaped(String(attributes[key]))}"`;
    if (content.length === 0) return void lines.push(`${start}/>`);
    if (typeof content === 'string') return void lines.push(`${start}>${escaped(content)}</${name}>`);
    lines.push(`${start}>`);
    for (const child of content) write(child, `${indent}  `);
    lines.push(`${indent}</${name}>`);
  };
  write(root, '');
  return `${lines.join('\n')}\n`;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** A literal in a copybook may hold characters that XML has no way to write. */
export function escaped(text: string): string {
  return text.replace(/[&<>"]|[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (found) => ENTITIES[found] ?? '\ufffd');
}
