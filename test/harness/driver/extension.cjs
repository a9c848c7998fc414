const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  const socket = connect(String(process.env.TEST_DRIVER_SOCKET));
  context.subscriptions.push({ dispose: () => socket.destroy() });
  createInterface({ input: socket }).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    let reply;
    try {
      const action = new Function('require', `return (${source})`)(require);
      reply = JSON.stringify({ id, value: await action(vscode, ...args) });
    } catch (error) {
      reply = JSON.stringify({ id, error: error instanceof Error ? error.stack : String(error) });
    }
    socket.write(`${reply}\n`);
  });
};
