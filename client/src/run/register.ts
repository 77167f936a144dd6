import { commands, Disposable, type ExtensionContext, type Uri } from 'vscode';
import { reporting } from '../remote/views/notices';
import { Coverage } from './coverage';
import { Profiles } from './profiles';
import { chosenProgram, Runs } from './runs';

/** Run Program, Run with Coverage, and the profile's commands. */
export function registerRuns(context: ExtensionContext): Disposable {
  const runs = new Runs(context.asAbsolutePath('dist/cli.js'));
  const coverage = new Coverage(runs);
  const profiles = new Profiles(runs, context);
  const onProgram = (id: string, act: (program: Uri) => Promise<unknown>) =>
    commands.registerCommand(id, (given?: unknown) => {
      const program = chosenProgram(given);
      if (program) void reporting(() => act(program));
    });
  return Disposable.from(
    runs,
    coverage,
    profiles,
    onProgram('ferrite.run.program', (program) => runs.run(program)),
    onProgram('ferrite.run.coverage', (program) => coverage.run(program)),
    onProgram('ferrite.run.profile', (program) => profiles.run(program)),
    commands.registerCommand('ferrite.run.openProfile', () => reporting(() => profiles.open())),
  );
}
