// Starts `simplc lsp` for SIMPL buffers, saved or not.
const { spawnSync } = require("node:child_process");
const { window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @type {LanguageClient | undefined} */
let client;

exports.activate = async () => {
  const command = workspace.getConfiguration("simpl").get("path", "simplc");
  if (spawnSync(command, ["--version"]).status !== 0) {
    window.showErrorMessage(`"${command}" could not be started. Install simplc, or set "simpl.path".`);
    return;
  }
  client = new LanguageClient("simpl", "SIMPL", { command, args: ["lsp"] }, { documentSelector: ["simpl"] });
  await client.start();
};

exports.deactivate = () => client?.stop();
