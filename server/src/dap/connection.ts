import type { Readable, Writable } from 'node:stream';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';

/** The messages of the Debug Adapter Protocol, on two streams. */
export class Connection extends ProtocolServer {
  /** Resolves when the other side has gone, or has sent what is not the protocol. */
  readonly closed: Promise<void>;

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

  emitEvent(event: string, body?: object): void {
    this.sendEvent({ seq: 0, type: 'event', event, body });
  }

  /** With the number that it has. */
  forward(request: DebugProtocol.Request): void {
    const json = JSON.stringify(request);
    this.output.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }
}
