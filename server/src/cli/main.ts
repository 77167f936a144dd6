import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { CheckOptions } from './check';
import type { ImpactOptions } from './impact';
import type { ExplainOptions } from './explain';
import type { LayoutOptions } from './layout';
import type { MapOptions } from './map';
import { format, include, repeated } from './options';
import type { ProfileOptions } from './profile';
import type { RunOptions } from './run';
import { addRecordsCommands } from './records/flags';
import type { SandboxFlags } from './sandbox';
import { addServiceCommands } from './service-flags';
import { Status, UsageError } from './status';

const program = new Command('ferrite')
  .description('A z/OS workbench on the command line.')
  .version(version)
  .showHelpAfterError('Add --help for the usage.')
  .exitOverride();

program
  .command('check')
  .description('report the errors that the editor would')
  .argument('[path...]', 'files and folders (default: the current folder)')
  .addOption(include('copybooks and procedures'))
  .addOption(
    new Option('--language <language>', 'the language of the files named, whatever their extensions').choices([
      'cobol',
      'pli',
      'jcl',
      'bms',
    ]),
  )
  .addOption(format('text', 'json', 'sarif'))
  .option('--hints', 'show hints in text too; JSON and SARIF always have them')
  .option('-j, --jobs <number>', 'how many threads to use (default: one, or for a large tree one a core)', threads)
  .action(async (paths: string[], options: CheckOptions) => {
    process.exitCode = await (await import('./check')).check(paths, options);
  });

function threads(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a number from 1 to 99.');
}

program
  .command('impact')
  .description('list what uses a copybook, field, program, job, table or data set, and what it uses')
  .argument('<name>', 'its name, where * stands for any characters, or its file')
  .argument('[folder...]', 'where to look (default: the current folder)')
  .option('--kind <kind>', 'only a thing of this kind, such as member, field, program, table or data-set')
  .addOption(include('copybooks and procedures'))
  .addOption(format('text', 'json'))
  .action(async (name: string, folders: string[], options: ImpactOptions) => {
    process.exitCode = await (await import('./impact')).impact(name, folders, options);
  });

program
  .command('layout')
  .description("print the offset and length of each field of a file's records")
  .argument('<file>', 'a COBOL or PL/I program, copybook or include')
  .option('--record <name>', 'only this record or group')
  .addOption(include())
  .addOption(format('text', 'json'))
  .action(async (file: string, options: LayoutOptions) => {
    process.exitCode = await (await import('./layout')).layout(file, options);
  });

program
  .command('map')
  .description('generate the symbolic maps of BMS mapsets')
  .argument('<file...>', 'BMS source')
  .addOption(
    new Option('--language <language>', "(default: the mapset's LANG, or else cobol)").choices(['cobol', 'pli']),
  )
  .option('--out <dir>', 'write NAME.cpy or NAME.inc here (default: standard output)')
  .option('--force', 'overwrite files that were not generated')
  .action(async (files: string[], options: MapOptions) => {
    process.exitCode = (await import('./map')).map(files, options);
  });

addServiceCommands(program);

function port(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('A port is a number from 0 to 65535.');
}

program
  .command('sandbox')
  .description('run a local host with data sets and jobs, behind z/OSMF and SSH')
  .option('--dir <dir>', 'where it keeps its data (default: FERRITE_SANDBOX_DIR, or ~/.ferrite/sandbox)')
  .option('--port <number>', 'the port of z/OSMF on 127.0.0.1, or 0 for any (default: 10480 if it is free)', port)
  .option('--ssh-port <number>', 'the same for SSH (default: 10422 if it is free)', port)
  .option('--user <id>', 'the user id', 'IBMUSER')
  .option('--tls', 'serve z/OSMF over HTTPS with a certificate of its own, and take a client certificate')
  .option('--base-path <path>', 'serve z/OSMF under this path, as the API Mediation Layer does')
  .option('--load <dir>', 'put each subfolder into a library of the same name')
  .option('--stop-with-stdin', 'stop when standard input closes')
  .addOption(format('text', 'json'))
  .addHelpText('after', '\nThe password is FERRITE_SANDBOX_PASSWORD. Without it, one is generated and shown.')
  .action(async (flags: SandboxFlags) => {
    process.exitCode = await (await import('./sandbox')).sandbox(flags);
  });

program
  .command('explain')
  .description('say how a job ended and why, from its downloaded output')
  .argument('<spool>', "a file, or a job's folder of spool files")
  .addOption(repeated('--listing <file>', 'a listing of a program that the job did not compile'))
  .addOption(include('source'))
  .addOption(format('text', 'json'))
  .action(async (spool: string, options: ExplainOptions) => {
    process.exitCode = (await import('./explain')).explain(spool, options);
  });

function wholeNumber(text: string): number {
  if (/^\d{1,6}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a whole number below a million.');
}

program
  .command('run')
  .description('compile a COBOL program and its subprograms with GnuCOBOL, and run it')
  .argument('<program>', "the main program's file")
  .addOption(repeated('--dd <name=file>', 'a DD, perhaps with ,recfm=text|F|V and ,codepage=PAGE'))
  .option('--parm <text>', "the program's PARM")
  .option('--options <options>', 'compiler options, such as SSRANGE')
  .option('--coverage <file>', 'write coverage as LCOV')
  .option('--profile <file>', 'write the count and time of each statement')
  .option('--counts <file>', 'write a profile without times')
  .option('--timeout <seconds>', 'stop the program after this long', wholeNumber)
  .option('--max-rc <code>', 'the highest return code that exits with 0', wholeNumber, 4)
  .addOption(include('copybooks and subprograms'))
  .action(async (file: string, options: RunOptions) => {
    process.exitCode = await (await import('./run')).run(file, options);
  });

program
  .command('profile')
  .description('report the counts and times of a run, or compare two runs')
  .argument('<file>', 'what ferrite run wrote for --profile or --counts')
  .option('--compare <file>', 'an earlier profile')
  .addOption(new Option('--by <unit>', 'what a row is').choices(['paragraph', 'line']).default('paragraph'))
  .option('--sort <column>', 'time, total, count, name, place, or a change such as time-change')
  .option('--top <number>', 'how many rows (default: 30 in text, all in JSON)', wholeNumber)
  .addOption(format('text', 'json'))
  .action(async (file: string, options: ProfileOptions) => {
    process.exitCode = (await import('./profile')).profile(file, options);
  });
addRecordsCommands(program);

program
  .command('dap')
  .description('run the debug adapter for COBOL, over standard input and output')
  .addOption(new Option('--stdio').hideHelp())
  .action(async () => (await import('./dap')).dap());

program
  .command('lsp')
  .description('run the language server')
  .requiredOption('--stdio', 'speak over standard input and output')
  .addOption(new Option('--clientProcessId <pid>').hideHelp())
  .action(async () => {
    await import('../lsp/main');
  });

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', (failure: NodeJS.ErrnoException) => {
  if (failure.code === 'EPIPE') return;
  console.error(`ferrite: cannot write the output: ${failure.message}`);
  process.exit(Status.Unusable);
});

// xsebatch writes its long flags with one hyphen.
const isBatch = process.argv[2] === 'service' && process.argv[3] === 'batch';
const argv = process.argv.map((word) =>
  isBatch && /^-(verbose|version|overwrite(=.*)?)$/.test(word) ? `-${word}` : word,
);

program.parseAsync(argv).catch((thrown: unknown) => {
  if (thrown instanceof UsageError) console.error(`ferrite: ${thrown.message}`);
  else if (!(thrown instanceof CommanderError)) console.error(thrown);
  process.exitCode = thrown instanceof CommanderError && thrown.exitCode === 0 ? Status.Fine : Status.Unusable;
});
