/** The XML name for a COBOL name: in lower case, with `_` for `-` and for whatever else XML or a code page may lack. */
export function xmlNameOf(cobolName: string): string {
  const name = cobolName
    .toLowerCase()
    .replaceAll(':', '')
    .replace(/[^a-z0-9_]/g, '_');
  return /^[a-z_]/.test(name) ? name : `_${name}`;
}

/** .NET writes what an XML name cannot hold by its code, and a blank as `_x0020_`. */
export function unescapedName(xmlName: string): string {
  return xmlName.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** Numbers the names that come again, from 2. No name loses its own spelling to a number that was added to another. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const counts = new Map<string, number>();
  return names.map((name) => {
    let count = (counts.get(name) ?? 0) + 1;
    while (count > 1 && taken.has(`${name}${count}`)) count++;
    counts.set(name, count);
    if (count === 1) return name;
    taken.add(`${name}${count}`);
    return `${name}${count}`;
  });
}
