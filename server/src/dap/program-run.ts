import { tmpdir } from 'node:os';
import { placesIn } from '../cli/report/place';
import { requireGdb } from '../debug/gdb/gdb';
import { Refusal } from '../debug/refusal';
import { Abend } from '../run/abend';
import { runBatch } from '../run/batch/batch-run';
import { ddOf } from '../run/local/dd';
import { CompileError } from '../run/local/errors';
import { runLocally } from '../run/local/local-run';
import { LocalPrograms } from '../run/local/programs';
import type { Diagnostic } from '../text/diagnostic';
import { fileNameOf, pathOfUri } from '../workspace/uri';
import { ABEND_STATUS, type Launch } from './launch';

/** Runs a program as `ferrite run` does, and resolves to its return code. */
export async function runProgram(launch: Launch): Promise<number> {
  const { program, cwd, dd, parm = '', options, noDebug, stopOnEntry = false } = launch.configuration;
  const { workspace } = launch.debugger.sources;
  const dds = dd.map(ddOf);
  const programs = new LocalPrograms(program, workspace, { compilerOptions: options });
  const name = programs.main.entry;
  const placeOf = placesIn({
    textOf: (uri) => Object.assign({ text: undefined }, workspace.read(uri)).text,
    pathOf: (uri) => pathOfUri(uri) ?? uri,
  });
  const report = (diagnostics: readonly Diagnostic[]) => {
    for (const diagnostic of diagnostics) {
      const { file, line, column } = placeOf(diagnostic);
      launch.print(`${file}:${line}:${column}: ${diagnostic.severity}: ${diagnostic.message}\n`, 'stderr');
    }
  };
  if (!noDebug) await requireGdb(tmpdir());
  launch.debugger.stopsOnEntry = stopOnEntry;
  launch.debugger.breakpoints.learn(programs.known);

  try {
    const code = await runLocally({
      ...{ programs, dds, parm, cwd, signal: launch.signal, warn: report },
      debugger: noDebug ? undefined : launch.debugger,
      console: {
        print: (text) => launch.print(text, 'stdout'),
        note: (message) => launch.print(`${message}\n`, 'console'),
        readLine: () => launch.readLine(),
      },
      run: (...operands) => launch.ready().then(() => runBatch(...operands)),
    });
    launch.print(`${name} ended with return code ${code}.\n`, 'console');
    return code;
  } catch (thrown) {
    if (thrown instanceof CompileError) {
      report(thrown.diagnostics);
      const first = thrown.diagnostics.find(({ severity }) => severity === 'error');
      const where = first ? ` Line ${placeOf(first).line} of ${fileNameOf(first.uri)}:` : '';
      throw new Refusal(`${fileNameOf(thrown.uri)} cannot be compiled.${where} ${thrown.message}`);
    }
    if (!(thrown instanceof Abend)) throw thrown;
    launch.print(`${name} ended with abend ${thrown.code ?? 'U4038'}. ${thrown.message}\n`, 'stderr');
    return ABEND_STATUS;
  }
}
