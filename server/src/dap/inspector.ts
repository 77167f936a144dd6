import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { move } from '../debug/data/assign';
import { locateReference } from '../debug/data/evaluate';
import { moveOf, phraseOf, spelled } from '../debug/data/phrase';
import { type Rows, scopesOf, type Variable, variableOf } from '../debug/data/variables';
import type { Debugger } from '../debug/debugger';
import type { Stop } from '../debug/history';
import { orRefusal, Refusal } from '../debug/refusal';
import type { Call, Frame } from '../debug/stack';
import { subjectAt } from '../debug/subject';
import type { HoverSubject, HoverSubjectArguments } from '../protocol/debug';
import type { Places } from './places';

/** The requests that look at a stop, or change its data. A frame's id is its place in the stack, from 1. */
export class Inspector {
  showsHex = false;
  private parents: { rows: Rows; call: Call }[] = [];

  constructor(
    private readonly debugging: Debugger,
    private readonly places: Places,
    /** Storage has changed, and with it perhaps other variables than the one that was set. */
    private readonly onChange: () => void,
  ) {}

  /** Another stop is shown. */
  forget(): void {
    this.parents = [];
  }

  stackTrace({ startFrame = 0, levels }: Dap.StackTraceArguments): Dap.StackTraceResponse['body'] {
    const { frames, abend } = this.stop;
    const stackFrames = frames.map(({ call, statement }, index) => {
      const { paragraph, section, program, node, place } = statement;
      const procedure = (paragraph ?? section)?.name;
      // The condition of a WHEN is no statement, but it may be what failed.
      const isInWhen =
        index === 0 && ['EVALUATE', 'SEARCH'].includes(node.first.key) && abend?.place?.uri === place.uri;
      return {
        id: index + 1,
        name: procedure ? `${procedure} (${program})` : program,
        source: this.places.sourceOf(call.unit.program, place.uri),
        ...this.places.toClient(isInWhen ? { ...place, ...abend.place } : place),
      };
    });
    return {
      stackFrames: stackFrames.slice(startFrame, levels ? startFrame + levels : undefined),
      totalFrames: frames.length,
    };
  }

  scopes({ frameId }: Dap.ScopesArguments): Dap.ScopesResponse['body'] {
    const { call, statement } = this.frame(frameId);
    const scopes = scopesOf(call, statement.node, call.unit.tokens).map(({ name, rows }) => ({
      name,
      variablesReference: this.parents.push({ rows, call }),
      expensive: false,
    }));
    return { scopes };
  }

  async variables({ variablesReference, start, count, format }: Dap.VariablesArguments) {
    const { rows, call } = this.parent(variablesReference);
    const variables = (await rows(start, count)).map((variable) => ({
      name: variable.name,
      evaluateName: variable.expression,
      ...this.describe(variable, call, format),
    }));
    return { variables };
  }

  async evaluate({ expression, frameId, context, format }: Dap.EvaluateArguments) {
    const { call } = this.frame(frameId);
    const statement = context === 'repl' ? moveOf(expression, call.program.program.decimalComma) : undefined;
    if (statement) {
      this.requirePresent();
      await move(statement.source.expression, await locateReference(statement.target, call), call);
      this.onChange();
    }
    const { tokens = [] } = statement?.source ?? {};
    const shown = statement ? spelled(tokens.slice(tokens.indexOf(statement.target.first))) : expression;
    const { value, ...rest } = this.describe(await this.named(shown, call), call, format);
    return { result: value, ...rest };
  }

  async setVariable({ variablesReference, name, value, format }: Dap.SetVariableArguments) {
    const { call } = this.parent(variablesReference);
    return this.change(() => this.child(variablesReference, name), value, call, format);
  }

  async setExpression({ expression, value, frameId, format }: Dap.SetExpressionArguments) {
    const { call } = this.frame(frameId);
    return this.change(() => this.named(expression, call), value, call, format);
  }

  async dataBreakpointInfo({ variablesReference, name, frameId }: Dap.DataBreakpointInfoArguments) {
    const offer = await orRefusal(async () => {
      this.requirePresent();
      const { call } = variablesReference ? this.parent(variablesReference) : this.frame(frameId);
      const variable = await (variablesReference ? this.child(variablesReference, name) : this.named(name, call));
      if (!variable.located) throw new Refusal(`${name} is not a field. Choose one, or a group, or one occurrence.`);
      const description = variable.expression ?? variable.name;
      const dataId = await this.debugging.watches.offer(description, variable.located, call, this.stop.calls);
      return { dataId, description, accessTypes: ['write'], canPersist: false };
    });
    return offer instanceof Refusal ? { dataId: null, description: offer.message } : offer;
  }

  exceptionInfo(): Dap.ExceptionInfoResponse['body'] {
    const { abend } = this.stop;
    if (!abend) throw new Refusal('The program has not abended here.');
    return { exceptionId: `Abend ${abend.code ?? 'U4038'}`, description: abend.message, breakMode: 'always' };
  }

  hoverSubject({ path, position }: HoverSubjectArguments): Partial<HoverSubject> {
    const { sources } = this.debugging;
    for (const call of this.stop.calls) {
      const { program } = call.unit;
      const member = sources.member(program, sources.memberIn(program, this.places.uriOf({ path })) ?? '');
      const subject = member && subjectAt(member, position, call);
      if (subject) return subject;
    }
    return {};
  }

  private get stop(): Stop {
    const { shown } = this.debugging.history;
    if (shown && this.debugging.isStopped) return shown;
    throw new Refusal(this.debugging.isRunning ? 'The program is running. Pause it first.' : 'No program is running.');
  }

  private requirePresent(): void {
    if (this.debugging.history.back > 0) throw new Refusal('This is playback. Go forward to the last stop first.');
    if (this.stop.abend) throw new Refusal('The program has abended, and cannot go on with other values.');
  }

  private frame(id = 1): Frame {
    const frame = this.stop.frames[id - 1];
    if (!frame) throw new Refusal('The stack has no such frame.');
    return frame;
  }

  private parent(reference: number) {
    const parent = this.debugging.isStopped ? this.parents[reference - 1] : undefined;
    if (!parent) throw new Refusal('That variable belongs to an earlier stop.');
    return parent;
  }

  private named(expression: string, call: Call): Promise<Variable> {
    return variableOf(phraseOf(expression, call.program.program.decimalComma), call);
  }

  private async child(reference: number, name: string): Promise<Variable> {
    const { rows } = this.parent(reference);
    // An occurrence of a table may lie beyond the first page. Other lists take no notice of pages.
    const subscript = /(\d+)\)$/.exec(name)?.[1];
    const [found, twin] = (await (subscript ? rows(Number(subscript) - 1, 1) : rows())).filter(
      (row) => row.name === name.toUpperCase() || row.name === name,
    );
    if (!found) throw new Refusal(`There is no ${name} here.`);
    if (twin) throw new Refusal(`There is more than one ${name} here. Name a part of their group, as in GROUP(5:3).`);
    return found;
  }

  private async change(find: () => Promise<Variable>, text: string, call: Call, format?: Dap.ValueFormat) {
    this.requirePresent();
    const { assign, name } = await find();
    if (!assign) throw new Refusal(`${name} is not a field, so it cannot be changed.`);
    await assign(text);
    this.onChange();
    return this.describe(await find(), call, format);
  }

  private describe({ value, hex, description, children, occurrences }: Variable, call: Call, format?: Dap.ValueFormat) {
    const mark = value.startsWith('⚠') ? '⚠ ' : '';
    return {
      value: (format?.hex ?? this.showsHex) && hex ? mark + hex : value,
      type: description,
      variablesReference: children ? this.parents.push({ rows: children, call }) : 0,
      indexedVariables: occurrences,
    };
  }
}
