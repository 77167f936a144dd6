import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { DebugClient } from '@vscode/debugadapter-testsupport';
import { cli } from './library.mjs';

/** Microsoft's test client on `ferrite dap`, with the words of a user. */
export class DapClient extends DebugClient {
  output = '';
  ended = new Promise((resolve) => this.once('terminated', resolve));
  exitCode;

  constructor(env = {}) {
    super('', '', 'ferrite');
    this.adapter = spawn(process.execPath, [cli, 'dap'], {
      env: { ...process.env, ...env },
      stdio: ['pipe', 'pipe', 2],
    });
    this.gone = once(this.adapter, 'exit');
    this.connect(this.adapter.stdout, this.adapter.stdin);
    this.on('output', ({ body }) => (this.output += body.output));
    this.on('exited', ({ body }) => (this.exitCode = body.exitCode));
  }

  async ask(command, args = {}) {
    return (await this.send(command, args)).body;
  }

  /** Launches, lets `configure` set breakpoints, and resolves at the first stop or at the end. */
  async begin(configuration, configure = async () => {}) {
    await this.initializeRequest();
    await this.ask('launch', configuration);
    await configure();
    return this.go('configurationDone');
  }

  /** Sends a request, and resolves to the next stop: its event, and the stack as `NAME file:line`. */
  async go(command, args = { threadId: 1 }) {
    const stopped = once(this, 'stopped');
    await this.ask(command, args);
    const [event] = (await Promise.race([stopped, this.ended.then(() => [])])) ?? [];
    if (!event) return { reason: 'ended', stack: [] };
    const { stackFrames } = await this.ask('stackTrace', { threadId: 1 });
    const stack = stackFrames.map(({ name, source, line }) => `${name} ${source.name}:${line}`);
    return { ...event.body, stack, frames: stackFrames, at: `${stackFrames[0].source.name}:${stackFrames[0].line}` };
  }

  async breakAt(path, ...breakpoints) {
    return (await this.ask('setBreakpoints', { source: { path }, breakpoints })).breakpoints;
  }

  async watch(...names) {
    const breakpoints = [];
    for (const one of names) {
      const { name, ...terms } = typeof one === 'string' ? { name: one } : one;
      breakpoints.push({ dataId: (await this.ask('dataBreakpointInfo', { name })).dataId, ...terms });
    }
    return (await this.ask('setDataBreakpoints', { breakpoints })).breakpoints;
  }

  /** The value, or the message of the refusal. */
  value(expression, more = {}) {
    return this.ask('evaluate', { expression, context: 'watch', ...more }).then(
      ({ result }) => result,
      ({ message }) => message,
    );
  }

  set(expression, value) {
    return this.ask('setExpression', { expression, value }).then(
      (body) => body.value,
      ({ message }) => message,
    );
  }

  /** The reference of a scope, or of a row under it. */
  async open([scope, ...names], frameId = 1) {
    let rows = (await this.ask('scopes', { frameId })).scopes;
    let reference;
    for (const name of [scope, ...names]) {
      reference = rows.find((row) => row.name === name).variablesReference;
      rows = (await this.ask('variables', { variablesReference: reference })).variables;
    }
    return reference;
  }

  async rows(path, more = {}) {
    const variablesReference = await this.open(path, more.frameId);
    const { variables } = await this.ask('variables', { variablesReference, ...more });
    return variables.map(({ name, value }) => `${name} = ${value}`);
  }

  async close() {
    if (this.adapter.exitCode === null && !this.adapter.signalCode) await this.ask('disconnect');
    await this.gone;
  }
}
