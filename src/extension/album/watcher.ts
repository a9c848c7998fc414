import { basename, dirname } from 'node:path';
import * as vscode from 'vscode';
import { albumFileName, type Album } from '../../shared/album';
import { DiskFile } from './diskFile';
import { albumFileIn, albumIn } from './location';

export type AlbumListener = (album: Album | undefined) => void;

// Git and many editors remove or empty a file before they write it.
const settleMilliseconds = 60;

/** Tells a listener whenever one folder's album comes to say something else. */
export class AlbumWatcher implements vscode.Disposable {
  private readonly watcher: vscode.Disposable;
  private target?: { path: string; watcher: vscode.Disposable };
  private timer?: NodeJS.Timeout;
  private refreshing = Promise.resolve();
  private announced?: string;
  private disposed = false;

  constructor(
    private readonly folder: vscode.Uri,
    private readonly listener: AlbumListener,
    private readonly ownWritesDone: () => Promise<unknown>,
  ) {
    this.watcher = this.watchFile(folder, albumFileName);
    void this.refresh();
  }

  refresh(): Promise<void> {
    this.refreshing = this.refreshing.then(() => this.announce()).catch(console.error);
    return this.refreshing;
  }

  dispose(): void {
    this.disposed = true;
    clearTimeout(this.timer);
    this.watcher.dispose();
    this.target?.watcher.dispose();
  }

  private async announce(): Promise<void> {
    const [file, album] = await Promise.all([albumFileIn(this.folder), albumIn(this.folder)]);
    if (this.disposed) return;
    this.watchTarget(file instanceof DiskFile && file.isLinked ? file.id : undefined);
    const summary = JSON.stringify(album ?? null);
    if (summary === this.announced) return;
    this.announced = summary;
    this.listener(album);
  }

  /** A change to a link's target raises no event in the link's own folder. */
  private watchTarget(path: string | undefined): void {
    if (path === this.target?.path) return;
    this.target?.watcher.dispose();
    this.target = undefined;
    if (path === undefined) return;
    const pattern = basename(path).replace(/[[\]{}*]/g, '?');
    this.target = { path, watcher: this.watchFile(vscode.Uri.file(dirname(path)), pattern) };
  }

  private watchFile(folder: vscode.Uri, pattern: string): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(folder, pattern),
    );
    const changed = () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(
        () => void this.ownWritesDone().then(() => this.refresh()),
        settleMilliseconds,
      );
    };
    watcher.onDidCreate(changed);
    watcher.onDidChange(changed);
    watcher.onDidDelete(changed);
    return watcher;
  }
}
