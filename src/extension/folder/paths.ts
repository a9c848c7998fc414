import * as vscode from 'vscode';

export function parentUri(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

export function isRoot(uri: vscode.Uri): boolean {
  return /^\/?$/.test(uri.path) || (process.platform === 'win32' && /^\/\w:\/?$/.test(uri.path));
}

export function nameOfUri(uri: vscode.Uri): string {
  return uri.path.split('/').findLast(Boolean) ?? (uri.authority || '/');
}

/** VS Code spells a Windows drive letter in either case, and a folder with or without a slash. */
function comparablePath(uri: vscode.Uri): string {
  return uri.path.replace(/^\/\w:/, (drive) => drive.toLowerCase()).replace(/\/+$/, '');
}

/** The path of `uri` from `folder`: empty for the folder itself, undefined when it is outside. */
export function pathWithin(folder: vscode.Uri, uri: vscode.Uri): string | undefined {
  if (folder.scheme !== uri.scheme || folder.authority !== uri.authority) return undefined;
  const base = comparablePath(folder);
  const path = comparablePath(uri);
  if (path === base) return '';
  return path.startsWith(`${base}/`) ? path.slice(base.length + 1) : undefined;
}

export function childUri(folder: vscode.Uri, path: string): vscode.Uri {
  return path === '' ? folder : vscode.Uri.joinPath(folder, path);
}

export function joinPath(parent: string, name: string): string {
  return parent === '' ? name : `${parent}/${name}`;
}

export interface Move {
  from: vscode.Uri;
  to: vscode.Uri;
}

/** Gives where a URI is after the moves, when it or a folder above it was among them. */
export function afterMoves(moves: readonly Move[]): (uri: vscode.Uri) => vscode.Uri | undefined {
  const keyOf = (uri: vscode.Uri, path: string) => `${uri.scheme} ${uri.authority} ${path}`;
  const targets = new Map(moves.map(({ from, to }) => [keyOf(from, comparablePath(from)), to]));
  return (uri) => {
    const path = comparablePath(uri);
    for (let end = path.length; end > 0; end = path.lastIndexOf('/', end - 1)) {
      const target = targets.get(keyOf(uri, path.slice(0, end)));
      if (target) return childUri(target, path.slice(end + 1));
    }
    return undefined;
  };
}
