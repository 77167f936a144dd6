import { commands, debug, DebugAdapterExecutable, Disposable, type ExtensionContext, languages } from 'vscode';
import { EvaluatableExpression, type Position, Range, type TextDocument, type Uri, window, workspace } from 'vscode';
import { DEBUG_TYPE, HOVER_SUBJECT, type HoverSubject, TOGGLE_HEX } from '../../../server/src/protocol/debug';
import { Configurations, configurationOf } from './configurations';

export function registerDebugging(context: ExtensionContext): Disposable {
  const cli = context.asAbsolutePath('dist/cli.js');
  return Disposable.from(
    debug.registerDebugConfigurationProvider(DEBUG_TYPE, new Configurations(context)),
    debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      createDebugAdapterDescriptor: () =>
        new DebugAdapterExecutable(process.execPath, [cli, 'dap'], { env: { ELECTRON_RUN_AS_NODE: '1' } }),
    }),
    languages.registerEvaluatableExpressionProvider('cobol', { provideEvaluatableExpression }),
    commands.registerCommand('ferrite.debug.start', start),
    commands.registerCommand('ferrite.debug.toggleHex', () => ownSession()?.customRequest(TOGGLE_HEX)),
  );
}

const ownSession = () => (debug.activeDebugSession?.type === DEBUG_TYPE ? debug.activeDebugSession : undefined);

async function start(uri?: Uri): Promise<void> {
  const editor = uri ? await window.showTextDocument(uri) : window.activeTextEditor;
  const configuration = editor && configurationOf(editor);
  await debug.startDebugging(
    editor && workspace.getWorkspaceFolder(editor.document.uri),
    configuration ?? { type: DEBUG_TYPE, request: 'launch', name: 'COBOL' },
  );
}

/** The editor's own guess ends at a hyphen, and knows nothing of qualifiers or subscripts. */
async function provideEvaluatableExpression(document: TextDocument, { line, character }: Position) {
  const { uri } = document;
  const path = uri.scheme === 'file' ? uri.fsPath : uri.scheme === 'debug' ? uri.path : uri.toString();
  const session = ownSession();
  const word = document.getWordRangeAtPosition(document.lineAt(line).range.start.with({ character }));
  if (!session) return word && new EvaluatableExpression(word);
  const { expression, range } = (await session.customRequest(HOVER_SUBJECT, {
    path,
    position: { line, character },
  })) as Partial<HoverSubject>;
  if (!range) return undefined;
  const { start: from, end: to } = range;
  return new EvaluatableExpression(new Range(from.line, from.character, to.line, to.character), expression);
}
