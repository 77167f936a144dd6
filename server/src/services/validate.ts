import * as z from 'zod/mini';
import { findCodePage } from '../text/code-pages/catalog';
import { excerpt, listOf } from '../text/prose';
import { nearest } from '../text/spelling';
import { memberNamesOf } from './cobol/calling';
import type { ServiceDefinition, ServiceSettings, SettingPath, SettingProblem } from './definition';
import { SERVICE_VERSION, serviceSchemas } from './schema';

type Checked<Definition> = { definition: Definition } | { problems: SettingProblem[] };

/** Checks all of a definition that can be checked without its source. Its keys come back in the order of the format. */
export function definitionOf<Given extends ServiceDefinition>(value: Given): Checked<Given>;
export function definitionOf(value: unknown): Checked<ServiceDefinition>;
export function definitionOf(value: unknown): Checked<ServiceDefinition> {
  const version = valueAt(value, ['version']);
  if (typeof version === 'number' && version > SERVICE_VERSION) {
    const message = `This is a version ${version} service file, which needs a later Ferrite.`;
    return { problems: [{ path: ['version'], message }] };
  }
  const schemas = serviceSchemas();
  const scenario = valueAt(value, ['scenario']) ?? 'bottom-up';
  const schema = Object.entries(schemas).find(([key]) => key === scenario)?.[1];
  if (!schema)
    return { problems: [{ path: ['scenario'], message: `"scenario" must be ${listOf(Object.keys(schemas), 'or')}.` }] };
  const result = z.safeParse(schema, value);
  if (!result.success) return { problems: result.error.issues.flatMap((issue) => problemsOf(issue, value, schema)) };
  const problems = [...conflictsIn(result.data), ...codePageProblems(result.data)];
  return problems.length > 0 ? { problems } : { definition: result.data };
}

/** Whether a generated member would have the name of the business program, as CUSTINF and O would of CUSTINFO. */
export function takesName(stem: string, program: string): boolean {
  return Object.values(memberNamesOf({ stem })).includes(program.toUpperCase());
}

const TYPES: Record<string, string> = {
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list, in [ ]',
  object: 'an object, in { }',
  record: 'an object, in { }',
};

function problemsOf(issue: z.core.$ZodIssue, whole: unknown, schema: z.ZodMiniType): SettingProblem[] {
  const path = issue.path.filter((step) => typeof step !== 'symbol');
  if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => unknownKey(path, key, schema));
  const value = valueAt(whole, path);
  const label = path.length === 0 ? 'A service file' : `"${path.join('.')}"`;
  if (value === undefined && path.length > 0) return [{ path, message: `${label} is missing.` }];
  const rule =
    issue.code === 'invalid_value'
      ? listOf(issue.values.map(String), 'or')
      : ((issue.code === 'invalid_type' ? TYPES[issue.expected] : undefined) ?? issue.message);
  return [{ path, message: `${label} must be ${rule}.` }];
}

function unknownKey(path: SettingPath, key: string, root: z.ZodMiniType): SettingProblem {
  const shapeOf = (schema: unknown) => (schema instanceof z.ZodMiniObject ? schema.shape : {});
  const owner = path.reduce<unknown>((schema, step) => valueAt(shapeOf(schema), [step]), root);
  const keys = Object.keys(shapeOf(owner));
  const meant = keys.find((one) => one.toLowerCase() === key.toLowerCase()) ?? nearest(key, keys);
  const advice = meant === undefined ? '' : ` Did you mean "${meant}"?`;
  return { path: [...path, key], message: `${JSON.stringify(excerpt(key))} is not a setting.${advice}` };
}

function valueAt(value: unknown, path: SettingPath): unknown {
  return path.reduce<unknown>(
    (inner, step) => (typeof inner === 'object' && inner ? (inner as Record<string, unknown>)[step] : undefined),
    value,
  );
}

function conflictsIn(definition: ServiceDefinition): SettingProblem[] {
  if (definition.scenario === 'meet-in-the-middle') return [];
  const problems: SettingProblem[] = [];
  if (definition.scenario === 'top-down') {
    if (definition.role === 'requester' && definition.runtime !== 'cics')
      problems.push({ path: ['role'], message: 'A requester calls the service through CICS. Choose that runtime.' });
    if (new RegExp(`^${definition.stem}([JW]|WRK|[QR]..)$`).test(definition.program))
      problems.push({
        path: ['program'],
        message: `${definition.program} is a name that the generated members may need.`,
      });
    if (definition.sizes.decimals > definition.sizes.digits)
      problems.push({ path: ['sizes', 'decimals'], message: 'A number cannot have more decimals than digits.' });
  }
  return [...problems, ...programProblems(definition, definition.program, ['program'])];
}

/** `path` is the setting to blame for a name that the runtime cannot call. */
export function programProblems(
  { runtime, stem }: ServiceSettings,
  program: string,
  path: SettingPath,
): SettingProblem[] {
  const problems: SettingProblem[] = [];
  if (runtime === 'cics' && program.length > 8)
    problems.push({ path, message: `CICS cannot link to ${program}: a name has at most 8 characters.` });
  if (takesName(stem, program))
    problems.push({ path: ['stem'], message: `With the stem ${stem}, a generated member would replace ${program}.` });
  return problems;
}

/** Which pages may meet is left open where IBM's table forbids it: the converters go through Unicode. */
function codePageProblems({ runtime, codePages }: ServiceDefinition): SettingProblem[] {
  const faultOf = (key: keyof typeof codePages): string | undefined => {
    const page = findCodePage(codePages[key]);
    if (!page) return `There is no table for CCSID ${codePages[key]}.`;
    if (key === 'host')
      return page.kind === 'unicode'
        ? `${page.name} cannot be the host's code page. Choose one such as 1140.`
        : undefined;
    if (runtime === 'ims' && page.ccsid !== 1208)
      return 'IMS SOAP Gateway carries messages in UTF-8 only. Choose 1208.';
    return page.kind === 'mixed' ? `A message cannot be in ${page.name}. Choose 1208 or 1200.` : undefined;
  };
  return (['inbound', 'host', 'outbound'] as const).flatMap((key) => {
    const message = faultOf(key);
    return message === undefined ? [] : [{ path: ['codePages', key], message }];
  });
}
