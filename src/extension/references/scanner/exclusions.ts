import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import { nameOf } from '../resolution/paths';
import type { Root } from './protocol';
import type { Listing } from './volume';

/** The .gitignore files that apply in a folder, the innermost first. */
export type IgnoreFiles = readonly { folder: string; rules: Ignore; clues: RegExp }[];

/** Matches every name that one of the rules could match, in a fraction of the time they take. */
function cluesOf(text: string): RegExp {
  const rules = text.split(/\r?\n/).filter((line) => line.trim() && !line.startsWith('#'));
  const clues = rules.map((rule) => {
    const name = nameOf(rule.trim().replace(/^!|\/$/g, '')).replace(/[[\\].*/, '');
    const literals = rule.includes('\\') ? [] : name.split(/[^\w.-]/);
    return literals.reduce((a, b) => (b.length > a.length ? b : a), '').replaceAll('.', '\\.');
  });
  return new RegExp(clues.join('|'));
}

export function withIgnoreFile(outer: IgnoreFiles, folder: string, text: string): IgnoreFiles {
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text);
  return [{ folder, rules, clues: cluesOf(text) }, ...outer];
}

/** For an entry of a folder that is not itself ignored. */
export function isIgnored(files: IgnoreFiles, path: string, name: string, isFolder: boolean) {
  for (const { folder, rules, clues } of files) {
    if (!clues.test(name)) continue;
    const result = rules.test(path.slice(folder.length + 1) + (isFolder ? '/' : ''));
    if (result.ignored || result.unignored) return result.ignored;
  }
  return false;
}

export type ExcludeTest = (path: string, name: string, siblings: Listing) => boolean;

export function excludeTestOf(root: Root): ExcludeTest {
  const names = new Set(['.git']);
  const tests: ExcludeTest[] = [];
  for (const { glob, when } of root.excludes) {
    const pattern = glob.replace(/^\.?\/|\/$/g, '');
    // Most patterns are "**/name", which a name alone decides far more quickly.
    const anywhere = /^\*\*\/([^/]+)$/.exec(pattern)?.[1];
    if (anywhere && !when && !/[*?[{]/.test(anywhere)) {
      names.add(anywhere);
    } else if (pattern) {
      const expression = picomatch.makeRe(anywhere ?? pattern, { dot: true, nonegate: true });
      tests.push(
        (path, name, siblings) =>
          expression.test(anywhere ? name : path.slice(root.path.length + 1)) &&
          (!when || siblings.has(when.replace('$(basename)', () => name.replace(/\.[^.]*$/, '')))),
      );
    }
  }
  return (path, name, siblings) =>
    names.has(name) || tests.some((test) => test(path, name, siblings));
}
