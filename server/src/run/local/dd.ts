import { type CodePage, codePageOf, findCodePage, unknownCodePage } from '../../text/code-pages/code-page';
import { excerpt } from '../../text/prose';
import { RunError } from './errors';

/** A file that stands for a DD statement. */
export interface LocalDd {
  /** In upper case. */
  readonly name: string;
  /** A path, `-` for standard input or output, or `DUMMY`. */
  readonly file: string;
  /** V has record descriptor words. Without it, the file's bytes and the program's record decide. */
  readonly recfm?: RecordFormat | undefined;
  readonly codePage?: CodePage | undefined;
}

export type RecordFormat = 'text' | 'F' | 'V';

const FORMATS: Record<string, RecordFormat | undefined> = { TEXT: 'text', F: 'F', FB: 'F', V: 'V', VB: 'V' };

/** Reads `NAME=FILE[,recfm=text|F|V][,codepage=PAGE]`, or throws a RunError. A file's name may have commas. */
export function ddOf(written: string): LocalDd {
  const [, name, rest = ''] = /^([^=\s]+)=(.+)$/s.exec(written) ?? [];
  const [file = '', ...options] = rest.split(/,(?=(?:recfm|codepage|lrecl)=)/i);
  if (!name || !file) throw new RunError(`A DD is written NAME=FILE, and not ${excerpt(written)}.`);
  let dd: LocalDd = { name: name.toUpperCase(), file };
  for (const option of options) {
    const [key = '', value = ''] = option.toUpperCase().split('=');
    if (key === 'LRECL') throw new RunError(`DD ${dd.name} takes its record length from the program. Leave lrecl out.`);
    if (key === 'CODEPAGE' && !findCodePage(value)) throw new RunError(unknownCodePage(value));
    if (key === 'RECFM' && !FORMATS[value])
      throw new RunError(`The recfm of DD ${dd.name} must be text, F or V, and not ${excerpt(value)}.`);
    dd = key === 'RECFM' ? { ...dd, recfm: FORMATS[value] } : { ...dd, codePage: codePageOf(value) };
  }
  return dd;
}
