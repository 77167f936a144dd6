import { embeddedLanguage } from './languages';

/** Whether a word is in parentheses, as a variable would be, in an EXEC block of a language that is passed over. */
export function isUnreadOperand(words: readonly { readonly key: string }[], index: number): boolean {
  let depth = 0;
  for (let at = index - 1; at >= 0 && words[at]?.key !== ';'; at--) {
    const key = words[at]?.key;
    if (key === '(') depth++;
    else if (key === ')') depth--;
    else if (key === 'EXEC') {
      const language = words[at + 1]?.key ?? '';
      return depth > 0 && !language.startsWith('SQL') && !embeddedLanguage(language);
    }
  }
  return false;
}
