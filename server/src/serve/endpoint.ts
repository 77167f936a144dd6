import { TextDecoder } from 'node:util';
import { Abend, type Place, withoutDyingWords } from '../run/abend';
import type { RunUnit } from '../run/run-unit';
import { Refusal } from '../services/conversion/conversion';
import type { Service } from '../services/mapping';
import { countOf, excerpt } from '../text/prose';
import { Envelope } from './envelope';
import { Failure } from './failure';
import type { Pool } from './pool';
import type { Reply } from './reply';
import type { Runtime, Served } from './runtimes/runtime';
import { soapFaultOf, soapReplyOf } from './soap';

export interface EndpointSetting {
  /** How long one call may run, in seconds. */
  readonly timeout: number;
  /** Takes whole lines: one for each call, and what its programs display. */
  readonly log: (text: string) => void;
  /** A place as the user would name it. */
  readonly nameOf: (place: Place) => string;
}

/** Answers the requests of one service, whatever carries them. */
export class Endpoint {
  readonly service: Service;

  constructor(
    private readonly runtime: Runtime,
    private readonly pool: Pool,
    private readonly setting: EndpointSetting,
  ) {
    this.service = runtime.service;
  }

  /** The operation of that name, or with none the first. */
  operationNamed(name?: string): Served | undefined {
    return this.runtime.operations.find((one) => name === undefined || one.name === name);
  }

  /**
   * The body is absent if it was too long. The operation is for JSON: a SOAP request says its own. Whatever goes wrong
   * becomes a reply.
   */
  async answer(operation: Served, body: Buffer | undefined, contentType: string, signal: AbortSignal): Promise<Reply> {
    const start = performance.now();
    const [media = ''] = contentType.toLowerCase().split(/\s*;/);
    const textOf = () => this.textOf(body, contentType);
    const isSoap = /^(text\/xml|application\/(soap\+)?xml)$/.test(media);
    const reply = await (isSoap
      ? this.answerSoap(textOf, media, signal)
      : this.answerJson(operation, textOf, media, signal));
    const outcome = signal.aborted
      ? 'given up by the client'
      : `${reply.status}${reply.fault === undefined ? '' : ` ${reply.fault}`}`;
    this.setting.log(`${isSoap ? 'SOAP' : 'JSON'} call, ${Math.round(performance.now() - start)} ms: ${outcome}`);
    return reply;
  }

  private async answerSoap(textOf: () => string, media: string, signal: AbortSignal): Promise<Reply> {
    const envelope = new Envelope(media === 'application/soap+xml' ? '1.2' : '1.1');
    try {
      const element = envelope.read(textOf());
      const reply = await this.run((unit) => this.runtime.drive(unit, element, envelope.version), signal);
      return soapReplyOf(reply, envelope.version);
    } catch (thrown) {
      return soapFaultOf(this.failureOf(thrown), envelope.version, this.service.definition.namespace);
    }
  }

  private async answerJson(
    operation: Served,
    textOf: () => string,
    media: string,
    signal: AbortSignal,
  ): Promise<Reply> {
    const type = 'application/json';
    try {
      if (!/^application\/([\w.-]+\+)?json$/.test(media))
        throw new Failure('media-type', 'Set Content-Type to text/xml, application/soap+xml or application/json.');
      const { request, response } = operation;
      const record = refusing('bad-value', () => request.fromJson(textOf()));
      const result = await this.run((unit) => this.runtime.call(unit, operation, record), signal);
      if (!response) return { status: 202, type, body: '' };
      const fault = refusing('bad-reply', () => operation.fault?.toJson(result));
      if (fault) return { status: 500, type, body: `${fault}\n`, fault: 'The program answered with a fault.' };
      return { status: 200, type, body: `${refusing('bad-reply', () => response.toJson(result))}\n` };
    } catch (thrown) {
      const { status, response, message } = this.failureOf(thrown);
      return { status, type, body: `${JSON.stringify(response)}\n`, fault: message };
    }
  }

  /** By its byte-order mark, else the charset, else the XML declaration, else as UTF-8. */
  private textOf(body: Buffer | undefined, contentType: string): string {
    const { messageSize } = this.service.definition;
    if (!body)
      throw new Failure(
        'too-long',
        `The request is longer than the ${countOf(messageSize, 'byte')} that this service takes.`,
      );
    const head = body.toString('latin1', 0, 200);
    const encoding =
      MARKS.find(([mark]) => head.startsWith(mark))?.[1] ??
      /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(contentType)?.[1] ??
      /^<\?xml[^>]*\sencoding\s*=\s*["']([\w.-]+)/.exec(head)?.[1] ??
      'UTF-8';
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(body);
    } catch (thrown) {
      throw thrown instanceof RangeError
        ? new Failure('media-type', `The encoding ${excerpt(encoding)} is not known. Send UTF-8.`)
        : new Failure(
            'malformed',
            `The request is not valid ${encoding}. Name its encoding as the charset in Content-Type.`,
          );
    }
  }

  private run<Result>(work: (unit: RunUnit) => Promise<Result>, signal: AbortSignal): Promise<Result> {
    return this.pool.use(async (unit) => {
      const displayed: Buffer[] = [];
      let length = 0;
      unit.onOutput = (bytes) => {
        if (length < MOST_DISPLAYED) displayed.push(bytes);
        length += bytes.length;
      };
      unit.limitTo(this.setting.timeout);
      try {
        return await work(unit);
      } finally {
        void unit.end().then(() => this.show(Buffer.concat(displayed).subarray(0, MOST_DISPLAYED), length));
      }
    }, signal);
  }

  /** GnuCOBOL's dying words are left out: they name the lines of normalised source, and the fault has them anyway. */
  private show(bytes: Buffer, length: number): void {
    const { singles } = this.runtime.codePage;
    const text = withoutDyingWords(Array.from(bytes, (byte) => singles[byte] ?? '?').join('')).trimEnd();
    if (text !== '') for (const line of text.split(/\r?\n/)) this.setting.log(`| ${line}`);
    if (length > bytes.length) this.setting.log(`| (and ${countOf(length - bytes.length, 'more byte')})`);
  }

  private failureOf(thrown: unknown): Failure {
    if (thrown instanceof Failure) return thrown;
    if (!(thrown instanceof Abend)) return new Failure('internal', `The server failed: ${String(thrown)}`);
    const { code, place, message } = thrown;
    const where = place ? ` at ${this.setting.nameOf(place)}` : '';
    return new Failure('program', `${code === undefined ? 'The program failed' : `Abend ${code}`}${where}: ${message}`);
  }
}

function refusing<Result>(kind: Failure['kind'], convert: () => Result): Result {
  try {
    return convert();
  } catch (thrown) {
    throw thrown instanceof Refusal
      ? new Failure(thrown.path === '' ? 'malformed' : kind, thrown.message, thrown.known)
      : thrown;
  }
}

const MARKS = [
  ['\xef\xbb\xbf', 'UTF-8'],
  ['\xff\xfe', 'UTF-16LE'],
  ['\xfe\xff', 'UTF-16BE'],
] as const;

/** In bytes, for each call. */
const MOST_DISPLAYED = 16_384;
