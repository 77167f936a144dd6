import type { Readable, Writable } from 'node:stream';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';

/** The messages of the Debug Adapter Protocol, on two streams. */
export class Connection extends ProtocolServer {
  /** Resolves when the other side has gone, or has sent what is not the protocol. */
  readonly closed: Promise<void>;
  private unsent: { category: string; output: string } | undefined;

  constructor(
    input: Readable,
    private readonly output: Writable,
    private readonly onMessage: (message: DebugProtocol.ProtocolMessage) => void,
  ) {
    super();
    this.closed = new Promise((resolve) => {
      this.on('close', resolve).on('error', resolve);
      input.on('end', resolve);
    });
    this.start(input, output);
  }

  override handleMessage(message: DebugProtocol.ProtocolMessage): void {
    this.onMessage(message);
  }

  /** Lines that follow one another quickly go as one event, or a loop that displays would swamp the client. */
  print(text: string, category: string): void {
    if (this.unsent && (this.unsent.category !== category || this.unsent.output.length > MOST_UNSENT)) this.flush();
    if (!this.unsent) setTimeout(() => this.flush(), GATHERING).unref();
    this.unsent = { category, output: (this.unsent?.output ?? '') + text };
  }

  override sendResponse(response: DebugProtocol.Response): void {
    this.flush();
    super.sendResponse(response);
  }

  emitEvent(event: string, body?: object): void {
    this.flush();
    this.sendEvent({ seq: 0, type: 'event', event, body });
  }

  /** With the number that it has. */
  forward(request: DebugProtocol.Request): void {
    const json = JSON.stringify(request);
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }

  private flush(): void {
    const { unsent } = this;
    this.unsent = undefined;
    if (unsent) this.emitEvent('output', unsent);
  }
}

/** In characters. */
const MOST_UNSENT = 65_536;
/** In milliseconds. */
const GATHERING = 30;
