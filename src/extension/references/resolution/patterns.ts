import picomatch from 'picomatch';
import { hole } from '../syntax/mention';
import { fold, isWithin } from './paths';

/** The assets that a template, a glob or the end of a path might reach. */
export interface Pattern {
  /** Where `text` starts. Without it, `text` may start in any folder. */
  folder?: string;
  /** Folded. A template has holes, a glob has wildcards, and the end of a path has neither. */
  text: string;
}

const placeholder = new RegExp(
  [
    /\{\{.*?\}\}|\{%.*?%\}|<[%?].*?>/,
    /[$#]\{.*?\}|\$\(.*?\)|\$\w+/,
    /\{[^{},]*\}/,
    /%[A-Z_]{3,}%|%\(\w+\)[sd]|%\d*[sdiv@]/,
    /^[^{]*\}/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

const isGlob = (text: string): boolean => /\*|\{.*,.*\}/.test(text);

/** The path with a hole for each placeholder. Wildcards become holes only beside other holes. */
export function withHoles(path: string): string {
  const text = path.replace(placeholder, hole);
  if (!text.includes(hole)) return text;
  return text.replace(/\*\*\/|\*|\{.*\}/g, hole).replace(/\0+/g, hole);
}

export const isDynamic = (text: string): boolean => text.includes(hole) || isGlob(text);

/** The folders that a dynamic path starts with, including the last slash. */
export function fixedStart(text: string): string {
  return text.slice(0, text.lastIndexOf('/', text.search(/[\0*{]/)) + 1);
}

function matchesPieces(path: string, first: string, middle: string[], last: string): boolean {
  if (!path.startsWith(first) || !path.endsWith(last)) return false;
  let at = first.length;
  for (const piece of middle) {
    at = path.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return at <= path.length - last.length;
}

/** Compiles a test of an asset's path and of its folded path from the workspace folder (`/a/b`). */
export function matcherOf({ folder, text }: Pattern): (path: string, inRoot: string) => boolean {
  let test: (path: string) => boolean;
  if (text.includes(hole)) {
    const start = folder !== undefined || text.startsWith(hole) ? '' : `${hole}/`;
    const [first = '', ...middle] = (start + text).split(hole);
    const last = middle.pop() ?? '';
    test = (path) => matchesPieces(path, first, middle, last);
  } else if (isGlob(text)) {
    const glob = picomatch(folder === undefined ? `**/${text}` : text, { dot: true });
    test = (path) => glob(path.replace(/^\//, ''));
  } else {
    test = (path) => path.endsWith(`/${text}`);
  }
  if (folder === undefined) return (_, inRoot) => test(inRoot);
  return (path) => isWithin(path, folder) && test(fold(path.slice(folder.length + 1)));
}
