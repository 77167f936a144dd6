import { type Command, InvalidArgumentError, Option } from 'commander';
import type { FramingWishes } from '../../data/shape';
import { format, include, repeated } from '../options';
import type * as actions from './actions';
import type { Flags } from './request';

/** Declares `ferrite records`. What does the work is loaded when one of its commands is run. */
export function addRecordsCommands(program: Command): void {
  const records = program.command('records').description('decode, encode, compare, copy, generate and mask data files');
  const add = (name: keyof typeof actions, description: string, files: string[][], ...options: Option[]) => {
    const command = records.command(name).description(description);
    for (const [file = '', meaning] of files) command.argument(file, meaning);
    for (const option of [...layoutOptions(), ...options, ...runOptions()]) command.addOption(option);
    command.on('option:out', (file: string) => command.setOptionValue('output', file));
    return command.action(async () => {
      const [{ run }, all] = await Promise.all([import('./run'), import('./actions')]);
      process.exitCode = await run(all[name], command.args, command.opts<Flags>());
    });
  };
  const data = [['<data>', 'a file of records, or - for standard input']];
  const delimiter = () =>
    new Option('--delimiter <character>', 'between the values of CSV, or tab').argParser(character);
  const decimal = () => new Option('--decimal <mark>', 'the decimal mark in CSV').choices(['point', 'comma']);

  add(
    'decode',
    'write records as JSON Lines, CSV or XML',
    data,
    new Option('--format <format>', 'the form of the output (default: by its extension, or jsonl)').choices([
      'jsonl',
      'csv',
      'xml',
    ]),
    ...scopeOptions('stop', 'skip', 'hex'),
    delimiter(),
    decimal(),
    new Option('--bom', 'start CSV with a byte-order mark, which Excel needs for UTF-8'),
  );
  add(
    'encode',
    'make records of CSV, JSON or XML',
    [['<file>', 'CSV with a header, JSON Lines, a JSON array or XML; - is standard input']],
    new Option('--encoding <name>', 'of the text, such as windows-1250 (default: as it shows)'),
    delimiter(),
    decimal(),
    repeated('--ignore <name>', 'a column that is no field'),
  );
  add(
    'compare',
    'list the fields in which two files differ',
    [
      ['<old>', 'a file of records'],
      ['<new>', 'another, which the --to flags describe where it differs'],
    ],
    repeated('--key <field>', 'pair records by this field, not by position'),
    repeated('--ignore <field>', 'leave this field out'),
    where(),
    format('text', 'jsonl'),
    ...otherOptions(),
  );
  add(
    'copy',
    'copy chosen records, or put them into another layout, code page or framing',
    data,
    ...scopeOptions('stop', 'skip'),
    ...otherOptions(),
    repeated('--map <old=new>', 'a field that has another name in the new layout'),
  );
  add(
    'generate',
    'make test data',
    [],
    new Option('--count <number>', 'how many records').argParser(wholeFrom(0)).default(100),
    new Option('--seed <number>', 'the same seed gives the same records').argParser(wholeFrom(0)).default(1),
    repeated('--set <field=rule>', 'its values: 1.. counts up; 1..99; 2024-01-01..2024-12-31; A,B,C'),
  );
  add(
    'mask',
    'disguise fields, in the same way wherever the key is the same',
    data,
    repeated('--field <name>', 'a field or group to mask (required)'),
    new Option('--key-file <file>', 'holds the key (default: the variable FERRITE_MASK_KEY)'),
    ...scopeOptions('stop', 'skip'),
  );
}

const layoutOptions = () => [
  new Option('--layout <file>', 'a COBOL or PL/I copybook, include or program').makeOptionMandatory(),
  include(),
  new Option('--record <name>', 'the record or group to use (default: the one that fits)').conflicts('type'),
  repeated('--redefines <name>', 'read this definition in place of the first'),
  repeated('--type <name:criteria>', 'a record or redefinition, and when it applies'),
  new Option('--codepage <page>', "the data's code page").default('037'),
  new Option(
    '--recfm <format>',
    'F, V (with RDWs), blocked, text or counted (default: as the file shows, or F)',
  ).argParser(recfm),
  new Option('--lrecl <bytes>', "the length of a fixed record (default: the layout's)").argParser(
    wholeFrom(1, 2 ** 27),
  ),
  new Option('--rdw <style>', 'how an RDW gives the length').choices(['host', 'exclusive', 'little-endian']),
  new Option('--blank-as-zero', 'read a number that is all blanks as zero'),
  new Option('--trunc-bin', 'let a binary field take all that its bytes hold'),
];

const runOptions = () => [
  new Option('-o, --output <file>', 'write here, whole or not at all (default: standard output)'),
  new Option('--out <file>', 'the same as --output'),
  new Option('--progress', 'print lines of progress even where there is no terminal'),
  new Option('--stop-with-stdin', 'stop when standard input closes'),
];

const where = () => new Option('--where <criteria>', `only such records, as in "KIND = 'D' AND AMOUNT > 100"`);

const scopeOptions = (...remedies: string[]) => [
  where(),
  new Option('--from <number>', 'start at this record').argParser(wholeFrom(1)),
  new Option('--count <number>', 'take at most so many').argParser(wholeFrom(0)),
  new Option('--invalid <action>', 'what to do at an invalid field').choices(remedies).default('stop'),
];

const otherOptions = () => [
  new Option('--to-layout <file>', "the other file's layout"),
  new Option('--to-record <name>', 'its record'),
  repeated('--to-redefines <name>', 'its definition in place of the first'),
  new Option('--to-codepage <page>', 'its code page'),
  new Option('--to-recfm <format>', 'its framing').argParser(recfm),
  new Option('--to-lrecl <bytes>', 'the length of its fixed records').argParser(wholeFrom(1, 2 ** 27)),
];

function recfm(text: string): FramingWishes['recfm'] {
  if (/^FB?S?[AM]?$/i.test(text)) return 'F';
  if (/^VB?[AM]?$/i.test(text)) return /B/i.test(text) ? 'VB' : 'V';
  const named = (['blocked', 'text', 'counted'] as const).find((name) => name === text.toLowerCase());
  if (named) return named;
  throw new InvalidArgumentError('Give F, V, blocked, text or counted.');
}

const wholeFrom =
  (least: number, most = Number.MAX_SAFE_INTEGER) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most < 2 ** 32 ? ` to ${most}` : ''}.`);
  };

function character(text: string): string {
  if (/^(tab|\\t)$/i.test(text)) return '\t';
  if (/^[^\w"'\r\n.-]$/.test(text)) return text;
  throw new InvalidArgumentError('Give one character, such as ; or |, or the word tab.');
}
