import * as vscode from 'vscode';
import type { Root } from './scanner/protocol';

/** A URI as the scanner names it. Other file systems become a first folder such as `/memfs:`. */
export function pathOf({ scheme, authority, path }: vscode.Uri): string {
  const trimmed = path.replace(/\/+$/, '');
  if (scheme === 'file' && !authority) {
    // VS Code spells the drive letter in either case, depending on where a URI came from.
    return trimmed.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
  }
  return `/${scheme}:${encodeURIComponent(authority)}${trimmed}`;
}

export function uriOf(path: string): vscode.Uri {
  const [prefix, scheme, authority = ''] = /^\/([a-z][\w+.-]+):([^/]*)/i.exec(path) ?? [];
  if (!prefix || !scheme) return vscode.Uri.from({ scheme: 'file', path });
  const root = vscode.workspace.workspaceFolders?.find(({ uri }) => uri.scheme === scheme);
  return vscode.Uri.from({
    scheme,
    authority: decodeURIComponent(authority),
    path: path.slice(prefix.length) || '/',
    // Some providers keep the revision there.
    query: root?.uri.query,
  });
}

export const diskPathOf = (uri: vscode.Uri): string | undefined =>
  uri.scheme === 'file' ? uri.fsPath : undefined;

export const scanSettings = [
  'files.exclude',
  'files.encoding',
  'search.exclude',
  'search.useIgnoreFiles',
];

type Excludes = Record<string, boolean | { when?: string }>;

export function workspaceRoots(): Root[] {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return folders.map(({ uri, name }) => {
    const settings = vscode.workspace.getConfiguration(undefined, uri);
    const excludes = {
      ...settings.get<Excludes>('files.exclude'),
      ...settings.get<Excludes>('search.exclude'),
    };
    return {
      path: pathOf(uri),
      diskPath: diskPathOf(uri),
      label: folders.length > 1 ? `${name}/` : '',
      excludes: Object.entries(excludes)
        .filter(([, value]) => value)
        .map(([glob, value]) => ({
          glob,
          when: typeof value === 'object' ? value.when : undefined,
        })),
      useIgnoreFiles: settings.get('search.useIgnoreFiles', true),
      encoding: settings.get('files.encoding', 'utf8'),
    };
  });
}
