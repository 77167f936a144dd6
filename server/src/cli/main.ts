import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import type { CheckOptions } from './check';
import type { ImpactOptions } from './impact';
import type { ExplainOptions } from './explain';
import type { LayoutOptions } from './layout';
import type { MapOptions } from './map';
import type { ProfileOptions } from './profile';
import type { RunOptions } from './run';
import { addRecordsCommands } from './records/flags';
import type { SandboxFlags } from './sandbox';
import type { BatchOptions } from './service-batch';
import type { GenerateOptions } from './service-generate';
import type { ImportOptions } from './service-import';
import type { MappingOptions } from './service-map';
import type { ServeOptions } from './service-serve';
import { Status, UsageError } from './status';

const repeated = (flags: string, description: string) =>
  new Option(flags, `${description}; may be repeated`)
    .argParser((value, earlier: string[]) => [...earlier, value])
    .default([], 'none');
const include = (what = 'copybooks') => repeated('-I, --include <dir>', `look for ${what} here first`);
const format = (...formats: string[]) =>
  new Option('--format <format>', 'the form of the output').choices(formats).default('text');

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

const service = program
  .command('service')
  .description('make, map and serve web services, from a program or from a contract');
const force = () => new Option('--force', 'overwrite files that were edited by hand, or not generated');

service
  .command('generate')
  .description('write the contracts, converters, driver and JCL of a service')
  .argument('[file]', 'a NAME.service.json or its folder, to generate again, or a NAME.mapping.json')
  .option('--source <file>', 'the program, copybook or include that declares the structures')
  .option('--input <name>', 'the structure of the request (default: from the source)')
  .option('--output <name>', 'the structure of the response (default: the same as --input)')
  .option('--program <name>', 'the business program (default: from the source)')
  .addOption(
    new Option('--runtime <runtime>', 'where it runs (default: from the source)').choices(['batch', 'cics', 'ims']),
  )
  .option('--name <name>', "the service's name (default: the program's)")
  .option('--codepage <page>', "the host's code page (default: 1140)")
  .option('--out <dir>', 'the folder to write to (default: that of NAME.service.json)')
  .addOption(include())
  .addOption(force())
  .action(async (file: string | undefined, options: GenerateOptions) => {
    process.exitCode = (await import('./service-generate')).generate(file, options);
  });

service
  .command('import')
  .description('write the copybooks, converters and a provider or requester for a contract')
  .argument('<file>', 'a WSDL, an XML schema, a DTD or a sample message')
  .addOption(new Option('--runtime <runtime>', 'where it runs').choices(['batch', 'cics', 'ims']).default('batch'))
  .requiredOption('--out <dir>', 'the folder to write to')
  .option('--requester', 'write a CICS program that calls the service, and not one that provides it')
  .option('--name <name>', "the service's name (default: the contract's)")
  .option('--program <name>', 'the name of the provider or requester')
  .option('--codepage <page>', "the host's code page (default: 1140)")
  .option('--port <name>', "the WSDL's port (default: the first for SOAP)")
  .option('--operation, --operations <name...>', 'the operations to import (default: all)')
  .option('--request <element>', 'the element of the request, if the file is not a WSDL')
  .option('--response <element>', 'the element of the response, if the file is not a WSDL')
  .option('--recursion <times>', 'how often an element may stand inside one of its own type (default: 0)')
  .option('--depth <levels>', 'leave out optional elements that are deeper')
  .option('--keep <path...>', 'elements that no depth or recursion cuts, such as Order/line/part')
  .option('--example <file...>', 'messages whose elements are all kept')
  .option('--omit <path...>', 'optional elements to leave out, such as Order/note')
  .option('--types <type=derived...>', 'derived types to use in place of others')
  .option('--size <kind=size...>', 'the room where the contract sets none, such as text=80 list=100')
  .option('--length <path=size...>', 'the characters, bytes or digits of single items')
  .option('--count <path=size...>', 'the occurrences of single lists')
  .option('--verbose', 'list each size that is not from the contract')
  .addOption(force())
  .action(async (file: string, options: ImportOptions) => {
    process.exitCode = (await import('./service-import')).importContract(file, options);
  });

service
  .command('map')
  .description('start, match, check or preview a mapping between a contract and the records of a program')
  .argument('<file>', 'a NAME.mapping.json, which is started if it is not there')
  .option('--contract <file>', 'a WSDL, a schema, a sample document or a DTD')
  .option('--source <file>', 'the program or copybook that declares the records')
  .option('--operation <name>', "the operation to start with, add or preview (default: the contract's first)")
  .option('--request <element>', 'the element of the request, if the contract is not a WSDL')
  .option('--response <element>', 'the same for the response')
  .option('--input <name>', 'the record of the request (default: from the source)')
  .option('--output <name>', 'the record of the response (default: the same as --input)')
  .option('--program <name>', 'the business program (default: from the source)')
  .option('--match', 'link what has no link yet, by name and type')
  .option('--preview <file>', 'show the fields that a request in XML fills, or the reply to a record in JSON')
  .option('--service <file>', 'the NAME.service.json whose code page the preview has (default: 1140)')
  .addOption(include())
  .addOption(format('text', 'json'))
  .action(async (file: string, options: MappingOptions) => {
    process.exitCode = (await import('./service-map')).mapService(file, options);
  });

service
  .command('serve')
  .description('compile a generated service with GnuCOBOL, and serve it on this machine')
  .argument('<dir>', 'the folder of the service, or its NAME.service.json')
  .requiredOption('--business <file...>', 'the business program, and any that it calls')
  .option('--port <number>', 'the port on 127.0.0.1 (default: any that is free)')
  .option('--timeout <seconds>', 'how long one call may run (default: 10)')
  .option('--stop-with-stdin', 'stop when standard input closes')
  .addOption(include())
  .action(async (dir: string, options: ServeOptions) => {
    process.exitCode = await (await import('./service-serve')).serve(dir, options);
  });

service
  .command('batch')
  .description("generate services from the flags and the three XML files of IBM's xsebatch")
  .requiredOption('-f, --container <file>', 'the container file')
  .option('-s, --source <file>', 'the source of a message that has no importFile')
  .option('-c, --converters', 'generate the converters, the driver and the schemas')
  .option('-w, --wsdl <name>', 'generate the WSDL, for a service of this name')
  .addOption(new Option('-d, --workspace <dir>', 'the folder of the projects (default: this one)').env('workspace'))
  .option('-e, --eclipse <dir>', 'ignored')
  .option('--verbose', 'say where each service goes')
  .addOption(
    new Option('--overwrite <answer>', 'with no, a service that is already there goes in a new folder')
      .choices(['yes', 'no'])
      .default('yes'),
  )
  .addOption(include())
  .addOption(force())
  .action(async (options: BatchOptions) => {
    process.exitCode = (await import('./service-batch')).batch(options);
  });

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
  if (failure.code !== 'EPIPE') throw failure;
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
