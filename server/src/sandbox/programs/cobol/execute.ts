import { Abend as Fault } from '../../../run/abend';
import { runBatch } from '../../../run/batch/batch-run';
import { ToolchainError } from '../../../run/cobc';
import { formatOf } from '../../catalog/attributes';
import { Abend, type AllocatedDataSet, type Output, type RunningStep } from '../program';
import { reportOf } from './abend-report';
import { Clusters } from './clusters';
import { openDd } from './dd-files';
import { Loader } from './loader';
import { toolchainFor } from './native-cache';

/** Runs a load module as a step. */
export async function execute(step: RunningStep, library: AllocatedDataSet, member: string): Promise<number> {
  const { dds, scratch, signal } = step;
  const loader = new Loader(dds.get('STEPLIB'));
  const clusters = new Clusters(scratch, signal);
  let sysout: Output | undefined;
  const print = (line: string) => {
    sysout ??= (dds.get('SYSOUT') ?? step.sysout('SYSOUT')).write(formatOf('FBA', 121));
    sysout.print(line);
  };

  try {
    return await runBatch(await loader.load(library, member), step.parm, {
      toolchain: await toolchainFor(step),
      folder: scratch,
      signal,
      debugger: step.debugger,
      find: (name, caller) => loader.find(name, caller),
      async open(opening) {
        const dd = dds.get(opening.dd);
        return dd && openDd(dd, opening, clusters);
      },
      log: (message) => step.log(`FERRITE: ${message}`),
      display(line, device) {
        step.debugger?.echo(line);
        if (device === 'console') step.log(`+${line}`);
        else print(line);
      },
      input() {
        if (!dds.has('SYSIN')) step.log('FERRITE: ACCEPT has nothing to read, as the step has no DD statement SYSIN.');
        return dds.get('SYSIN')?.read();
      },
    });
  } catch (thrown) {
    if (thrown instanceof ToolchainError) throw new Abend('S706', 4, thrown.message.split('\n'));
    if (!(thrown instanceof Fault)) throw thrown;
    const { code, reason, lines } = reportOf(thrown, loader.loaded);
    lines.forEach(print);
    throw new Abend(code, reason);
  } finally {
    clusters.release();
  }
}
