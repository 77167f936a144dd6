import {
  commands,
  Disposable,
  type ExtensionContext,
  languages,
  type TextDocument,
  Uri,
  type WebviewPanel,
  window,
} from 'vscode';
import type { LanguageServer } from '../language/language-server';
import { MappingTab } from './mapping-tab';

const EDITOR = 'ferrite.mapping';

/** The editor of `NAME.mapping.json`. It is a view of the text, so undo, saving and comparing are VS Code's own. */
export function registerMapping(server: LanguageServer, { extensionUri }: ExtensionContext): Disposable {
  const problems = languages.createDiagnosticCollection('ferrite-mapping');
  return Disposable.from(
    problems,
    // VS Code learns of this editor when it is first idle or the extension starts, and until then opens text.
    commands.registerCommand('ferrite.openMapping', (given: unknown) => {
      const uri = given instanceof Uri ? given : window.activeTextEditor?.document.uri;
      return uri && commands.executeCommand('vscode.openWith', uri, EDITOR);
    }),
    window.registerCustomEditorProvider(
      EDITOR,
      {
        resolveCustomTextEditor(document, tab) {
          // Other tools have files of this name too, and an empty one can only be filled as text.
          if (/"(contract|operations)"/.test(document.getText()))
            new MappingTab(tab, document, server, problems, extensionUri);
          else setTimeout(() => void showAsText(document, tab));
        },
      },
      { webviewOptions: { retainContextWhenHidden: true } },
    ),
  );
}

async function showAsText({ uri }: TextDocument, tab: WebviewPanel): Promise<void> {
  await commands.executeCommand('vscode.openWith', uri, 'default', tab.viewColumn);
  tab.dispose();
}
