import { basename, resolve } from 'node:path';
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { Refusal } from '../debug/refusal';
import type { Sources } from '../debug/sources';
import type { BatchProgram } from '../run/batch/program';
import type { Stretch } from '../run/source/statements';
import type { Member } from '../text/member';
import { canonicalUri, uriOfPath } from '../workspace/uri';

/** Sources, lines and columns as the client names them. */
export class Places {
  client: Partial<Dap.InitializeRequestArguments> = {};
  /** The sources that no file shows. */
  private readonly referenced: Member[] = [];

  constructor(private readonly sources: Sources) {}

  uriOf({ path = '', sourceReference = 0 }: Dap.Source): string {
    const member = this.referenced[sourceReference - 1] ?? this.referenced.find((one) => path.endsWith(titleOf(one)));
    return member?.uri ?? (/^[a-z][\w+.-]+:/i.test(path) ? canonicalUri(path) : uriOfPath(resolve(path)));
  }

  sourceOf(program: BatchProgram, uri: string): Dap.Source {
    const member = this.sources.member(program, uri) ?? program.analysis.source;
    const path = this.sources.pathOf(member);
    if (path) return { name: basename(path), path: this.client.pathFormat === 'uri' ? uriOfPath(path) : path };
    const sourceReference = this.referenced.indexOf(member) + 1 || this.referenced.push(member);
    return { name: titleOf(member), path: titleOf(member), sourceReference, origin: 'as it was compiled' };
  }

  content(reference: number): string {
    const member = this.referenced[reference - 1];
    if (!member) throw new Refusal('That source belongs to an earlier session.');
    return member.text;
  }

  toClient({ line, column }: Stretch): { line: number; column: number } {
    return { line: line - this.shift('linesStartAt1'), column: column - this.shift('columnsStartAt1') };
  }

  fromClient({ line, column }: Dap.SourceBreakpoint): { line: number; column: number | undefined } {
    return {
      line: line + this.shift('linesStartAt1'),
      column: column === undefined ? undefined : column + this.shift('columnsStartAt1'),
    };
  }

  private shift(option: 'linesStartAt1' | 'columnsStartAt1'): number {
    return this.client[option] === false ? 1 : 0;
  }
}

/** The extension lets an editor colour it. */
const titleOf = ({ uri }: Member) => `${uri}.cbl`;
