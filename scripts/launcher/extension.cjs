const vscode = require('vscode');

exports.activate = async () => {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  if (folder) await vscode.commands.executeCommand('folderThumbnails.open', folder);
};
