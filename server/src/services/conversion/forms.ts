const ZONE = String.raw`(Z|[+\-]((0\d|1[0-3]):[0-5]\d|14:00))?`;
const YEAR = String.raw`-?([1-9]\d{3,}|0\d{3})`;
const MONTH = '(0[1-9]|1[0-2])';
const DAY = String.raw`(0[1-9]|[12]\d)`;
const SECONDS = String.raw`(\d+(\.\d*)?|\.\d+)S`;
const CLOCK = String.raw`T(\d+H(\d+M)?(${SECONDS})?|\d+M(${SECONDS})?|${SECONDS})`;

/** The built-in types that are kept as text, as patterns. */
export const FORMS: ReadonlyMap<string, string> = new Map([
  ['duration', String.raw`-?P((\d+Y(\d+M)?(\d+D)?|\d+M(\d+D)?|\d+D)(${CLOCK})?|${CLOCK})`],
  ['gYear', YEAR + ZONE],
  ['gYearMonth', `${YEAR}-${MONTH}${ZONE}`],
  ['gMonth', `--${MONTH}${ZONE}`],
  ['gMonthDay', `--(${MONTH}-${DAY}|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31)${ZONE}`],
  ['gDay', `---(${DAY}|3[01])${ZONE}`],
  ['language', '[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*'],
]);
