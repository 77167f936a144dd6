import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { MessageFormat, ServiceTrial } from '../../../../server/src/protocol/services';
import { countOf } from '../../../../server/src/text/prose';
import { messageOf } from '../../ui/messages';
import { PageElement } from '../../ui/page/element';
import { button, notice, progress, tabs } from '../../ui/page/controls';
import { Extension } from '../../ui/page/extension';
import { selectField, textField } from '../../ui/page/form';
import { icon } from '../../ui/page/icons';
import type { Remote, Reply, ServerState, TryItCalls, TryItNews } from '../calls';
import { indented } from './indent';
import { messageText } from './message-text';
import { serverStatus } from './server-status';
import './frame.css';
import './try-it.css';

const FORMATS = ['soap11', 'soap12', 'json'] as const;
const TITLES = ['SOAP 1.1', 'SOAP 1.2', 'JSON'];

/** A live region speaks only if it was there before its text. A failure is an alert, and speaks for itself. */
const SPOKEN: Record<ServerState['phase'], string> = {
  starting: 'The server is starting.',
  running: 'The server is running.',
  stopped: 'The server is stopped.',
  untrusted: 'The workspace is not trusted.',
  unservable: 'The service can only be called at a URL.',
  outdated: 'The service must be regenerated.',
  'no-business': 'The business program was not found.',
  failed: '',
};

const TARGETS = [
  { value: 'local', label: 'This machine' },
  { value: 'remote', label: 'A URL' },
];

/** What is not set follows from the service. */
interface Kept {
  readonly format?: MessageFormat;
  readonly operation?: string;
  readonly target?: string;
  readonly url?: string;
  readonly user?: string;
  /** The requests that the user has edited, by operation and format. */
  readonly bodies: Readonly<Record<string, string | undefined>>;
}

/** Sends a request to the service, on this machine or at a URL, and shows the reply. */
class TryIt extends PageElement {
  private readonly extension = new Extension<TryItCalls, TryItNews, Kept>((news) => {
    this.news = news;
    this.requestUpdate();
  });
  private news: TryItNews | undefined;
  private kept: Kept = this.extension.state ?? { bodies: {} };
  /** Not among what is kept, since that goes to the disk. */
  private password = '';
  /** The latest of each operation. */
  private readonly exchanges = new Map<string, Reply | { readonly failure: string }>();
  private isSending = false;

  protected override firstUpdated(): void {
    void this.extension.call('ready');
  }

  /** A button that goes with the state of the server takes the focus with it. */
  protected override updated(): void {
    if (document.hasFocus() && document.activeElement === document.body)
      (this.querySelector('textarea') ?? this.querySelector('vscode-button'))?.focus();
  }

  protected override render(): TemplateResult {
    const { news } = this;
    const trial = news?.trial;
    return html`<header>
        <h1>Try It</h1>
        <span class="hint">${trial?.name}</span>
      </header>
      <p class="unseen" role="status">${news ? SPOKEN[news.server.phase] : nothing}</p>
      <main>
        ${trial ? this.renderTarget(trial) : nothing} ${this.renderStatus()}
        ${trial ? html`<div class="halves">${this.renderRequest(trial)} ${this.renderReply()}</div>` : nothing}
      </main>`;
  }

  private renderStatus(): unknown {
    const { news, extension } = this;
    if (!news) return progress('Reading the service…');
    if (this.remote && news.isTrusted) return nothing;
    return serverStatus(news, (method, ...argument) => extension.call(method, ...argument));
  }

  private renderTarget({ operations }: ServiceTrial): TemplateResult {
    const { remote } = this;
    const field = (id: 'operation' | 'target' | 'url' | 'user', label: string, value: string) =>
      ({ id, label, value, onChange: (typed: string) => this.keep({ [id]: typed }) }) as const;
    const names = operations.map(({ name }) => ({ value: name, label: name }));
    const password = { id: 'password', label: 'Password', value: this.password };
    return html`<div class="target">
      ${names.length > 1 ? selectField(field('operation', 'Operation', this.operation?.name ?? ''), names) : nothing}
      ${selectField(field('target', 'Send to', remote ? 'remote' : 'local'), TARGETS)}
      ${
        remote
          ? [
              textField(field('url', 'URL', remote.url)),
              textField(field('user', 'User', remote.user), { short: true }),
              textField({ ...password, onChange: (typed) => (this.password = typed) }, { short: true, secret: true }),
            ]
          : nothing
      }
    </div>`;
  }

  private get operation(): ServiceTrial['operations'][number] | undefined {
    const operations = this.news?.trial?.operations;
    return operations?.find(({ name }) => name === this.kept.operation) ?? operations?.[0];
  }

  /** Undefined while requests go to this machine. */
  private get remote(): Remote | undefined {
    const trial = this.news?.trial;
    const { target = trial?.unservable ? 'remote' : 'local', url = trial?.endpoint ?? '', user = '' } = this.kept;
    return trial && target === 'remote' ? { url, user, password: this.password } : undefined;
  }

  private renderRequest(trial: ServiceTrial): TemplateResult {
    const { format = trial.format, bodies } = this.kept;
    const key = `${this.operation?.name ?? ''} ${format}`;
    const body = bodies[key] ?? this.operation?.samples[format].body ?? '';
    const edit = (text: string | undefined) => this.keep({ bodies: { ...bodies, [key]: text } });
    const send = () => this.send(format, body);
    const onKey = (event: KeyboardEvent) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) void send();
    };
    const editor = html`<textarea
      class="code"
      aria-label="Request"
      spellcheck="false"
      wrap="off"
      .value=${live(body)}
      @input=${(event: Event) => edit((event.target as HTMLTextAreaElement).value)}
      @keydown=${onKey}
    ></textarea>`;
    return html`<section aria-label="Request">
      ${tabs(TITLES, FORMATS.indexOf(format), (index) => this.keep({ format: FORMATS[index] }), editor)}
      <div class="row actions">
        ${button('Send', send, { primary: true, disabled: !this.canSend })}
        ${button('Reset to the Sample', () => edit(undefined), { disabled: bodies[key] === undefined })}
        <span class="hint">${navigator.userAgent.includes('Macintosh') ? '⌘' : 'Ctrl+'}Enter sends.</span>
      </div>
    </section>`;
  }

  private renderReply(): TemplateResult {
    const exchange = this.isSending ? 'sending' : this.exchanges.get(this.operation?.name ?? '');
    const reply = typeof exchange === 'object' && 'status' in exchange ? exchange : undefined;
    const failure = typeof exchange === 'object' && 'failure' in exchange ? exchange.failure : undefined;
    return html`<section aria-labelledby="reply-title">
      <div class="row reply-heading">
        <h3 id="reply-title">Reply</h3>
        <span class="row reply-status" role="status">${reply ? summaryOf(reply) : nothing}</span>
        ${exchange === 'sending' ? progress('Waiting…') : nothing}
      </div>
      ${failure === undefined ? nothing : notice('error', failure)}
      ${reply?.redirect === undefined ? nothing : notice('info', `The service points to ${reply.redirect}. If you trust that address, put it in the URL box.`)}
      ${reply?.body ? messageText(indented(reply.body), 'Body of the reply') : html`<p class="code hint">${reply ? 'The reply has no body.' : 'No reply yet.'}</p>`}
      <div class="row actions">
        ${
          exchange === 'sending'
            ? button('Cancel the Request', () => this.extension.call('cancelSend'))
            : button('Copy the Reply', () => reply && this.extension.call('copy', reply.body), { disabled: !reply })
        }
      </div>
    </section>`;
  }

  private get canSend(): boolean {
    const isReady = this.remote ? this.news?.isTrusted : this.news?.server.phase === 'running';
    return isReady === true && !this.isSending;
  }

  private async send(format: MessageFormat, body: string): Promise<void> {
    if (!this.canSend) return;
    const operation = this.operation?.name ?? '';
    this.isSending = true;
    this.requestUpdate();
    const exchange = await this.extension
      .call('send', { operation, format, body, remote: this.remote })
      .catch((thrown: unknown) => ({ failure: messageOf(thrown) }));
    this.exchanges.set(operation, exchange);
    this.isSending = false;
    this.requestUpdate();
  }

  private keep(change: Partial<Kept>): void {
    this.extension.state = this.kept = { ...this.kept, ...change };
    this.requestUpdate();
  }
}

function summaryOf({ status, statusText, milliseconds, bytes }: Reply): TemplateResult {
  return html`${icon(status < 300 ? 'success' : status < 400 ? 'warning' : 'error')}<strong
      >${status} ${statusText}</strong
    >
    <span class="hint">${Math.ceil(milliseconds).toLocaleString('en')} ms, ${countOf(bytes, 'byte')}</span>`;
}

customElements.define('try-it', TryIt);
document.body.append(new TryIt());
