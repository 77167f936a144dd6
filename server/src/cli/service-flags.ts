import { type Command, Option } from 'commander';
import { format, include } from './options';
import type { BatchOptions } from './service-batch';
import type { GenerateOptions } from './service-generate';
import type { ImportOptions } from './service-import';
import type { MappingOptions } from './service-map';
import type { ServeOptions } from './service-serve';

const force = () => new Option('--force', 'overwrite files that were edited by hand, or not generated');

/** Declares `ferrite service`. The code of a command is loaded when it is run. */
export function addServiceCommands(program: Command): void {
  const service = program
    .command('service')
    .description('make, map and serve web services, from a program or from a contract');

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
}
