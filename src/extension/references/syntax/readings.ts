import type { Container, Enclosure } from './mention';

/** One way to understand a written path. */
export interface Reading {
  path: string;
  percentDecoded: boolean;
  /** Whether backslashes were taken for Windows separators, not for escapes. */
  verbatim: boolean;
}

const entities = new Map([
  ...Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\u00a0' }),
  ...Object.entries({ szlig: 'ß', oslash: 'ø', Oslash: 'Ø', aelig: 'æ', AElig: 'Æ' }),
]);
const accents = new Map(
  Object.entries({
    grave: '\u0300',
    acute: '\u0301',
    circ: '\u0302',
    tilde: '\u0303',
    uml: '\u0308',
    ring: '\u030a',
    caron: '\u030c',
    cedil: '\u0327',
  }),
);

const codePoint = (code: number): string => String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);

function withoutEntities(text: string): string {
  return text.replace(/&(#?\w+);/g, (whole, name: string) => {
    if (name.startsWith('#')) return codePoint(Number(`0${name.slice(1)}`));
    const accent = accents.get(name.slice(1));
    return entities.get(name) ?? (accent ? (name.charAt(0) + accent).normalize() : whole);
  });
}

function withoutStringEscapes(text: string): string {
  // Swift's "\(name)" is a placeholder, not an escaped bracket.
  const plain = text.replace(/\\\(([^\\)]*)\)/g, '{$1}');
  return plain.replace(/\\(?:u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|\W)/gi, (escape) =>
    escape.length > 2 ? codePoint(parseInt(escape.replace(/[\\ux{}]/gi, ''), 16)) : escape.slice(1),
  );
}

const withoutMarkdownEscapes = (text: string): string =>
  withoutEntities(text.replace(/\\([!-/:-@[-`{-~])/g, '$1'));

const unescapers: Record<Container, (text: string, quote?: string) => string> = {
  link: withoutMarkdownEscapes,
  angleLink: withoutMarkdownEscapes,
  css: (text) =>
    withoutEntities(text).replace(/\\(?:([\da-f]{1,6}) ?|(.))/gi, (_, hex?: string, same = '') =>
      hex ? codePoint(parseInt(hex, 16)) : String(same),
    ),
  attribute: (text) => withoutEntities(text).replaceAll('\\/', '/'),
  xmlText: withoutEntities,
  string: withoutStringEscapes,
  rawString: (text) => text,
  scalar: (text, quote) => (quote ? text.replaceAll("''", "'") : text),
  word: (text) => text,
};

function withoutPercents(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run);
    } catch {
      return run;
    }
  });
}

export function read(raw: string, enclosure: Enclosure, how: Omit<Reading, 'path'>): string {
  const unescaped = how.verbatim ? raw : unescapers[enclosure.container](raw, enclosure.quote);
  const path = unescaped.replaceAll('\\', '/');
  return how.percentDecoded ? withoutPercents(path) : path;
}

/** The paths that a written path may stand for, the most likely one first. */
export function readings(enclosure: Enclosure): [Reading, ...Reading[]] {
  const { raw, url = false } = enclosure;
  if (!/[\\%&']/.test(raw)) return [{ path: raw, percentDecoded: url, verbatim: false }];
  const reading = (percentDecoded: boolean, verbatim: boolean): Reading => ({
    path: read(raw, enclosure, { percentDecoded, verbatim }),
    percentDecoded,
    verbatim,
  });
  const first = reading(url, false);
  const others = [reading(!url, false), reading(url, true)];
  return [first, ...others.filter(({ path }) => path !== first.path)];
}
