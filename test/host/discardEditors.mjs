import { commands, window, workspace } from 'vscode';
import { until } from '../harness/until.mjs';

/**
 * Closes every editor without a question, which would block all later tests. `saveAll` would not
 * do: it skips a document that was edited in the background and has no tab yet.
 */
export function discardEditors() {
  return until(async () => {
    const dirty = workspace.textDocuments.find(({ isDirty }) => isDirty);
    if (!dirty && window.tabGroups.all.every(({ tabs }) => tabs.length === 0)) return true;
    if (dirty) await window.showTextDocument(dirty);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    return false;
  });
}
