import { t } from '@vscode/l10n';

export type ParsedTaken =
  { taken: string; problem?: undefined } | { taken?: undefined; problem: string };

const months =
  'january february march april may june july august september october november december';
const weekday = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const zone = String.raw`(?: ?(?:z|utc|gmt))?(?: ?[+-]\d\d(?::?\d\d)?)?`;
const clocks = [
  String.raw`(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?(?: ?([ap])\.?m\.?)?${zone}$`,
  String.raw`(?:,? (?:at )?)(\d\d?)()() ?([ap])\.?m\.?$`,
  String.raw`(?<=^\d{8})[t_ -]?(\d\d)(\d\d)(\d\d)?${zone}$`,
].map((source) => new RegExp(source));

/** Reads a date as people and programs write it. A time zone is dropped, never converted. */
export function parseTaken(text: string): ParsedTaken {
  const typed = text.trim();
  const plain = typed.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').replace(weekday, '');
  const clock = clocks.map((pattern) => pattern.exec(plain)).find((match) => match !== null);
  const [date, other] = readDate(plain.slice(0, clock?.index));
  if (!date) {
    return {
      problem: t(
        '"{0}" is not a full date with a four-digit year. Write it like 2024-05-31 or 2024-05-31 09:30.',
        typed,
      ),
    };
  }
  const days = [
    ...new Set([date, other ?? date].filter(isOnCalendar).map((day) => join(day, '-'))),
  ];
  if (days.length > 1) {
    return { problem: t('"{0}" could be {1} or {2}. Write it as one of these.', typed, ...days) };
  }
  const time = readTime(clock);
  if (!days[0])
    return { problem: t('"{0}" is not on the calendar. Check the day and month.', typed) };
  if (!time) return { problem: t('"{0}" has no valid time of day. Write it like 21:30.', typed) };
  return { taken: `${days[0]}T${time}` };
}

type Triple = [number, number, number];

/** Every year, month and day that the text could mean. */
function readDate(text: string): Triple[] {
  const parts = text
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/(?<=\d)(?:st|nd|rd|th)\b(?: of)?/, '')
    .split(/[-/.:, 年月日]+/)
    .filter((part) => part !== '');
  const values = parts.map((part) => (/^\d+$/.test(part) ? Number(part) : monthNumber(part)));
  const [a = NaN, b = NaN, c = NaN] = values;
  if (parts.length !== 3 || values.some(Number.isNaN)) return [];
  const [first = '', second = '', third = ''] = parts;
  if (/^\d{4}$/.test(first)) return /\D/.test(third) ? [] : [[a, b, c]];
  if (!/^\d{4}$/.test(third)) return [];
  if (/\D/.test(first)) return /\D/.test(second) ? [] : [[c, a, b]];
  const dayFirst: Triple = [c, b, a];
  return /\D/.test(second) ? [dayFirst] : [dayFirst, [c, a, b]];
}

function monthNumber(word: string): number {
  if (word.length < 3) return NaN;
  return months.split(' ').findIndex((month) => month.startsWith(word)) + 1 || NaN;
}

function isOnCalendar([year, month, day]: Triple): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1000 && date.getUTCFullYear() === year && date.getUTCMonth() === month - 1;
}

function readTime(clock: RegExpExecArray | undefined): string | undefined {
  const [hour = 0, minute = 0, second = 0] = [1, 2, 3].map((group) => Number(clock?.[group] ?? 0));
  const half = clock?.[4];
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) return undefined;
  return join([half ? (hour % 12) + (half === 'p' ? 12 : 0) : hour, minute, second], ':');
}

function join(parts: Triple, separator: string): string {
  return parts.map((part) => String(part).padStart(2, '0')).join(separator);
}
