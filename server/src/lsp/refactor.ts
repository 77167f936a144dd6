import {
  type CodeAction,
  type CodeActionParams,
  type Command,
  DocumentFormattingRequest,
  DocumentRangeFormattingRequest,
  ErrorCodes,
  LSPErrorCodes,
  MessageType,
  ResponseError,
  ShowMessageNotification,
  type TextDocumentIdentifier,
  type TextEdit,
  WorkspaceEdit,
} from 'vscode-languageserver';
import type * as Ide from '../ide/refactorings';
import {
  EXTRACT_COMMAND,
  EXTRACT_PARAGRAPH,
  type ExtractParams,
  RENUMBER,
  type RenumberParams,
} from '../protocol/refactor';
import { Refusal, unlessRefused } from '../text/edits';
import type { View } from '../workspace/documents';
import type { Feature, Session } from './session';

/** Rename, extract paragraph, quick fixes, formatting and sequence numbers. */
export const serveRefactor: Feature = (session) => {
  const { connection, client, workspace, documents, index, publisher } = session;
  let loaded: Ide.Refactorings | undefined;
  const refactorings = () =>
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- The bundler makes `require` lazy.
    (loaded ??= new (require('../ide/refactorings') as typeof Ide).Refactorings(
      workspace,
      documents,
      index,
      publisher,
    ));
  const answer = async <Result>(document: TextDocumentIdentifier, work: (view: View) => Result | Promise<Result>) => {
    try {
      return await session.inView(document, work);
    } catch (thrown) {
      throw thrown instanceof Refusal ? new ResponseError(LSPErrorCodes.RequestFailed, thrown.message) : thrown;
    }
  };

  connection.onPrepareRename(({ textDocument, position }) =>
    answer(textDocument, (view) => refactorings().prepareRename(view, position)),
  );
  connection.onRenameRequest(({ textDocument, position, newName }, token) =>
    answer(textDocument, async (view) => {
      const progress = await connection.window.createWorkDoneProgress();
      progress.begin(`Renaming to ${newName}`, undefined, undefined, true);
      const onSource = (title: string) => {
        if (token.isCancellationRequested || progress.token.isCancellationRequested)
          throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Nothing was renamed.');
        progress.report(title);
      };
      const doubts: string[] = [];
      const { documentChanges, changeAnnotationSupport } = client.workspace?.workspaceEdit ?? {};
      const onDoubt = documentChanges && changeAnnotationSupport ? (doubt: string) => doubts.push(doubt) : undefined;
      try {
        const files = await refactorings().rename(view, position, newName, { onSource, onDoubt });
        // A preview that is grouped by file does not show why it has opened.
        if (doubts[0] !== undefined) {
          const message = `${doubts[0]} To rename all the same, tick every change in the preview.`;
          void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
        }
        return workspaceEdit(session, files, doubts);
      } finally {
        progress.done();
      }
    }),
  );
  const takesLiterals = client.textDocument?.codeAction?.codeActionLiteralSupport !== undefined;
  connection.onCodeAction((params) =>
    answer(params.textDocument, (view) => {
      const actions = codeActions(session, view, params, refactorings);
      return takesLiterals ? actions : actions.map(asCommand);
    }),
  );
  connection.onExecuteCommand(async ({ command, arguments: given = [] }) => {
    const edit: unknown = given[0];
    if (command !== APPLY_COMMAND || !WorkspaceEdit.is(edit))
      throw new ResponseError(ErrorCodes.InvalidParams, `The only command is ${APPLY_COMMAND}, with one edit.`);
    if (!client.workspace?.applyEdit)
      throw new ResponseError(LSPErrorCodes.RequestFailed, 'This editor does not let a server change its documents.');
    await connection.workspace.applyEdit(edit);
  });
  connection.onDocumentFormatting(({ textDocument, options }) =>
    answer(textDocument, (view) => refactorings().format(view, undefined, options.tabSize)),
  );
  connection.onDocumentRangeFormatting(({ textDocument, range, options }) =>
    answer(textDocument, (view) => refactorings().format(view, range, options.tabSize)),
  );
  connection.onRequest(RENUMBER, (params: RenumberParams) =>
    answer(params, (view) => refactorings().renumber(view, params.how)),
  );
  connection.onRequest(EXTRACT_PARAGRAPH, (params: ExtractParams) =>
    answer(params, (view) => ({ edits: refactorings().extract(view, params.range, params.name) })),
  );

  // A client that can be told so offers the formatter for COBOL alone.
  const { formatting, rangeFormatting, rename } = client.textDocument ?? {};
  const registers = formatting?.dynamicRegistration === true && rangeFormatting?.dynamicRegistration === true;
  let isRegistered = !registers;
  session.buffers.onDidOpen(({ document }) => {
    if (isRegistered || document.languageId !== 'cobol') return;
    isRegistered = true;
    const options = { documentSelector: [{ language: 'cobol' }] };
    void connection.client.register(DocumentFormattingRequest.type, options);
    void connection.client.register(DocumentRangeFormattingRequest.type, options);
  });
  return {
    renameProvider: rename?.prepareSupport ? { prepareProvider: true } : true,
    codeActionProvider: takesLiterals ? { codeActionKinds: ['quickfix', 'refactor.extract'] } : true,
    executeCommandProvider: takesLiterals ? undefined : { commands: [APPLY_COMMAND] },
    documentFormattingProvider: !registers,
    documentRangeFormattingProvider: !registers,
  };
};

const APPLY_COMMAND = 'ferrite.applyEdit';

/** The edit stays beside the command, for a client that can apply it but has not said so. */
function asCommand(action: CodeAction): Command {
  return action.command ?? { ...action, command: APPLY_COMMAND, arguments: [action.edit] };
}

const AUTOMATIC = 2;

function codeActions(
  { options }: Session,
  view: View,
  { textDocument, range, context }: CodeActionParams,
  refactorings: () => Ide.Refactorings,
): CodeAction[] {
  const wants = (kind: string) => context.only?.some((only) => `${kind}.`.startsWith(`${only}.`)) ?? true;
  const fixes = wants('quickfix') && view.model.diagnostics.length > 0 ? refactorings().quickFixes(view, range) : [];
  const isEmpty = range.start.line === range.end.line && range.start.character === range.end.character;
  if (view.language !== 'cobol' || isEmpty || !wants('refactor.extract') || context.triggerKind === AUTOMATIC)
    return fixes;
  const action = { title: 'Extract Paragraph', kind: 'refactor.extract' };
  if (options.extractCommand)
    return [...fixes, { ...action, command: { title: action.title, command: EXTRACT_COMMAND } }];
  const edits = unlessRefused(() => refactorings().extract(view, range));
  return edits ? [...fixes, { ...action, edit: { changes: { [textDocument.uri]: edits } } }] : fixes;
}

/** With versions where the client takes them, so that it refuses an edit of text that has changed. Any doubt has it ask first. */
function workspaceEdit(
  { client, publisher, buffers }: Session,
  files: Map<string, TextEdit[]>,
  [doubt, ...more]: readonly string[],
): WorkspaceEdit {
  const changes = [...files].map(([uri, edits]) => [publisher.addressOf(uri), edits] as const);
  if (!client.workspace?.workspaceEdit?.documentChanges) return { changes: Object.fromEntries(changes) };
  const annotation = doubt === undefined ? {} : { annotationId: 'doubt' };
  const documentChanges = changes.map(([uri, edits]) => ({
    textDocument: { uri, version: buffers.get(uri)?.version ?? null },
    edits: edits.map((edit) => ({ ...edit, ...annotation })),
  }));
  if (doubt === undefined) return { documentChanges };
  const label = `A missing member is not renamed${more.length > 0 ? `, in ${more.length + 1} sources` : ''}`;
  return { documentChanges, changeAnnotations: { doubt: { label, description: doubt, needsConfirmation: true } } };
}
