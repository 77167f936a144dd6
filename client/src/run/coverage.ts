import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import {
  commands,
  DeclarationCoverage,
  type Disposable,
  FileCoverage,
  type FileCoverageDetail,
  Range,
  StatementCoverage,
  type TestController,
  type TestItem,
  TestMessage,
  type TestRunProfile,
  TestRunProfileKind,
  TestRunRequest,
  tests,
  Uri,
} from 'vscode';
import type { Measured, Profile } from '../../../server/src/protocol/profile';
import { proceduresByFile, statementsByFile } from '../../../server/src/protocol/profile-rows';
import type { Runs } from './runs';
import { loadProfile } from './stored-profile';

/** Shows a run in VS Code's own coverage view. The Testing view appears with the first, and lists what has been run. */
export class Coverage implements Disposable {
  private testing: { controller: TestController; profile: TestRunProfile } | undefined;
  private readonly details = new WeakMap<FileCoverage, FileCoverageDetail[]>();

  constructor(private readonly runs: Runs) {}

  async run(program: Uri): Promise<void> {
    const { controller, profile } = (this.testing ??= this.register());
    const item = controller.createTestItem(program.toString(), basename(program.fsPath), program);
    controller.items.add(item);
    // Unless it keeps the focus, the run's empty output hides the terminal.
    await this.answer(controller, new TestRunRequest([item], undefined, profile, false, true));
  }

  dispose(): void {
    this.testing?.controller.dispose();
  }

  private register() {
    const controller = tests.createTestController('ferrite.coverage', 'COBOL programs');
    const handler = (request: TestRunRequest) => this.answer(controller, request);
    const profile = controller.createRunProfile('Run with Coverage', TestRunProfileKind.Coverage, handler, true);
    profile.loadDetailedCoverage = (_, file) => Promise.resolve(this.details.get(file) ?? []);
    return { controller, profile };
  }

  /** Several programs run one after another, and their counts are added up. */
  private async answer(controller: TestController, request: TestRunRequest): Promise<void> {
    const all: readonly TestItem[] = request.include ?? [...controller.items].map(([, item]) => item);
    const run = controller.createTestRun(request, undefined, false);
    const folder = await mkdtemp(join(tmpdir(), 'ferrite-coverage-'));
    const profiles: Profile[] = [];
    try {
      for (const [index, item] of all.entries()) {
        if (!item.uri || request.exclude?.includes(item) || run.token.isCancellationRequested) continue;
        const path = join(folder, `${index}.json`);
        run.started(item);
        const isFine = await this.runs.run(item.uri, [`--counts=${path}`], run.token);
        const profile = existsSync(path) ? await loadProfile(path) : undefined;
        if (profile) profiles.push(profile);
        if (isFine === undefined) run.skipped(item);
        else if (isFine) run.passed(item);
        else
          run.failed(item, new TestMessage(`It ended badly${profile ? `: ${profile.ending}` : ''}. See its terminal.`));
      }
      if (profiles.length > 0) await commands.executeCommand('workbench.view.extension.test');
      for (const [uri, details] of detailsOf(profiles)) {
        const file = FileCoverage.fromDetails(Uri.parse(uri), details);
        this.details.set(file, details);
        run.addCoverage(file);
      }
    } finally {
      run.end();
      await rm(folder, { recursive: true, force: true });
    }
  }
}

function detailsOf(profiles: readonly Profile[]): [string, FileCoverageDetail[]][] {
  const [first] = profiles;
  if (!first) return [];
  const files = [...new Set(profiles.flatMap((one) => one.files))];
  const inAll = <Item extends Measured>(itemsOf: (profile: Profile) => readonly Item[]) =>
    profiles.flatMap((one) =>
      itemsOf(one).map((item) => ({ ...item, file: files.indexOf(one.files[item.file] ?? '') })),
    );
  const whole = {
    ...first,
    files,
    statements: inAll((one) => one.statements),
    procedures: inAll((one) => one.procedures),
  };
  const [statements, procedures] = [statementsByFile(whole), proceduresByFile(whole)];
  const rangeOf = ({ line, column, endColumn }: Measured) => new Range(line - 1, column - 1, line - 1, endColumn - 1);
  return files.map((uri, file) => [
    uri,
    [
      ...(statements[file] ?? []).map((one) => new StatementCoverage(one.count, rangeOf(one))),
      ...(procedures[file] ?? []).map((one) => new DeclarationCoverage(one.name, one.count, rangeOf(one))),
    ],
  ]);
}
