const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

exports.activate = context => {
  const command = vscode.workspace.getConfiguration('hornbook').get('command');
  context.subscriptions.push(
    vscode.debug.registerDebugAdapterDescriptorFactory('hornbook', {
      createDebugAdapterDescriptor: () => new vscode.DebugAdapterExecutable(command, ['dap']),
    }),
  );
  client = new LanguageClient('hornbook', 'Hornbook', { command, args: ['lsp'] }, { documentSelector: [{ scheme: 'file', language: 'prolog' }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
