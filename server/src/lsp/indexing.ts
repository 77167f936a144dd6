import { setTimeout } from 'node:timers/promises';
import {
  type Connection,
  MessageType,
  ShowMessageNotification,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';
import { workspaceSymbols } from '../ide/workspace-symbols';
import { countOf } from '../text/prose';
import { canonicalUri } from '../workspace/uri';
import type { Feature } from './session';

/** Milliseconds that a search for symbols waits for the index, where the user can see that it is still being built. */
const PATIENCE = 2000;
/** A pass over fewer files is over before its progress could be read. */
const FILES_WORTH_SHOWING = 20;

/** Keeps the index current and shows its progress, and finds symbols in it. */
export const serveIndex: Feature = ({ connection, buffers, client, index, publisher }) => {
  const showsProgress = client.window?.workDoneProgress === true;
  index.isWatched = publisher.offers.watches;
  const progress = showsProgress ? progressOn(connection, () => index.cancel()) : undefined;
  // LSP's results have no room for a remark. A question may look at the index often, so each pass gets one message.
  let hasWarned = false;
  index.onGap = (message) => {
    if (!hasWarned)
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    hasWarned = true;
  };
  index.observer = {
    progress: (done, all) => {
      if (done === 0 || done === all) hasWarned = false;
      progress?.(done, all);
    },
    failure: (message) => connection.console.error(message),
  };
  buffers.onDidChangeContent(({ document }) =>
    index.edited({ uri: canonicalUri(document.uri), text: document.getText() }),
  );
  buffers.onDidClose(() => index.edited());
  connection.onWorkspaceSymbol(async ({ query }, token) => {
    await Promise.race([index.current(), ...(showsProgress ? [setTimeout(PATIENCE)] : [])]);
    if (token.isCancellationRequested) return [];
    if (index.gap !== undefined) index.onGap(index.gap);
    return workspaceSymbols(index.store, query, publisher);
  });
  return { workspaceSymbolProvider: true };
};

function progressOn(connection: Connection, cancel: () => void): (done: number, all: number) => void {
  let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  let shown = 0;
  return (done, all) => {
    if (all < FILES_WORTH_SHOWING) return;
    const percentage = Math.floor((done / all) * 100);
    const message = `${done.toLocaleString('en-US')} of ${countOf(all, 'file')}`;
    if (done === 0) reporter = connection.window.createWorkDoneProgress().catch(() => undefined);
    else if (percentage === shown) return;
    shown = percentage;
    void reporter?.then((bar) => {
      if (done === 0) {
        bar?.token.onCancellationRequested(cancel);
        bar?.begin('Indexing', 0, message, true);
      } else if (done < all) bar?.report(percentage, message);
      else bar?.done();
    });
  };
}
