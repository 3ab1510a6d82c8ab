// Starts `simplc lsp` for SIMPL buffers, saved or not.
const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

exports.activate = async () => {
  const command = workspace.getConfiguration("simpl").get("path", "simplc");
  client = new LanguageClient("simpl", "SIMPL", { command, args: ["lsp"] }, { documentSelector: ["simpl"] });
  await client.start().catch(() => {
    window.showErrorMessage(`SIMPL: "${command}" could not be started. Install simplc, or set "simpl.path".`);
  });
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
