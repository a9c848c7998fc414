/** Stands for any number of parts. */
const star = Symbol('*');
type Pattern = readonly (typeof star | ((part: string) => boolean))[];

/** Braces multiply, so beyond this many readings the rest are left as they were typed. */
const readingLimit = 64;
const surrogate = /[\ud800-\udfff]/;

/**
 * Only the latest star is ever tried again. A regular expression tries them all, which for
 * `*a*a*a*a*a*a*b` on one long name freezes the page.
 */
function matches(pattern: Pattern, parts: ArrayLike<string>): boolean {
  let step = 0;
  let lastStar = -1;
  let resume = 0;
  for (let at = 0; at < parts.length;) {
    const wanted = pattern[step];
    if (wanted === star) {
      lastStar = step++;
      resume = at;
    } else if (wanted?.(parts[at] ?? '')) {
      step++;
      at++;
    } else if (lastStar < 0) return false;
    else {
      step = lastStar + 1;
      at = ++resume;
    }
  }
  while (pattern[step] === star) step++;
  return step === pattern.length;
}

function characterTest(token: string): Pattern[number] {
  if (token === '*') return star;
  if (token === '?') return () => true;
  const [, negation, members] = /^\[([!^]?)(.+)\]$/su.exec(token) ?? [];
  if (members === undefined) return (character) => character === token;
  const spans = [...members.matchAll(/(.)(?:-(.))?/gsu)];
  return (character) =>
    spans.some(([, from = '', to = from]) => character >= from && character <= to) === !negation;
}

function nameTest(glob: string): (name: string) => boolean {
  const pattern = (glob.match(/\[[^\]]+\]|./gsu) ?? []).map(characterTest);
  return (name) => matches(pattern, surrogate.test(name) ? Array.from(name) : name);
}

function readingsOf(glob: string): string[] {
  let readings = [''];
  for (const part of glob.split(/(\{[^{}]*\})/)) {
    const options = /^\{.*,.*\}$/s.test(part) ? part.slice(1, -1).split(',') : [part];
    const chosen = readings.length * options.length > readingLimit ? [part] : options;
    readings = readings.flatMap((start) => chosen.map((option) => start + option));
  }
  return readings;
}

/** `*`, `?`, `[a-z]` and `{a,b}`, and in a path `**`. Undefined for text with none of them. */
export function globTest(glob: string): ((text: string) => boolean) | undefined {
  if (!/[*?[{]/.test(glob)) return undefined;
  const tests = readingsOf(glob.normalize()).map((reading) => {
    if (!reading.includes('/')) return nameTest(reading);
    const pattern = reading.split('/').map((name) => (name === '**' ? star : nameTest(name)));
    return (path: string) => matches(pattern, path.split('/'));
  });
  return (text) => {
    // Folding takes a Hangul syllable apart, and `?` stands for a whole one.
    const composed = text.normalize();
    return tests.some((test) => test(composed));
  };
}
