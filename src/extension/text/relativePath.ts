import type { Uri } from 'vscode';

/** With forward slashes and no encoding. Where no relative path leads there, the whole URL. */
export function relativePath(fromFolder: Uri, to: Uri): string {
  if (!shareRoot(fromFolder, to)) return to.toString().replace(/^([^:]+):\/(?!\/)/, '$1:///');
  const [from, target] = [segments(fromFolder), segments(to)];
  const fold = (name = '') => (driveOf(to) ? name.toLowerCase() : name);
  let shared = 0;
  while (shared < from.length && fold(from[shared]) === fold(target[shared])) shared++;
  return [...from.slice(shared).map(() => '..'), ...target.slice(shared)].join('/') || '.';
}

export function shareRoot(a: Uri, b: Uri): boolean {
  return (
    a.scheme === b.scheme &&
    a.authority.toLowerCase() === b.authority.toLowerCase() &&
    driveOf(a) === driveOf(b)
  );
}

function driveOf({ path }: Uri): string | undefined {
  return /^\/([a-z]):(?:\/|$)/i.exec(path)?.[1]?.toLowerCase();
}

function segments({ path }: Uri): string[] {
  return path.split('/').filter((segment) => segment !== '');
}
