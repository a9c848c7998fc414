import * as vscode from 'vscode';

/**
 * Notifications turn `[label](target)` into a link, even a command link, and have no escape for
 * it. A word joiner between the brackets is invisible and keeps a file's name as text.
 */
export function plainText(text: string): string {
  return text.replaceAll('](', ']\u2060(');
}

export function showProblem(problem: string): void {
  void vscode.window.showErrorMessage(plainText(problem));
}

export function showNotice(notice: string): void {
  void vscode.window.showInformationMessage(plainText(notice));
}
