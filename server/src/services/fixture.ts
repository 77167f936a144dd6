import { analyse, type Analysis } from '../cobol/analysis';
import { fixture, lookupOf } from '../cobol/fixture';
import { type Choices, defaultDefinition } from './defaults';
import type { BottomUpDefinition } from './definition';
import type { DerivedService } from './derived';
import { serviceOf } from './service';
import type { ServiceSource } from './source';

type Loose<Value> = Value extends readonly unknown[] ? Value : Value extends object ? Partial<Value> : Value;

/** Choices, and any settings to lay over the defaults: `{ runtime: 'cics', request: { exclude: ['A.B'] } }`. */
export type Settings = Partial<Choices> & {
  readonly [Key in keyof BottomUpDefinition]?: Loose<BottomUpDefinition[Key]>;
};

/** The service for some COBOL, in any form that `analysisOf` takes. It throws at a problem. */
export function serviceFrom(source: string, settings: Settings = {}): DerivedService {
  const analysis = analysisOf(source);
  const result = serviceOf(definitionFor(analysis, settings), analysis);
  if ('service' in result) return result.service;
  throw new Error(result.problems.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'));
}

export function definitionFor(
  analysis: ServiceSource,
  { input, output, ...settings }: Settings = {},
): BottomUpDefinition {
  const { source = 'MAIN.cbl', runtime, program, name } = settings;
  const base = defaultDefinition(analysis, { source, runtime, program, name, input, output });
  return {
    ...base,
    ...settings,
    program: base.program,
    request: { ...base.request, ...settings.request },
    response: { ...base.response, ...settings.response },
    codePages: { ...base.codePages, ...settings.codePages },
    cics: { ...base.cics, ...settings.cics },
    ims: { ...base.ims, ...settings.ims },
  };
}

/**
 * Takes the parts of a COBOL fixture (`//- linkage`), a file in its proper columns, or bare data entries. Entries that
 * start with a level number anywhere but in area A are moved there together.
 */
export function analysisOf(source: string): Analysis {
  if (/^ *\/\/- /m.test(source)) return fixture(source).analysis;
  const indent = /^\n*( *)\d\d? /.exec(source)?.[1];
  const text =
    indent === undefined ? source : source.replace(new RegExp(`^ {0,${indent.length}}`, 'gm'), ' '.repeat(7));
  return analyse({ uri: 'test:/MAIN.cbl', text }, { lookup: lookupOf([]) });
}
