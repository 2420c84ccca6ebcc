// Starts `yacc-ambcheck --lsp` for grammars.  The server does all the rest.
"use strict";

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const settings = workspace.getConfiguration("yacc-ambcheck");
  const server = { command: settings.get("path"), args: [...settings.get("arguments"), "--lsp"] };
  const documentSelector = [{ language: "yacc" }, { language: "bison" }];
  client = new LanguageClient("yacc-ambcheck", "yacc-ambcheck", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
