/*
 * A path here is a root without slashes, which stands for a scheme and authority, followed by
 * unescaped names that each begin with a slash. It is plain text so that it can be journalled.
 */

export interface PathMove {
  from: string;
  to: string;
}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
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

/** Without repeats, and without what a folder in the list already holds. */
export function outermost(paths: readonly string[]): string[] {
  const all = new Set(paths);
  return [...all].filter((path) => !ancestorsOf(path).some((folder) => all.has(folder)));
}

export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Where a path ends up after net moves: the nearest moved ancestor decides. */
export function follower(moves: readonly PathMove[]): (path: string) => string {
  const targets = new Map(moves.map(({ from, to }) => [from, to]));
  return (path) => {
    for (const at of [path, ...ancestorsOf(path)]) {
      const target = targets.get(at);
      if (target !== undefined) return target + path.slice(at.length);
    }
    return path;
  };
}
