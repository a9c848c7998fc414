import { randomUUID } from 'node:crypto';
import type * as vscode from 'vscode';

export const editorType = 'folderThumbnails.editor';

/**
 * A tab has a scheme of its own. With the folder's URI, renaming the folder in the Explorer would
 * reopen the tab as a text editor.
 */
const scheme = 'folder-thumbnails';

export function tabUriOf(folder: vscode.Uri, { another = false } = {}): vscode.Uri {
  const query = new URLSearchParams({ scheme: folder.scheme });
  // VS Code reveals an open tab with the same URI, which may have gone to another folder.
  if (another) query.set('tab', randomUUID());
  if (folder.query) query.set('query', folder.query);
  return folder.with({ scheme, query: query.toString(), fragment: '' });
}

export function folderOfTab(uri: vscode.Uri): vscode.Uri {
  if (uri.scheme !== scheme) return uri;
  const query = new URLSearchParams(uri.query);
  return uri.with({ scheme: query.get('scheme') ?? 'file', query: query.get('query') ?? '' });
}
