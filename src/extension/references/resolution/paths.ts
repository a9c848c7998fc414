import { posix } from 'node:path';
import { nameOf, parentOf } from '../../../shared/nameOrder';

// Every path in the engine is absolute and uses `/`, whatever the platform or the file system.

export { nameOf, parentOf };

export function isWithin(path: string, folder: string): boolean {
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}

export function join(folder: string, path: string): string {
  const joined = `${folder}/${path}`;
  return /\/[./]|\/$/.test(joined) ? posix.normalize(joined).replace(/\/$/, '') : joined;
}

export function relative(folder: string, path: string): string {
  return posix.relative(folder || '/', path || '/');
}

/** The form in which names are compared when case and Unicode form do not matter. */
export const fold = (text: string): string => text.normalize().toLowerCase();

/** A folder and its ancestors, up to and including `root`. */
export function ancestry(folder: string, root: string): string[] {
  const folders = [folder];
  while (folder.length > root.length) folders.push((folder = parentOf(folder)));
  return folders;
}
