export type MomentKind = keyof typeof XML_SLOTS;

/**
 * Pictures as the conversions read them. A capital is one of the 26 digits of a moment: the year A to D, the month, day,
 * hour, minute and second E to N, nine decimals O to W, and the day of the year X to Z. `z` is the zone, `f` a point and
 * decimals if there are any, and `=` comes before a character that stands for itself.
 */
export const XML_SLOTS = {
  date: 'ABCD=-EF=-GHz',
  time: 'IJ=:KL=:MNfz',
  dateTime: 'ABCD=-EF=-GH=TIJ=:KL=:MNfz',
};

export const isMoment = (name: string): name is MomentKind => Object.hasOwn(XML_SLOTS, name);

const TOKENS: Readonly<Record<string, string>> = {
  YYYY: 'ABCD',
  YY: 'CD',
  MM: 'EF',
  DDD: 'XYZ',
  DD: 'GH',
  hh: 'IJ',
  mm: 'KL',
  ss: 'MN',
  ZZZZZZ: 'z',
};

export function slotsOf(picture: string): string {
  return picture.replace(/YYYY|YY|MM|DDD|DD|hh|mm|ss|ZZZZZZ|f{1,9}|[^]/gu, (token) =>
    token.startsWith('f') ? 'OPQRSTUVW'.slice(0, token.length) : (TOKENS[token] ?? `=${token}`),
  );
}

/** Its year has two digits, which hold only 1950 to 2049. */
export const hasShortYear = (slots: string): boolean => /(?<!AB)CD/.test(slots.replace(/=[^]/gu, '.'));

/** It has a clock and no zone, so a time that comes with one is stored in UTC. */
export const holdsUtc = (slots: string): boolean => /^[^z]*IJ[^z]*$/.test(slots.replace(/=[^]/gu, '.'));

/** A valid time or dateTime as XML writes it. The year may then be out of range. */
export function inUtc(text: string): string {
  const [, day, clock, rest = '', zone] = /^(.+T)?(\d\d:\d\d)(.*)([+-](?!00:00)\d\d:\d\d)$/.exec(text) ?? [];
  if (!clock || !zone) return text;
  const shifted = new Date(`${day ?? '2000-01-01T'}${clock}${zone}`).toISOString();
  return shifted.slice(day ? 0 : 11, -8) + rest;
}

export const widthOf = (slots: string): number => slots.replace(/=[^]/gu, '.').replace('z', 'ZZZZZZ').length;

/** Before anything is read. A century and a day of the year that stay blank are worked out. */
export const BLANK_MOMENT = `  000101${'0'.repeat(15)}   `;

const ZONE_SIZE = 6;
const A = 'A'.charCodeAt(0);

/** Rewrites a date or time from one picture in another. Undefined if it is not a valid one. */
export function rewritten(text: string, from: string, to: string): string | undefined {
  const read = readBy(from, text);
  const digits = read && completed(read.digits);
  if (!read || digits === undefined) return undefined;
  const fraction = digits.slice(14, 23).replace(/0+$/, '');
  const written = to.replace(/=?[^]/gu, (slot) => {
    if (slot.length > 1) return slot.slice(1);
    if (slot === 'f') return fraction && `.${fraction}`;
    return slot === 'z' ? read.zone : digits.charAt(slot.charCodeAt(0) - A);
  });
  return written.replace(/ +$/, '');
}

function readBy(slots: string, text: string): { digits: string; zone: string } | undefined {
  const digits = Array.from(BLANK_MOMENT);
  let zone = ' '.repeat(ZONE_SIZE);
  let at = 0;
  const take = (count: number) => text.slice(at, (at += count)).padEnd(count);
  for (const slot of slots.match(/=?[^]/gu) ?? []) {
    if (slot.length > 1) {
      if (take(slot.length - 1) !== slot.slice(1)) return undefined;
    } else if (slot === 'f') {
      const fraction = take(/^\.\d+/.exec(text.slice(at))?.[0].length ?? 0).slice(1, 10);
      digits.splice(14, fraction.length, ...Array.from(fraction));
    } else if (slot === 'z') zone = take(ZONE_SIZE);
    else if (!/\d/.test((digits[slot.charCodeAt(0) - A] = take(1)))) return undefined;
  }
  const isZone = /^([Z ] {5}|[+-](0\d|1[0-3]):[0-5]\d|[+-]14:00)$/.test(zone);
  return at >= text.length && isZone ? { digits: digits.join(''), zone } : undefined;
}

const DAYS_BEFORE = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

function completed(given: string): string | undefined {
  const digits = given.replace(/^ {2}/, given.slice(2, 4) < '50' ? '20' : '19');
  const part = (at: number, size = 2) => Number(digits.slice(at, at + size));
  const year = part(0, 4);
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  const before = DAYS_BEFORE.map((days, month) => days + (month > 1 ? leap : 0));
  const hasOrdinal = !digits.endsWith(' ');
  const month = hasOrdinal ? before.findIndex((days) => days >= part(23, 3)) : part(4);
  const [start, end] = [before[month - 1], before[month]];
  if (year === 0 || start === undefined || end === undefined) return undefined;
  const day = hasOrdinal ? part(23, 3) - start : part(6);
  const clock = digits.slice(8, 23);
  const isClock = /^240+$/.test(clock) || (part(8) < 24 && part(10) < 60 && part(12) < 60);
  if (day < 1 || start + day > end || !isClock) return undefined;
  const figures = (number: number, size: number) => String(number).padStart(size, '0');
  return digits.slice(0, 4) + figures(month, 2) + figures(day, 2) + clock + figures(start + day, 3);
}
