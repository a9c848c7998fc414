import * as vscode from 'vscode';

/** The output channel, which is made with its first line. */
export class Log implements vscode.Disposable {
  private channel?: vscode.LogOutputChannel;

  info(line: string): void {
    this.open().info(line);
  }

  warn(line: string): void {
    this.open().warn(line);
  }

  dispose(): void {
    this.channel?.dispose();
  }

  private open(): vscode.LogOutputChannel {
    return (this.channel ??= vscode.window.createOutputChannel('Folder Thumbnails', { log: true }));
  }
}
