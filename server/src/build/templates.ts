import type { Program } from './program';

const compile = (optionsDd: string) => `\
{{jobCard}}
{{#procedureLibraries}}
//         JCLLIB ORDER=({{procedureLibraries}})
{{/procedureLibraries}}
//* {{title}}
//BUILD    EXEC {{procedure}}{{#symbols}},{{symbols}}{{/symbols}},
//             PARM.{{compileStep}}={{compilerParm}}{{#linkParm}},PARM.{{linkStep}}={{linkParm}}{{/linkParm}}
//{{compileStep}}.STEPLIB DD DISP=SHR,DSN={{compilerLibraries}}
//{{compileStep}}.SYSIN DD DISP=SHR,DSN={{source}}
{{#keepsObject}}
//{{compileStep}}.SYSLIN DD DISP=SHR,DSN={{objectLibrary}}({{member}})
{{/keepsObject}}
//{{compileStep}}.SYSLIB DD DISP=SHR,DSN={{copybookLibraries}}
{{namedLibraries}}
{{#db2}}
{{#check}}
//{{compileStep}}.DBRMLIB DD DSN=&&DBRM({{member}}),UNIT=SYSALLDA,
//             SPACE=(TRK,(15,15,5))
{{/check}}
{{^check}}
//{{compileStep}}.DBRMLIB DD DISP=SHR,DSN={{dbrmLibrary}}({{member}})
{{/check}}
{{/db2}}
{{#optionLines}}
//{{compileStep}}.${optionsDd} DD *
 {{optionLines}}
/*
{{/optionLines}}
`;

const LINK = `\
{{#link}}
//{{linkStep}}.SYSLIB DD DISP=SHR,DSN={{linkLibraries}}
//{{linkStep}}.SYSLMOD DD DISP=SHR,DSN={{loadLibrary}}({{member}})
{{#linkStatements}}
//{{linkStep}}.SYSIN DD *
 {{linkStatements}}
/*
{{/linkStatements}}
{{/link}}
{{#bind}}
//LINKED   IF RC <= 4 THEN
//PACKAGE  EXEC PGM=IKJEFT01,DYNAMNBR=20
//STEPLIB  DD DISP=SHR,DSN={{db2Library}}
//DBRMLIB  DD DISP=SHR,DSN={{dbrmLibrary}}
//SYSTSPRT DD SYSOUT=*
//SYSPRINT DD SYSOUT=*
//SYSTSIN  DD *
 DSN SYSTEM({{subsystem}})
 BIND PACKAGE({{collection}}) -
      {{bindOptions}} -
      MEMBER({{member}}) ACTION(REPLACE)
 END
/*
//         ENDIF
{{/bind}}
`;

const RUN = `\
{{#run}}
//BUILT    IF RC <= 4 THEN
{{#ims}}
//GO       EXEC PGM=DFSRRC00,PARM=({{region}},{{member}},{{psb}})
{{/ims}}
{{^ims}}
{{#db2}}
//GO       EXEC PGM=IKJEFT1B,DYNAMNBR=20
{{/db2}}
{{^db2}}
//GO       EXEC PGM={{member}}{{#runParm}},PARM={{runParm}}{{/runParm}}
{{/db2}}
{{/ims}}
//STEPLIB  DD DISP=SHR,DSN={{runLibraries}}
{{#ims}}
//DFSRESLB DD DISP=SHR,DSN={{imsPrefix}}.SDFSRESL
//IMS      DD DISP=SHR,DSN={{imsPrefix}}.PSBLIB
//         DD DISP=SHR,DSN={{imsPrefix}}.DBDLIB
{{/ims}}
{{^ims}}
{{#db2}}
//SYSTSPRT DD SYSOUT=*
//SYSTSIN  DD *
 DSN SYSTEM({{subsystem}})
 RUN PROGRAM({{member}}) PLAN({{plan}}){{#tsoParms}} -{{/tsoParms}}
 {{tsoParms}}
 END
/*
{{/db2}}
{{/ims}}
{{#runOptions}}
//CEEOPTS  DD *
 {{runOptions}}
/*
{{/runOptions}}
{{runDds}}
//         ENDIF
{{/run}}
`;

export const templateNameOf = (language: Program['language']): string => `${language}.template`;

/** A whole job for each language. docs/build-templates.md lists the values. */
export const TEMPLATES: Readonly<Record<Program['language'], string>> = {
  cobol: compile('SYSOPTF') + LINK + RUN,
  pli: compile('OPTIONS') + LINK + RUN,
};
