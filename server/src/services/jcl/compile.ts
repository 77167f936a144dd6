import { listOf } from '../../text/prose';
import { memberNamesOf } from '../cobol/calling';
import type { ServiceDefinition } from '../definition';
import { comment, concatenation, jobOf, statement, symbol } from './statements';

export const compileJobNameOf = ({ stem }: ServiceDefinition): string => `${stem}J`;

/** Compiles and binds the converters and then the programs that call them or are called, with IBM's procedure IGYWCL. */
export function compileJobOf(definition: ServiceDefinition): string {
  const { inbound, outbound, driver } = memberNamesOf(definition);
  const isCics = definition.runtime === 'cics';
  const own = definition.scenario === 'top-down' ? definition : undefined;
  const hasDriver = own?.role !== 'requester';
  const members = ['the converters', ...(hasDriver ? ['the driver'] : []), ...(own ? [`the ${own.role}`] : [])];
  return jobOf(
    compileJobNameOf(definition),
    'COMPILE SERVICE',
    comment(`Compiles and binds ${listOf(members, 'and')} of the service ${definition.name}.`),
    comment('Fit the JOB statement and these names to your site.'),
    symbol('SOURCE', '&SYSUID..COBOL', 'The programs'),
    symbol('COPYLIB', '&SYSUID..COPYLIB', 'The copybooks'),
    symbol('LOADLIB', '&SYSUID..LOADLIB', 'A PDSE for the modules'),
    symbol('COBOL', 'IGY.V6R4M0', 'Prefix of SIGYCOMP'),
    symbol('LE', 'CEE', 'Prefix of SCEELKED'),
    isCics ? symbol('CICS', 'CICSTS.CICS', 'Prefix of SDFHLOAD') : [],
    own?.runtime === 'ims' ? symbol('IMS', 'IMS', 'Prefix of SDFSRESL') : [],
    statement('', 'JCLLIB', 'ORDER=&COBOL..SIGYPROC'),
    stepOf('INBOUND', inbound, definition),
    stepOf('OUTBOUND', outbound, definition),
    comment(''),
    statement('CLEAN', 'IF', 'RC <= 4 THEN'),
    hasDriver ? stepOf('DRIVER', driver, definition, isCics ? 'cics' : undefined) : [],
    own ? stepOf('PROGRAM', own.program, definition, own.runtime) : [],
    statement('', 'ENDIF'),
  );
}

function stepOf(
  step: string,
  member: string,
  { runtime, codePages }: ServiceDefinition,
  calls?: ServiceDefinition['runtime'],
): string[] {
  const hasCommands = calls === 'cics';
  // CICS forbids DYNAM. In batch it lets the business program be replaced without binding the driver again.
  const options = [
    runtime === 'batch' ? 'DYNAM' : 'NODYNAM',
    ...(hasCommands ? ['CICS'] : []),
    'RENT',
    "'ARITH(EXTEND)'",
    "'TRUNC(BIN)'",
    `'CODEPAGE(${codePages.host})'`,
  ];
  const parm = `PARM.COBOL=(${options.join(',')})`.split(',');
  const cics = hasCommands ? ['&CICS..SDFHLOAD'] : [];
  const ims = calls === 'ims' ? ['&IMS..SDFSRESL'] : [];
  return [
    ...comment(''),
    ...statement(step, 'EXEC', 'IGYWCL', 'LNGPRFX=&COBOL', 'LIBPRFX=&LE', ...parm, 'PARM.LKED=(RENT,MAP)'),
    ...(hasCommands
      ? concatenation('COBOL.STEPLIB', '&COBOL..SIGYCOMP', '&LE..SCEERUN', '&LE..SCEERUN2', ...cics)
      : []),
    ...concatenation('COBOL.SYSIN', `&SOURCE(${member})`),
    ...concatenation('COBOL.SYSLIB', '&COPYLIB'),
    ...concatenation('LKED.SYSLIB', '&LE..SCEELKEX', '&LE..SCEELKED', ...cics, ...ims, '&LOADLIB'),
    ...concatenation('LKED.SYSLMOD', `&LOADLIB(${member})`),
    ...(hasCommands
      ? [...statement('LKED.SYSIN', 'DD', '*'), '  INCLUDE SYSLIB(DFHELII)', `  ENTRY ${member}`, '/*']
      : []),
  ];
}
