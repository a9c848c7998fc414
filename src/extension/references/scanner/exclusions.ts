import ignore, { type Ignore } from 'ignore';
import picomatch from 'picomatch';
import type { Root } from './protocol';
import type { Listing } from './volume';

/** The .gitignore files that apply in a folder, the innermost first. */
export type IgnoreFiles = readonly { folder: string; rules: Ignore }[];

export function withIgnoreFile(outer: IgnoreFiles, folder: string, text: string): IgnoreFiles {
  return [
    { folder, rules: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) },
    ...outer,
  ];
}

export function isIgnored(files: IgnoreFiles, path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of files) {
    const { ignored, unignored } = rules.test(
      path.slice(folder.length + 1) + (isFolder ? '/' : ''),
    );
    if (ignored || unignored) return ignored;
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
