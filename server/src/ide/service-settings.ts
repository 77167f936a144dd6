import type { MessageSide, ServiceDraft, ServiceProblem, ServiceSetting } from '../protocol/services';
import { type Choices, defaultDefinition } from '../services/defaults';
import type { BottomUpDefinition, SettingProblem } from '../services/definition';
import { serviceSchemas } from '../services/schema';
import type { ServiceSource } from '../services/source';

type Settings = ServiceDraft['settings'];

/** What the source suggests, given the settings that other defaults follow from. */
export function defaultsFor(analysis: ServiceSource, source: string, settings: Settings): BottomUpDefinition {
  // A half-typed name would put its mistake into every default that is made from it.
  const sound = <Key extends 'name' | 'program' | 'runtime' | 'namespace'>(key: Key) =>
    serviceSchemas()['bottom-up'].shape[key].safeParse(settings[key]?.trim()).data as BottomUpDefinition[Key] | undefined;
  const choices = { source, name: sound('name'), program: sound('program'), runtime: sound('runtime') };
  const { request, response } = suggested(analysis, choices);
  const ownOutput = response.structure === request.structure ? undefined : response.structure;
  const defaults = suggested(analysis, {
    ...choices,
    input: settings['request.structure'],
    output: settings['response.structure'] ?? ownOutput,
  });
  const namespace = sound('namespace') ?? defaults.namespace;
  return { ...defaults, request: { ...defaults.request, namespace }, response: { ...defaults.response, namespace } };
}

/** A saved definition, in which a message that has been given another structure starts from that one's defaults. */
export function restructured(saved: BottomUpDefinition, analysis: ServiceSource, settings: Settings): BottomUpDefinition {
  const { source, name, program, runtime } = saved;
  const [input, output] = (['request', 'response'] as const).map(
    (side) => settings[`${side}.structure`] ?? saved[side].structure,
  );
  const messageOf = (side: MessageSide, structure: string | undefined) => {
    if (structure === saved[side].structure) return saved[side];
    const { exclude, redefinitions, optionalTables } = suggested(analysis, {
      source,
      name,
      program,
      runtime,
      input,
      output,
    })[side];
    return { ...saved[side], exclude, redefinitions, optionalTables };
  };
  return { ...saved, request: messageOf('request', input), response: messageOf('response', output) };
}

const suggestions = new WeakMap<ServiceSource, Map<string, BottomUpDefinition>>();

/** Most key presses change none of the choices, and working out the defaults takes as long as the rest of a review. */
function suggested(analysis: ServiceSource, choices: Choices): BottomUpDefinition {
  const known = suggestions.get(analysis) ?? new Map<string, BottomUpDefinition>();
  const key = JSON.stringify(choices);
  const definition = known.get(key) ?? defaultDefinition(analysis, choices);
  suggestions.set(analysis, known.set(key, definition));
  return definition;
}

/** Lays the user's choices over a definition. The result is not checked: `serviceOf` says what is wrong with it. */
export function withChoices(base: BottomUpDefinition, { settings, fields }: ServiceDraft): BottomUpDefinition {
  const over = <Group extends object>(group: Group, prefix: string): Group => {
    const entries = Object.entries(group).map(([key, value]: [string, unknown]) => {
      const typed = settings[`${prefix}${key}` as ServiceSetting]?.trim();
      if (typed === undefined) return [key, value];
      return [key, typeof value === 'number' ? wholeNumberIn(typed) : typed];
    });
    return Object.fromEntries(entries) as Group;
  };
  const top = over(base, '');
  return {
    ...top,
    request: { ...over(base.request, 'request.'), ...fields.request },
    response: { ...over(base.response, 'response.'), ...fields.response },
    codePages: over(base.codePages, 'codePages.'),
    // The settings of another runtime are out of sight, where a mistake could not be mended.
    cics: top.runtime === 'cics' ? over(base.cics, 'cics.') : base.cics,
    ims: top.runtime === 'ims' ? over(base.ims, 'ims.') : base.ims,
  };
}

/** Every value of a definition as text, by its path. */
export function settingsOf(definition: BottomUpDefinition, folder: string): Record<ServiceSetting, string> {
  const entriesOf = (group: object, prefix: string): [string, string][] =>
    Object.entries(group).flatMap(([key, value]: [string, unknown]): [string, string][] => {
      if (typeof value === 'string' || typeof value === 'number') return [[`${prefix}${key}`, String(value)]];
      return typeof value === 'object' && value && !Array.isArray(value) ? entriesOf(value, `${key}.`) : [];
    });
  return Object.fromEntries(entriesOf({ ...definition, folder }, '')) as Record<ServiceSetting, string>;
}

/** The message stands under its field, and so need not name it. */
export function atField({ path, message }: SettingProblem): ServiceProblem {
  const isOfFields = path[1] === 'exclude' || path[1] === 'redefinitions';
  const setting = (isOfFields ? path[0] : path.join('.')) as ServiceProblem['setting'];
  return { setting, message: message.replace(`"${setting}" must`, 'This must') };
}

const wholeNumberIn = (text: string): number => (/^\d+$/.test(text) ? Number(text) : NaN);
