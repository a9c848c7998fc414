/*
 * A path here is a root without slashes, which stands for a scheme and authority, followed by
 * unescaped names that each begin with a slash. It is plain text so that it can be journalled.
 */

export interface PathMove {
  from: string;
  to: string;
}

export { nameOf } from '../../../shared/nameOrder';

export const childOf = (folder: string, name: string): string => `${folder}/${name}`;

/** A root is its own parent. */
export function parentOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? path : path.slice(0, slash);
}

export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(`${folder}/`);
}

/** Nearest first. */
export function ancestorsOf(path: string): string[] {
  const ancestors = [];
  for (let at = path; at.includes('/');) ancestors.push((at = parentOf(at)));
  return ancestors;
}

/** The path itself, then its ancestors. */
export const lineageOf = (path: string): string[] => [path, ...ancestorsOf(path)];

/** Without repeats, and without what a folder in the list already holds. */
export function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return [...all].filter((path) => !ancestorsOf(path).some((folder) => all.has(folder)));
}

/** Where a path ends up after net moves: the nearest moved ancestor decides. */
export function follower(moves: readonly PathMove[]): (path: string) => string {
  const targets = new Map(moves.map(({ from, to }) => [from, to]));
  return (path) => {
    for (const at of lineageOf(path)) {
      const target = targets.get(at);
      if (target !== undefined) return target + path.slice(at.length);
    }
    return path;
  };
}
