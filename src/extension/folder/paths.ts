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

/** Where `uri` is after the moves, when it or a folder above it was among them. */
export function afterMoves(uri: vscode.Uri, moves: readonly Move[]): vscode.Uri | undefined {
  for (const { from, to } of moves) {
    const path = pathWithin(from, uri);
    if (path !== undefined) return childUri(to, path);
  }
  return undefined;
}
