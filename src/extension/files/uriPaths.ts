import * as vscode from 'vscode';

/** A URI as the core spells it. Equal places give equal text. */
export function pathOf(uri: vscode.Uri): string {
  const root = [uri.scheme, uri.authority, uri.query].map(encodeURIComponent).join(',');
  const path = uri.path.replace(/^\/?/, '/').replace(/\/+$/, '');
  // VS Code hands out drive letters in either case.
  return root + (hasDrives(uri.scheme) ? path.replace(/^\/[A-Z]:/, (d) => d.toLowerCase()) : path);
}

export function uriOf(path: string): vscode.Uri {
  const [root = '', ...names] = path.split('/');
  const [scheme = '', authority, query] = root.split(',').map(decodeURIComponent);
  // Without a slash, `c:` means the current directory on that drive.
  if (hasDrives(scheme) && names.length === 1 && names[0]?.endsWith(':')) names.push('');
  return vscode.Uri.from({ scheme, authority, query, path: `/${names.join('/')}` });
}

/** The path for `node:fs`, if the file is on this machine's disks. */
export function localPathOf(path: string): string | undefined {
  return path.startsWith('file,') ? uriOf(path).fsPath : undefined;
}

function hasDrives(scheme: string): boolean {
  return scheme === 'file' && process.platform === 'win32';
}
