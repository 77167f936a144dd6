import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { commands, env, Range, Uri, ViewColumn, window, workspace } from 'vscode';
import type { ServiceTrial } from '../../../server/src/protocol/services';
import { messageOf } from '../ui/messages';
import { newTab, Panel } from '../ui/panel';
import type { Reply, ServerState, TryItCalls, TryItNews } from './calls';
import { LocalServer } from './local-server';
import { post, postTo } from './post';
import { draftOf, type Surroundings } from './surroundings';

/** The Try It page of one service file, and the server that lives as long as it does. */
export class TryItTab {
  readonly panel: Panel<TryItCalls, TryItNews>;
  private news: TryItNews | undefined;
  private local: LocalServer | undefined;
  /** Ends a start that is still on its way, and the requests to the server that it started. */
  private run = new AbortController();
  private sending: AbortController | undefined;

  constructor(
    private readonly serviceFile: Uri,
    private readonly surroundings: Surroundings,
  ) {
    const tab = newTab('ferrite.tryWebService', `Try It: ${basename(serviceFile.fsPath, '.service.json')}`);
    this.panel = new Panel<TryItCalls, TryItNews>(tab, surroundings.extension, 'try-it', {
      ready: () => (this.news ? this.tell({}) : void this.start()),
      start: () => this.start(),
      stop: () => this.stop({ phase: 'stopped' }),
      chooseBusiness: () => this.chooseBusiness(),
      send: (request) => this.send(request),
      cancelSend: () => this.sending?.abort(),
      regenerate: () => this.regenerate().catch(showFailure),
      reveal: ({ path, line }) => this.reveal(path, line).catch(showFailure),
      copy: async (text) => env.clipboard.writeText(text),
      manageTrust: async () => commands.executeCommand<undefined>('workbench.trust.manage'),
    });
    const trust = workspace.onDidGrantWorkspaceTrust(() => this.start());
    tab.onDidDispose(() => {
      trust.dispose();
      this.stop({ phase: 'stopped' });
    });
  }

  async start(): Promise<void> {
    this.stop({ phase: 'starting', step: 'Reading the service…' });
    const { signal } = this.run;
    try {
      const trial = await this.surroundings.server.request('ferrite/service/trial', {
        uri: this.serviceFile.toString(),
      });
      const chosen = this.surroundings.memory.get<string[]>(this.memoryKey, []).filter(existsSync);
      const business = chosen.length > 0 ? chosen : trial.business;
      if (workspace.isTrusted) await saveAll([...business, ...trial.sources]);
      if (signal.aborted) return;
      this.tell({ trial, business });
      this.launch(trial, business);
    } catch (thrown) {
      if (!signal.aborted) this.tell({ server: { phase: 'failed', reason: messageOf(thrown), output: '' } });
    }
  }

  private launch(trial: ServiceTrial, business: readonly string[]): void {
    const onState = (server: ServerState) => this.tell({ server });
    const obstacle = obstacleTo(trial, business);
    if (obstacle) {
      onState({ phase: obstacle });
      return;
    }
    const cli = Uri.joinPath(this.surroundings.extension, 'dist', 'cli.js').fsPath;
    this.local = new LocalServer({ cli, service: this.serviceFile.fsPath, business, root: trial.root }, onState);
  }

  private stop(server: ServerState): void {
    this.run.abort();
    this.run = new AbortController();
    this.sending?.abort();
    this.local?.stop();
    this.local = undefined;
    this.tell({ server });
  }

  private get memoryKey(): string {
    return `business ${this.serviceFile.toString()}`;
  }

  private async chooseBusiness(): Promise<void> {
    const { trial, business = [] } = this.news ?? {};
    const near = business[0] ?? trial?.root;
    const chosen = await window.showOpenDialog({
      title: `Choose the source of ${trial?.program ?? 'the business program'}, and of any program that it calls`,
      defaultUri: near === undefined ? undefined : Uri.file(near),
      canSelectMany: true,
    });
    if (!chosen) return;
    await this.surroundings.memory.update(
      this.memoryKey,
      chosen.map(({ fsPath }) => fsPath),
    );
    await this.start();
  }

  private send({ operation, format, body, remote }: Parameters<TryItCalls['send']>[0]): Promise<Reply> {
    const { server, trial } = this.news ?? {};
    const sample = trial?.operations.find(({ name }) => name === operation)?.samples[format];
    if (!workspace.isTrusted) throw new Error('Try It sends nothing in Restricted Mode.');
    if (!sample) throw new Error(`The service has no operation ${operation}.`);
    const message = { headers: sample.headers, body };
    this.sending = new AbortController();
    if (remote) return postTo(remote, message, this.sending.signal);
    if (server?.phase !== 'running') throw new Error('The server is not running.');
    return post(new URL(sample.path, server.address), message, this.sending.signal);
  }

  private async regenerate(): Promise<void> {
    if (await this.surroundings.generate(draftOf(this.serviceFile))) await this.start();
  }

  private async reveal(path: string, line: number): Promise<void> {
    const uri = Uri.file(resolve(this.news?.trial?.root ?? '', path));
    const row = Math.max(line - 1, 0);
    await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, selection: new Range(row, 0, row, 0) });
  }

  private tell(change: Partial<TryItNews>): void {
    const { isTrusted } = workspace;
    this.news = { trial: undefined, business: [], server: { phase: 'stopped' }, ...this.news, ...change, isTrusted };
    this.panel.tell(this.news);
  }
}

function obstacleTo({ change, unservable }: ServiceTrial, business: readonly string[]) {
  if (!workspace.isTrusted) return 'untrusted';
  if (unservable !== undefined) return 'unservable';
  if (change !== undefined) return 'outdated';
  return business.length === 0 ? 'no-business' : undefined;
}

/** The compiler reads the disk. */
async function saveAll(paths: readonly string[]): Promise<void> {
  for (const document of workspace.textDocuments)
    if (document.isDirty && paths.includes(document.uri.fsPath)) await document.save();
}

function showFailure(thrown: unknown): void {
  void window.showErrorMessage(messageOf(thrown));
}
