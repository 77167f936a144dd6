import { html, nothing, type TemplateResult } from 'lit';
import { listOf } from '../../../../server/src/text/prose';
import { button, notice, progress } from '../../ui/page/controls';
import type { Extension } from '../../ui/page/extension';
import { icon } from '../../ui/page/icons';
import type { TryItCalls, TryItNews } from '../calls';

type Call = Extension<TryItCalls, TryItNews, unknown>['call'];

/** What the local server is doing, and the buttons that start and stop it. */
export function serverStatus({ server, business, trial }: TryItNews, call: Call): unknown {
  const start = (label: string) => button(label, () => call('start'));
  const choose = button(business.length > 0 ? 'Change Program…' : 'Choose Program…', () => call('chooseBusiness'));
  const programs = listOf(business.map(fileNameOf), 'and');
  switch (server.phase) {
    case 'untrusted':
      return notice(
        'warning',
        'Try It runs programs and calls addresses that come from this workspace, so it does nothing in Restricted Mode.',
        button('Manage Workspace Trust', () => call('manageTrust')),
      );
    case 'unservable':
      return notice('info', `${trial?.unservable ?? ''} You can call the service at a URL.`);
    case 'outdated':
      return notice(
        'warning',
        trial?.change,
        button('Regenerate', () => call('regenerate')),
      );
    case 'no-business':
      return notice(
        'info',
        `The source of ${trial?.program ?? ''} was not found in this workspace. Say where it is.`,
        choose,
      );
    case 'starting':
      return bar(
        progress(server.step),
        button('Cancel', () => call('stop')),
      );
    case 'stopped':
      return bar(html`<span class="row">${icon('info')}The server is stopped.</span>`, [start('Start'), choose]);
    case 'running':
      return [
        bar(
          html`<span class="row"
            >${icon('success')}<span
              >${programs} ${business.length > 1 ? 'are' : 'is'} served at
              <span class="mono">${server.address}</span></span
            ></span
          >`,
          [
            button('Copy WSDL Address', () => call('copy', new URL('?wsdl', server.address).href)),
            start('Restart'),
            button('Stop', () => call('stop')),
            choose,
          ],
        ),
        server.output === ''
          ? nothing
          : html`<details>
              <summary>Output</summary>
              ${output(server.output, call)}
            </details>`,
      ];
    case 'failed':
      return [
        notice('error', server.reason, [start('Try Again'), trial ? choose : nothing]),
        server.output === '' ? nothing : output(server.output, call),
      ];
  }
}

function bar(status: unknown, buttons: unknown): TemplateResult {
  return html`<div class="row server">${status}<span class="spacer"></span>${buttons}</div>`;
}

/** A message of the compiler starts with its file and line, which become a link. */
function output(text: string, call: Call): TemplateResult {
  const lines = text.split('\n').map((line) => {
    const [place, path, number] = /^\s*((?:[A-Za-z]:)?[^:]+):(\d+)(?=:)/.exec(line) ?? [];
    if (place === undefined || path === undefined) return `${line}\n`;
    const reveal = () => call('reveal', { path, line: Number(number) });
    const link = html`<button class="link" title=${path} @click=${reveal}>${fileNameOf(path)}:${number}</button>`;
    return [link, `${line.slice(place.length)}\n`];
  });
  return html`<pre class="code output" tabindex="0" role="region" aria-label="Output">${lines}</pre>`;
}

const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');
