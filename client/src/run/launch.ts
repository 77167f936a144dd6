import { basename, dirname, isAbsolute, parse, relative, resolve, sep } from 'node:path';
import { applyEdits, type JSONPath, modify, parse as parseJson, type ParseError } from 'jsonc-parser';

/** One of launch.json. The debugger and Run share those of the type `ferrite`. */
export interface Configuration {
  readonly type?: unknown;
  readonly program?: unknown;
  readonly cwd?: unknown;
  readonly parm?: unknown;
  readonly options?: unknown;
  readonly include?: unknown;
  readonly dd?: unknown;
}

/** Both are paths. */
export interface ProgramPlace {
  readonly program: string;
  /** The workspace folder. */
  readonly folder: string;
}

/** One that names the program wins over one for whichever file is open. */
export function configurationFor(all: readonly Configuration[], place: ProgramPlace): Configuration | undefined {
  const fitting = all.filter(
    ({ type, program }) =>
      type === 'ferrite' &&
      typeof program === 'string' &&
      relative(resolve(place.folder, expanded(program, place)), place.program) === '',
  );
  return fitting.find(namesItsProgram) ?? fitting[0];
}

/** What follows `ferrite run`, and where it starts. */
export function argumentsOf(configuration: Configuration | undefined, place: ProgramPlace) {
  const { cwd, parm, options, include, dd } = configuration ?? {};
  const flag = (name: string, value: unknown) =>
    typeof value === 'string' ? `--${name}=${expanded(value, place)}` : [];
  const dds = Object.entries(ddsOf(dd)).flatMap(([name, file]) => flag('dd', `${name}=${String(file)}`));
  const folders = [include].flat().flatMap((one) => flag('include', one));
  return {
    operands: [dds, folders, flag('parm', parm), flag('options', options), '--', place.program].flat(),
    cwd: resolve(place.folder, typeof cwd === 'string' ? expanded(cwd, place) : ''),
  };
}

/** The text of launch.json, with a file for a DD in the program's own configuration. Its comments stay. */
export function withDd(launch: string, place: ProgramPlace, name: string, file: string): string {
  const text = launch.trim() === '' ? '{\n  "version": "0.2.0"\n}\n' : launch;
  const errors: ParseError[] = [];
  const whole = parseJson(text, errors, { allowTrailingComma: true }) as { configurations?: unknown } | null;
  const { configurations = [] } = whole ?? {};
  if (errors.length > 0 || !Array.isArray(configurations))
    throw new Error('launch.json has errors. Correct them, and run the program again.');
  const all = configurations as Configuration[];
  const spelled = (path: string) => {
    const near = relative(place.folder, path);
    return near.split(sep)[0] === '..' || isAbsolute(near) ? path : `\${workspaceFolder}/${near.replaceAll(sep, '/')}`;
  };
  const set = (path: JSONPath, value: unknown) =>
    applyEdits(text, modify(text, path, value, { formattingOptions: { insertSpaces: true, tabSize: 2 } }));

  const found = configurationFor(all, place);
  if (found && namesItsProgram(found)) return set(['configurations', all.indexOf(found), 'dd', name], spelled(file));
  const own = { name: basename(place.program), program: spelled(place.program) };
  const dd = { ...ddsOf(found?.dd), [name]: spelled(file) };
  return set(['configurations', all.length], { type: 'ferrite', request: 'launch', ...found, ...own, dd });
}

const namesItsProgram = ({ program }: Configuration) => !String(program).includes('${file');

const ddsOf = (dd: unknown): object => (typeof dd === 'object' && dd !== null ? dd : {});

/** VS Code fills in variables for a debugger alone. */
function expanded(text: string, { program, folder }: ProgramPlace): string {
  const values = new Map([
    ['workspaceFolder', folder],
    ['file', program],
    ['fileDirname', dirname(program)],
    ['fileBasenameNoExtension', parse(program).name],
  ]);
  return text.replace(/\$\{(?:env:(\w+)|(\w+))\}/g, (whole, variable?: string, name?: string) =>
    variable === undefined ? (values.get(name ?? '') ?? whole) : (process.env[variable] ?? ''),
  );
}
