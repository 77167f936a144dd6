import { ProgressLocation, window, workspace } from 'vscode';
import type { PlannedFile, ServiceDraft, ServicePlan } from '../../../server/src/protocol/services';
import { listOf } from '../../../server/src/text/prose';
import type { LanguageServer } from '../language/language-server';

/** Writes the files of a service, asking first about any that were edited by hand. Undefined if the user declines. */
export async function generate(server: LanguageServer, draft: ServiceDraft): Promise<ServicePlan | undefined> {
  const working = <Result>(task: () => Promise<Result>) =>
    window.withProgress({ location: ProgressLocation.Window, title: 'Generating the web service' }, task);
  const { files } = await working(() => server.request('ferrite/service/plan', draft));
  const unsaved = files.filter(
    ({ uri, state }) =>
      state !== 'kept' && workspace.textDocuments.some((open) => open.isDirty && open.uri.toString() === uri),
  );
  if (unsaved.length > 0)
    throw new Error(`Save or close ${namesOf(unsaved)} first, so that no change of yours is lost.`);

  const edited = files.filter(({ state }) => state === 'edited' || state === 'foreign');
  if (edited.length > 0 && !(await mayOverwrite(edited))) return undefined;
  return working(() =>
    server.request('ferrite/service/generate', { draft, overwrite: edited.map(({ name }) => name) }),
  );
}

async function mayOverwrite(edited: readonly PlannedFile[]): Promise<boolean> {
  const question = `Overwrite ${namesOf(edited)}?`;
  const subject = edited.length === 1 ? 'This file holds' : 'These files hold';
  const detail = `${subject} text that Ferrite did not write, which will be lost. If you cancel, nothing is written.`;
  return (await window.showWarningMessage(question, { modal: true, detail }, 'Overwrite')) !== undefined;
}

function namesOf(files: readonly PlannedFile[]): string {
  return listOf(
    files.map(({ name }) => name),
    'and',
  );
}
