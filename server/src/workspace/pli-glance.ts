/** Quick looks at PL/I that has not been analysed, to choose which files to analyse. */

/** Whether the first statement that the compiler sees opens a procedure or a package. */
export function startsAsProgram(text: string): boolean {
  const code = codeOf(text.slice(0, 256 * 1024)).replace(/^.?[*%]\s*PROCESS\b.*$/gim, '');
  const first = code.split(';', 2000).find((statement) => !/^[\s\d+-]*(?:%|$)/.test(statement));
  return /:[\s\d]*(?:PROC|PROCEDURE|PACKAGE)\b/i.test(first ?? '');
}

export function hasMainProcedure(text: string): boolean {
  // It is asked at every edit, and a main procedure nearly always says so at the top.
  return [4, 256].some((kib) => /\bOPTIONS\s{0,80}\([^;]{0,200}?\bMAIN\b/i.test(codeOf(text.slice(0, kib * 1024))));
}

/** The names, in upper case and without folder or extension, that the text may include. It errs on the side of too many. */
export function mentionedIncludes(text: string): Set<string> {
  const names = new Set<string>();
  for (const [, operands = ''] of text.matchAll(/(?:INCLUDE|INSCAN|-INC)\b([^;]{1,1000})/gi))
    for (const name of operands.match(/[\w@#$À-ÿ-]+/g) ?? []) names.add(name.toUpperCase());
  return names;
}

/** Without comments and sequence numbers. */
export function codeOf(text: string): string {
  return text.replace(/^(.{72})\w{0,7}\d *$/gm, '$1').replace(/\/\*[^]*?(?:\*\/|$)/g, ' ');
}
