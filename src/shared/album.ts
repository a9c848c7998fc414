import { t } from '@vscode/l10n';

export const albumFileName = '.album.json';

/** An absent key leaves the embedded metadata in force. An empty string overrides it. */
export interface AlbumFields {
  caption?: string;
  photographer?: string;
  /** `YYYY-MM-DDTHH:MM:SS` on the camera's own clock, or empty. */
  taken?: string;
  notes?: string;
  hidden?: boolean;
}

export interface AlbumItem extends AlbumFields {
  /** As the album spells it. Compare through `albumKey`. */
  name: string;
}

export interface AlbumProblem {
  /** Complete by itself: it already names the file and the line. */
  message: string;
  /** From 1. Absent when the file could not be read at all. */
  line?: number;
  /** Edits are refused until it is fixed. Otherwise one value was skipped and the rest holds. */
  blocking: boolean;
}

export interface Album {
  title?: string;
  description?: string;
  order: string[];
  /** One for each `albumKey`, missing files included. A list, as a file can be `__proto__`. */
  items: AlbumItem[];
  problem?: AlbumProblem;
}

/** In every edit, `null` clears a value and an absent key leaves it alone. */
export type AlbumEdit =
  | { kind: 'items'; names: string[]; set: { [F in keyof AlbumFields]?: AlbumFields[F] | null } }
  | { kind: 'album'; title?: string | null; description?: string | null }
  | { kind: 'order'; order: string[] | null };

/** macOS and git can each hand back another Unicode form of the name that was stored. */
export function albumKey(name: string): string {
  return name.normalize('NFC');
}

/** The album's order, then those of `names` that it does not mention yet. */
export function completeOrder(order: readonly string[], names: readonly string[]): string[] {
  const seen = new Set<string>();
  return [...order, ...names].filter((name) => seen.size < seen.add(albumKey(name)).size);
}

/** Gives each name's place, for sorting. New files all tie, after the rest. */
export function albumRank(order: readonly string[]): (name: string) => number {
  const ranks = new Map(completeOrder(order, []).map((name, rank) => [albumKey(name), rank]));
  return (name) => ranks.get(albumKey(name)) ?? ranks.size;
}

/** Puts `names` in this sequence, within the places that they hold. No other name moves. */
export function rearrange(order: readonly string[], names: readonly string[]): string[] {
  const sequence = completeOrder(names, []);
  const moving = new Set(sequence.map(albumKey));
  let next = 0;
  return completeOrder(order, sequence).map((name) =>
    moving.has(albumKey(name)) ? (sequence[next++] ?? name) : name,
  );
}

export type Direction = 'up' | 'down';

/** `shown` is what the user sees, in album order, and `selected` holds names from it. */
export function canMove(
  shown: readonly string[],
  selected: ReadonlySet<string>,
  direction: Direction,
): boolean {
  const step = direction === 'up' ? -1 : 1;
  return shown.some((name, index) => {
    const neighbour = shown[index + step];
    return neighbour !== undefined && selected.has(name) && !selected.has(neighbour);
  });
}

/** The album's new order after each selected name has passed one shown neighbour. */
export function moveByOne(
  order: readonly string[],
  shown: readonly string[],
  selected: ReadonlySet<string>,
  direction: Direction,
): string[] {
  const moved: string[] = [];
  let passed: string | undefined;
  for (const name of direction === 'up' ? shown : shown.toReversed()) {
    if (selected.has(name)) {
      moved.push(name);
    } else {
      if (passed !== undefined) moved.push(passed);
      passed = name;
    }
  }
  if (passed !== undefined) moved.push(passed);
  return rearrange(order, direction === 'up' ? moved : moved.reverse());
}

/** The album's new order after a drop before `target`, or at the end if there is none. */
export function moveBefore(
  order: readonly string[],
  shown: readonly string[],
  selected: ReadonlySet<string>,
  target: string | undefined,
): string[] {
  const found = target === undefined ? -1 : shown.indexOf(target);
  const cut = found < 0 ? shown.length : found;
  const stays = (name: string) => !selected.has(name);
  return rearrange(order, [
    ...shown.slice(0, cut).filter(stays),
    ...shown.filter((name) => selected.has(name)),
    ...shown.slice(cut).filter(stays),
  ]);
}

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
