import type { MessageSide, ServiceDraft, ServiceProblem, ServiceSetting } from '../protocol/services';
import { type Choices, defaultDefinition } from '../services/defaults';
import type { BottomUpDefinition, ServiceSettings, SettingProblem } from '../services/definition';
import { serviceSchemas } from '../services/schema';
import type { ServiceSource } from '../services/source';

type Settings = ServiceDraft['settings'];

/** What the source suggests, given the settings that other defaults follow from. */
export function defaultsFor(analysis: ServiceSource, source: string, settings: Settings): BottomUpDefinition {
  const sound = soundIn(settings);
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

/** Gives a setting only if it is valid. A half-typed name would put its mistake into every default that is made from it. */
export function soundIn(settings: Settings) {
  return <Key extends 'name' | 'program' | 'runtime' | 'namespace'>(key: Key) =>
    serviceSchemas()['bottom-up'].shape[key].safeParse(settings[key]?.trim()).data as
      BottomUpDefinition[Key] | undefined;
}

/** A saved definition, in which a message that has been given another structure starts from that one's defaults. */
export function restructured(
  saved: BottomUpDefinition,
  analysis: ServiceSource,
  settings: Settings,
): BottomUpDefinition {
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
  return {
    ...withSettings(base, settings),
    request: { ...over(base.request, settings, 'request.'), ...fields.request },
    response: { ...over(base.response, settings, 'response.'), ...fields.response },
  };
}

/** The same for what every scenario has. */
export function withSettings<Definition extends ServiceSettings>(base: Definition, settings: Settings): Definition {
  // A service file names its files from its own folder, and keeps its scenario.
  const top = over(base, {
    ...settings,
    scenario: undefined,
    source: undefined,
    contract: undefined,
    mapping: undefined,
  });
  return {
    ...top,
    codePages: over(base.codePages, settings, 'codePages.'),
    // The settings of another runtime are out of sight, where a mistake could not be mended.
    cics: top.runtime === 'cics' ? over(base.cics, settings, 'cics.') : base.cics,
    ims: top.runtime === 'ims' ? over(base.ims, settings, 'ims.') : base.ims,
  };
}

function over<Group extends object>(group: Group, settings: Settings, prefix = ''): Group {
  const entries = Object.entries(group).map(([key, value]: [string, unknown]) => {
    const typed = settings[`${prefix}${key}` as ServiceSetting]?.trim();
    if (typed === undefined) return [key, value];
    return [key, typeof value === 'number' ? wholeNumberIn(typed) : typed];
  });
  return Object.fromEntries(entries) as Group;
}

/** Every value of a definition as text, by its path. */
export function settingsOf(definition: object): Settings {
  const entriesOf = (group: object, prefix: string): [string, string][] =>
    Object.entries(group).flatMap(([key, value]: [string, unknown]): [string, string][] => {
      if (typeof value === 'string' || typeof value === 'number') return [[`${prefix}${key}`, String(value)]];
      if (Array.isArray(value)) return [[`${prefix}${key}`, value.join(' ')]];
      return typeof value === 'object' && value ? entriesOf(value, `${prefix}${key}.`) : [];
    });
  return Object.fromEntries(entriesOf(definition, ''));
}

/** The message stands under its field, and so need not name it. */
export function atField({ path, message }: SettingProblem): ServiceProblem {
  const isOfFields = path[1] === 'exclude' || path[1] === 'redefinitions';
  const setting = (
    isOfFields ? path[0] : path.slice(0, path[0] === 'options' ? 2 : 3).join('.')
  ) as ServiceProblem['setting'];
  return { setting, message: message.replace(`"${setting}" must`, 'This must') };
}

export const wholeNumberIn = (text: string): number => (/^\d+$/.test(text) ? Number(text) : NaN);
