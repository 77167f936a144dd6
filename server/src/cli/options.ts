import { Option } from 'commander';

export const repeated = (flags: string, description: string) =>
  new Option(flags, `${description}; may be repeated`)
    .argParser((value, earlier: string[]) => [...earlier, value])
    .default([], 'none');

export const include = (what = 'copybooks') => repeated('-I, --include <dir>', `look for ${what} here first`);

export const format = (...formats: string[]) =>
  new Option('--format <format>', 'the form of the output').choices(formats).default('text');
