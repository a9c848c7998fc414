import * as vscode from 'vscode';
import { ancestorsOf } from './core/paths';
import { pathOf } from './uriPaths';

function pathsOf({ input }: vscode.Tab): string[] {
  const single =
    input instanceof vscode.TabInputText ||
    input instanceof vscode.TabInputCustom ||
    input instanceof vscode.TabInputNotebook;
  return single ? [pathOf(input.uri)] : [];
}

function tabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs);
}

/** Whatever VS Code has loaded, in a tab or for an extension. */
export function openPaths(): string[] {
  const documents = vscode.workspace.textDocuments.map(({ uri }) => pathOf(uri));
  return [...documents, ...tabs().flatMap(pathsOf)];
}

export function unsavedPaths(): string[] {
  const documents = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty);
  const dirtyTabs = tabs().filter(({ isDirty }) => isDirty);
  return [...new Set([...documents.map(({ uri }) => pathOf(uri)), ...dirtyTabs.flatMap(pathsOf)])];
}

/** For an editor that cannot follow its file. */
const patience = 2000;

/**
 * VS Code moves tabs after a rename has returned. A second rename that came sooner would not find
 * the tab, which would be left on a temporary name.
 */
export function tabsHaveLeft(sources: readonly string[]): Promise<void> {
  const vacated = new Set(sources);
  const lingers = (path: string) => [path, ...ancestorsOf(path)].some((at) => vacated.has(at));
  const settled = () => !tabs().flatMap(pathsOf).some(lingers);
  if (settled()) return Promise.resolve();
  return new Promise((resolve) => {
    const stop = () => {
      clearTimeout(timer);
      listener.dispose();
      resolve();
    };
    const timer = setTimeout(stop, patience);
    const listener = vscode.window.tabGroups.onDidChangeTabs(() => settled() && stop());
  });
}
