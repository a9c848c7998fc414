import { enclosureOf } from './enclosure';
import { assetExtensions, familyOf, typeOf, type Family } from './fileKinds';
import type { Enclosure, Mention } from './mention';
import { openEnd, openEnds, stemSyntax } from './openEnded';

const extension = new RegExp(`\\.(?:${[...assetExtensions].join('|')})(?![\\w/(]|[.-]\\w)`, 'gi');
const anyTrigger = new RegExp(`${extension.source}|${openEnd.source}`, 'i');
const query = /^[?#][^\s"'`)<>\\]*/;
// Bounds the work for each name in a minified file, whose one line may be megabytes long.
const reach = 600;

type Span = readonly [start: number, end: number];

/** A quick test that also works on the undecoded bytes of any encoding that extends ASCII. */
export function mayMention(text: string, path: string): boolean {
  return anyTrigger.test(text) || stemSyntax[typeOf(path)] !== undefined;
}

function fencedBlocks(text: string): Span[] {
  const blocks: Span[] = [];
  let open: { start: number; fence: string } | undefined;
  for (const { 1: fence = '', 2: info = '', index } of text.matchAll(
    /^[ \t>]*(`{3,}|~{3,})(.*)/gm,
  )) {
    if (!open) {
      if (!info.includes('`')) open = { start: index, fence };
    } else if (fence.startsWith(open.fence) && !info.trim()) {
      blocks.push([open.start, index]);
      open = undefined;
    }
  }
  return open ? [...blocks, [open.start, text.length]] : blocks;
}

function frontMatter(text: string): { end: number; family: Family } | undefined {
  const match = /^(---|\+\+\+)[ \t]*[\r\n][^]*?[\r\n]\1/.exec(text);
  if (!match) return undefined;
  return { end: match[0].length, family: match[1] === '---' ? 'yaml' : 'settings' };
}

/** Data files hold remote pictures by the thousand, so those are dropped before any other work. */
function endsInAddress(text: string): boolean {
  const start = text.lastIndexOf('https://');
  return start >= 0 && /^[\w:/.%@+~-]*$/.test(text.slice(start));
}

function enclosures(text: string, path: string): (Enclosure & { start: number })[] {
  const own = familyOf(path);
  const header = own === 'markdown' ? frontMatter(text) : undefined;
  const samples = own === 'markdown' ? fencedBlocks(text) : [];
  const found = [];
  extension.lastIndex = 0;
  while (extension.test(text)) {
    const end = extension.lastIndex;
    const earlier = text.slice(Math.max(end - reach, 0), end);
    if (endsInAddress(earlier)) continue;
    const before = earlier.slice(
      Math.max(earlier.lastIndexOf('\n'), earlier.lastIndexOf('\r')) + 1,
    );
    const rest = /^[^\r\n]*/.exec(text.slice(end, end + reach))?.[0] ?? '';
    const after = rest.replace(query, '');
    const family = header && end < header.end ? header.family : own;
    const enclosure = enclosureOf({ family, before, after, earlier, hasQuery: after !== rest });
    const start = end - enclosure.raw.length;
    if (enclosure.raw.startsWith('*') && /\bmodule\s+.\*[^*]*$/.test(before)) continue;
    if (family === 'markdown') {
      const ticks = before.slice(0, start - end).match(/`+/g)?.length ?? 0;
      const inSample = samples.some(([from, to]) => from < end && end < to);
      if (inSample || (ticks % 2 === 1 && after.includes('`'))) enclosure.role = 'prose';
    }
    // In "a.png copy.png", the first extension is only a part of the name.
    while ((found.at(-1)?.start ?? -1) >= start && found.at(-1)?.role === 'prose') {
      if (enclosure.role === 'prose' || found.at(-1)?.raw.includes('/')) break;
      found.pop();
    }
    found.push({ ...enclosure, start });
  }
  return found;
}

// V8 keeps a whole file in memory for as long as a slice of it lives.
const detached = (slice: string): string => ` ${slice}`.slice(1);

/** Every place in a text that may name an asset, in order. */
export function extract(text: string, path: string): Mention[] {
  const found = enclosures(text, path);
  for (const { start, raw, rest } of openEnds(text, path)) {
    found.push({ start, raw, rest, container: 'rawString', role: 'fragment' });
  }
  found.sort((a, b) => a.start - b.start);

  const lineBreak = /\r\n?|\n/g;
  let [line, lineStart] = [0, 0];
  let more = lineBreak.test(text);
  return found.map(({ start, raw, container, role, quote, url, lead, rest }) => {
    while (more && lineBreak.lastIndex <= start) {
      line++;
      lineStart = lineBreak.lastIndex;
      more = lineBreak.test(text);
    }
    const column = start - lineStart;
    lead &&= detached(lead);
    return { line, column, raw: detached(raw), container, role, quote, url, lead, rest };
  });
}
