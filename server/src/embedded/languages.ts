import type { EmbeddedLanguage } from './block';
import { cics } from './cics/language';
import { dli } from './dli/language';
import { sql } from './sql/language';

const LANGUAGES: Record<string, EmbeddedLanguage | undefined> = { CICS: cics, SQL: sql, DLI: dli };

/** Absent for the languages that are passed over: SQLIMS and CPSM. */
export function embeddedLanguage(name: string): EmbeddedLanguage | undefined {
  return LANGUAGES[name];
}
