import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { Breakpoint } from '../debug/breakpoints';
import { Debugger, type Motion } from '../debug/debugger';
import { Refusal } from '../debug/refusal';
import type { Terms } from '../debug/trigger';
import { HOVER_SUBJECT, type HoverSubjectArguments, TOGGLE_HEX } from '../protocol/debug';
import { ToolchainError } from '../run/cobc';
import { RunError } from '../run/local/errors';
import type { Host } from '../sandbox/host';
import { countOf } from '../text/prose';
import { type Configuration, configurationOf, isJob } from './configuration';
import type { Connection } from './connection';
import { Inspector } from './inspector';
import type { Launch } from './launch';
import { Places } from './places';
import { Readiness } from './readiness';

/** One debug session. It answers requests in the order in which they came. */
export class Session {
  private readonly debugging = new Debugger({
    stopped: () => this.announce(),
    log: (line) => this.connection.print(`${line}\n`, 'console'),
    changed: (breakpoint) =>
      this.connection.emitEvent('breakpoint', { reason: 'changed', breakpoint: this.describe(breakpoint) }),
  });
  private readonly places = new Places(this.debugging.sources);
  private readonly inspector = new Inspector(this.debugging, this.places, () => this.invalidate());
  private readonly stopper = new AbortController();
  private readonly readiness = new Readiness();
  private turn = Promise.resolve();
  /** What is to be done once the response has gone. */
  private afterwards: (() => void) | undefined;
  private running: Promise<unknown> | undefined;
  private onLine: ((line: string | undefined) => void) | undefined;

  /** `host` is the sandbox that the session lives in, if it does. */
  constructor(
    private readonly connection: Connection,
    private readonly host: Host | undefined,
  ) {}

  /** Resolves once it has been answered. */
  take(request: Dap.Request): Promise<void> {
    // A launch may be compiling for a long time, and these must not wait for it.
    if (['disconnect', 'terminate'].includes(request.command)) this.stopper.abort();
    return (this.turn = this.turn.then(() => this.answer(request)));
  }

  /** Resolves when no process of it is left. */
  async end(): Promise<void> {
    this.stopper.abort();
    await this.running;
  }

  private async answer({ seq, command, arguments: given }: Dap.Request): Promise<void> {
    const response = { seq: 0, type: 'response', request_seq: seq, command };
    try {
      const handler = Object.hasOwn(this.handlers, command) ? this.handlers[command] : undefined;
      if (!handler) throw new Refusal(`Ferrite's debugger has no request ${command}.`);
      this.connection.sendResponse({ ...response, success: true, body: await handler((given ?? {}) as never) });
    } catch (thrown) {
      const message = messageOf(thrown);
      const error = { id: 1, format: '{message}', variables: { message }, showUser: command === 'launch' };
      this.connection.sendResponse({
        ...response,
        success: false,
        message,
        body: command === 'launch' ? { error } : {},
      });
    }
    const { afterwards } = this;
    this.afterwards = undefined;
    afterwards?.();
    this.readiness.answered(command);
  }

  private readonly handlers: Record<string, (given: never) => unknown> = {
    initialize: (client: Dap.InitializeRequestArguments) => {
      this.places.client = client;
      this.afterwards = () => this.connection.emitEvent('initialized');
      return CAPABILITIES;
    },
    launch: (given: unknown) => this.launch(configurationOf(given)),
    configurationDone: () => undefined,
    disconnect: () => this.end(),
    terminate: () => this.end(),

    setBreakpoints: ({ source, lines = [], breakpoints }: Partial<Dap.SetBreakpointsArguments>) => {
      if (!source) throw new Refusal('The request names no source.');
      const uri = this.places.uriOf(source);
      const all: Dap.SourceBreakpoint[] = breakpoints ?? lines.map((line) => ({ line }));
      const wanted = all.map((one) => ({ target: { uri, ...this.places.fromClient(one) }, terms: termsOf(one) }));
      return this.setBreakpoints(uri, wanted);
    },
    setFunctionBreakpoints: ({ breakpoints = [] }: Partial<Dap.SetFunctionBreakpointsArguments>) =>
      this.setBreakpoints(
        '',
        breakpoints.map((one) => ({ target: { name: one.name }, terms: termsOf(one) })),
      ),
    setDataBreakpoints: ({ breakpoints = [] }: Partial<Dap.SetDataBreakpointsArguments>) => {
      const outcomes = this.debugging.watches.set(breakpoints);
      this.debugging.refresh();
      const describe = (id: number | Refusal) =>
        id instanceof Refusal ? { verified: false, message: id.message } : { id, verified: true };
      return { breakpoints: outcomes.map(describe) };
    },
    setExceptionBreakpoints: () => undefined,

    threads: () => ({ threads: [{ id: THREAD, name: 'Run unit' }] }),
    continue: () => this.go('continue'),
    next: () => this.go('over'),
    stepIn: () => this.go('into'),
    stepOut: () => this.go('out'),
    stepBack: () => this.replay('back', false),
    reverseContinue: () => this.replay('back', true),
    pause: () => void (this.afterwards = () => this.debugging.pause()),

    source: ({ source, sourceReference }: Dap.SourceArguments) => ({
      content: this.places.content(source?.sourceReference ?? sourceReference),
    }),
    stackTrace: (given: Dap.StackTraceArguments) => this.inspector.stackTrace(given),
    scopes: (given: Dap.ScopesArguments) => this.inspector.scopes(given),
    variables: (given: Dap.VariablesArguments) => this.inspector.variables(given),
    evaluate: (given: Dap.EvaluateArguments) => this.typed(given) ?? this.inspector.evaluate(given),
    setVariable: (given: Dap.SetVariableArguments) => this.inspector.setVariable(given),
    setExpression: (given: Dap.SetExpressionArguments) => this.inspector.setExpression(given),
    dataBreakpointInfo: (given: Dap.DataBreakpointInfoArguments) => this.inspector.dataBreakpointInfo(given),
    exceptionInfo: () => this.inspector.exceptionInfo(),
    [HOVER_SUBJECT]: (given: HoverSubjectArguments) => this.inspector.hoverSubject(given),
    [TOGGLE_HEX]: () => {
      this.inspector.showsHex = !this.inspector.showsHex;
      this.invalidate();
    },
  };

  /** Resolves when the program has been compiled, or the job has been read. */
  private launch(configuration: Configuration): Promise<void> {
    if (this.running) throw new Refusal('A session runs one program or job.');
    const { signal } = this.stopper;
    this.debugging.sources.openIn(configuration.roots, configuration.include);
    return new Promise((resolve, reject) => {
      let isReady = false as boolean;
      const launch: Launch = {
        ...{ configuration, signal, debugger: this.debugging },
        print: (text, category) => this.connection.print(text, category),
        readLine: () => this.readLine(),
        ready: async () => {
          isReady = true;
          resolve();
          await this.turn;
          if (configuration.noDebug || (await this.readiness.wait(signal))) return;
          this.connection.print('The client has sent no configurationDone, so the run starts without it.\n', 'console');
        },
      };
      const run = async () =>
        isJob(configuration)
          ? (await import('./job-run')).runJob(launch, this.host)
          : (await import('./program-run')).runProgram(launch);
      this.running = run()
        .then((exitCode) => this.connection.emitEvent('exited', { exitCode }))
        .catch((thrown: unknown) => {
          if (signal.aborted) resolve();
          else if (isReady) this.connection.print(`${messageOf(thrown)}\n`, 'important');
          else reject(new Refusal(messageOf(thrown)));
        })
        .then(() => {
          if (isReady || signal.aborted) this.connection.emitEvent('terminated');
        });
    });
  }

  private setBreakpoints(...operands: Parameters<Debugger['breakpoints']['set']>) {
    const breakpoints = this.debugging.breakpoints.set(...operands).map((one) => this.describe(one));
    this.debugging.refresh();
    return { breakpoints };
  }

  private describe({ id, target, place, problem }: Breakpoint): Dap.Breakpoint {
    if (problem !== undefined || !place) return { id, verified: false, message: problem ?? '' };
    const { line, column } = this.places.toClient(place);
    if ('name' in target) return { id, verified: true };
    return { id, verified: true, line, ...(target.column !== undefined && { column }) };
  }

  /** In playback it goes forward through the stops, and the program stays where it is. */
  private go(motion: Motion) {
    if (this.debugging.history.back > 0) this.replay('forward', motion === 'continue');
    else this.whenStopped(() => this.debugging.resume(motion));
    return { allThreadsContinued: true };
  }

  private replay(direction: 'back' | 'forward', toBreakpoint: boolean): void {
    this.whenStopped(() => {
      this.debugging.history.move(direction, toBreakpoint);
      this.announce(true);
    });
  }

  private whenStopped(act: () => void): void {
    if (!this.debugging.isStopped) throw new Refusal('The program is not stopped.');
    this.afterwards = act;
  }

  private announce(isReplay = false): void {
    const { shown, back } = this.debugging.history;
    const { reason = 'step', text, breakpoints = [], abend } = shown ?? {};
    const present = abend ? `Paused on abend ${abend.code ?? 'U4038'}` : undefined;
    this.inspector.forget();
    this.connection.emitEvent('stopped', {
      reason: isReplay && !abend ? 'step' : reason,
      description: back > 0 ? `Playback: ${countOf(back, 'stop')} ago` : present,
      text,
      threadId: THREAD,
      allThreadsStopped: true,
      hitBreakpointIds: breakpoints,
    });
  }

  private invalidate(): void {
    if (this.places.client.supportsInvalidatedEvent)
      this.afterwards = () => this.connection.emitEvent('invalidated', { areas: ['variables'] });
  }

  private readLine(): Promise<string | undefined> {
    this.connection.print(
      `The program waits for input. Type a line in the Debug Console, or ${END_OF_INPUT} if there is no more.\n`,
      'important',
    );
    return new Promise((resolve) => (this.onLine = resolve));
  }

  /** While the program waits for input, what is typed in the console is that. */
  private typed({ expression, context }: Dap.EvaluateArguments) {
    const { onLine } = this;
    if (!onLine || context !== 'repl' || this.debugging.isStopped) return undefined;
    this.onLine = undefined;
    this.afterwards = () => onLine(expression.trimEnd() === END_OF_INPUT ? undefined : expression);
    return { result: '', variablesReference: 0 };
  }
}

const THREAD = 1;
/** As in JCL. */
const END_OF_INPUT = '/*';

const CAPABILITIES: Dap.Capabilities = {
  supportsConfigurationDoneRequest: true,
  supportsConditionalBreakpoints: true,
  supportsHitConditionalBreakpoints: true,
  supportsLogPoints: true,
  supportsFunctionBreakpoints: true,
  supportsDataBreakpoints: true,
  supportsExceptionInfoRequest: true,
  supportsEvaluateForHovers: true,
  supportsSetVariable: true,
  supportsSetExpression: true,
  supportsValueFormattingOptions: true,
  supportsStepBack: true,
  supportsTerminateRequest: true,
};

const termsOf = ({ condition, hitCondition, logMessage }: Terms): Terms => ({ condition, hitCondition, logMessage });

function messageOf(thrown: unknown): string {
  const isExplained = thrown instanceof Refusal || thrown instanceof RunError || thrown instanceof ToolchainError;
  return isExplained ? thrown.message : `The debugger failed: ${String(thrown)}`;
}
