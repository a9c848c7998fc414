import * as vscode from 'vscode';
import { comparableName, nameProblem, takenProblem } from '../../shared/fileNames';
import { nameRulesOf } from './nameRules';

/** `uris` is where things are now. A failure is returned, never shown. */
export type Outcome =
  | { status: 'done'; uris: vscode.Uri[] }
  | { status: 'cancelled' }
  | { status: 'failed'; problem: string };

export interface Move {
  from: vscode.Uri;
  to: vscode.Uri;
}

export interface FileOperationsOptions {
  /** The extension's global storage, where the journal is kept. */
  storage: vscode.Uri;
}

export class FileOperations implements vscode.Disposable {
  private readonly moved = new vscode.EventEmitter<Move[]>();
  /** Net moves that happen at once, whether made here or elsewhere in VS Code. */
  readonly onDidMove = this.moved.event;

  private readonly listener = vscode.workspace.onDidRenameFiles(({ files }) =>
    this.moved.fire(files.map(({ oldUri, newUri }) => ({ from: oldUri, to: newUri }))),
  );

  constructor(readonly options: FileOperationsOptions) {}

  async rename(uri: vscode.Uri, name: string): Promise<Outcome> {
    const folder = vscode.Uri.joinPath(uri, '..');
    const rules = await nameRulesOf(folder);
    const problem = nameProblem(name, rules);
    if (problem) return { status: 'failed', problem };
    const old = uri.path.slice(uri.path.lastIndexOf('/') + 1);
    if (old === name) return { status: 'done', uris: [uri] };
    const key = comparableName(name, rules);
    const entries = await vscode.workspace.fs.readDirectory(folder);
    if (entries.some(([other]) => other !== old && comparableName(other, rules) === key)) {
      return { status: 'failed', problem: takenProblem(name) };
    }
    const target = vscode.Uri.joinPath(folder, name);
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(uri, target, { overwrite: false });
    return (await vscode.workspace.applyEdit(edit))
      ? { status: 'done', uris: [target] }
      : { status: 'failed', problem: vscode.l10n.t('{0} could not be renamed.', old) };
  }

  dispose(): void {
    this.listener.dispose();
    this.moved.dispose();
  }
}
