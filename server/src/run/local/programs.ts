import { dirname } from 'node:path';
import { analyse } from '../../cobol/analysis';
import { isCobolProgram } from '../../cobol/survey';
import type { Member } from '../../text/member';
import { pathOfUri, uriOfPath } from '../../workspace/uri';
import type { Workspace } from '../../workspace/workspace';
import type { EntryPoint } from '../batch/batch-run';
import type { Measure } from '../batch/native/tally';
import { BatchProgram } from '../batch/program';
import { RunError } from './errors';

export interface ProgramSetting {
  /** As on a CBL line. They follow those of ferrite.json. */
  readonly compilerOptions?: string | undefined;
  readonly measure?: Measure | undefined;
}

/** A main program in a workspace, and the subprograms that it may call there. */
export class LocalPrograms {
  readonly main: EntryPoint;
  private readonly byUri = new Map<string, BatchProgram>();
  private readonly byName = new Map<string, EntryPoint | undefined>();

  /** It throws a RunError if the file cannot be read. */
  constructor(
    path: string,
    private readonly workspace: Workspace,
    private readonly setting: ProgramSetting = {},
  ) {
    const member = workspace.read(uriOfPath(path));
    if (!('text' in member)) throw new RunError(`${path} cannot be run. ${member.message}`);
    const program = this.programOf(member);
    this.main = { program, entry: program.name };
  }

  /** The main program, all that its calls by a literal lead to, and all that has been found so far. */
  get known(): BatchProgram[] {
    const found = [...this.byName.values()].flatMap((one) => one?.program ?? []);
    const programs = new Set([this.main.program, ...found]);
    for (const program of programs)
      for (const name of program.literalCalls) programs.add(this.find(name, program)?.program ?? program);
    return [...programs];
  }

  /**
   * A name leads to one program for the whole run: one in the caller's file or the main one, the member of that name,
   * or else any that has it as its PROGRAM-ID or an ENTRY, beside the caller first.
   */
  find(name: string, caller: BatchProgram): EntryPoint | undefined {
    if (!this.byName.has(name)) this.byName.set(name, this.search(name, caller));
    return this.byName.get(name);
  }

  private search(name: string, caller: BatchProgram): EntryPoint | undefined {
    const has = (program: BatchProgram) => program.entries.includes(name);
    const own = [caller, this.main.program].find(has);
    if (own) return { program: own, entry: name };
    if (!/^[\p{L}\d@#$_-]+$/u.test(name)) return undefined;

    const { uri } = caller.analysis.source;
    const member = this.workspace.lookupFor(uri, 'program').find({ name })?.member;
    const folder = dirname(pathOfUri(uri) ?? '.');
    const near = [folder, ...(this.workspace.scope.includeFolders ?? [])];
    const isNear = member !== undefined && near.includes(dirname(pathOfUri(member.uri) ?? ''));
    const namesake = member && this.programOf(member);
    const program =
      (isNear ? namesake : undefined) ??
      this.declaring(name, this.workspace.sourceFiles(folder, 'cobol')) ??
      namesake ??
      (this.workspace.settingsFor(uri).searchWorkspace
        ? this.declaring(name, this.workspace.sourceFiles(undefined, 'cobol'))
        : undefined);
    return program && { program, entry: has(program) ? name : program.name };
  }

  private declaring(name: string, uris: readonly string[]): BatchProgram | undefined {
    // Only a file that may declare the name is worth analysing. A sequence number or a comment may come between.
    const declares = new RegExp(`(?:PROGRAM-ID|ENTRY)[^]{0,200}?${name.replaceAll('$', '\\$')}`, 'i');
    for (const uri of uris) {
      const member = this.workspace.read(uri);
      if (!('text' in member) || !declares.test(member.text) || !isCobolProgram(member.text)) continue;
      const program = this.programOf(member);
      if (program.entries.includes(name)) return program;
    }
    return undefined;
  }

  private programOf(member: Member): BatchProgram {
    let program = this.byUri.get(member.uri);
    if (program) return program;
    const own = this.workspace.settingsFor(member.uri).compilerOptions;
    const compilerOptions = `${own} ${this.setting.compilerOptions ?? ''}`.trim();
    const analysis = analyse(member, { lookup: this.workspace.lookupFor(member.uri), compilerOptions });
    this.byUri.set(member.uri, (program = new BatchProgram(analysis, compilerOptions, this.setting.measure)));
    return program;
  }
}
