import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Service } from '../mapping';
import { cobolFilesOf, memberNamesOf, tablesCopybook } from './files';
import { cobol } from './source';

export interface Call {
  /** A converter, or a batch driver. */
  readonly program: string;
  readonly record?: Uint8Array;
  readonly text?: Uint8Array;
  /** How many bytes of the record to give back. */
  readonly keep?: number;
}

export interface Result {
  readonly code: number;
  readonly feedback: Buffer;
  readonly record: Buffer;
  readonly text: Buffer;
}

export interface Options {
  readonly roles?: readonly string[];
  /** Further programs, by file name. */
  readonly programs?: Readonly<Record<string, string>>;
  readonly flags?: readonly string[];
}

/** Compiles the members of some services with GnuCOBOL. The result makes a series of calls in one run unit. */
export function compiled(
  folder: string,
  services: readonly Service[],
  {
    roles = ['inbound', 'outbound'],
    programs = {},
    flags = ['-debug', '-fno-source-location', '-O0', '-A', '-g0'],
  }: Options = {},
): (calls: readonly Call[]) => Result[] {
  mkdirSync(folder, { recursive: true });
  const sources = Object.entries({ 'CALLER.cbl': `${CALLER}\n`, ...programs });
  for (const service of services) {
    for (const { name, kind, role, text } of cobolFilesOf(service)) {
      if (kind === 'copybook') writeFileSync(join(folder, name), text);
      else if (roles.includes(role)) sources.push([name, text]);
    }
    writeFileSync(join(folder, `${memberNamesOf(service.definition).tables}.cpy`), tablesCopybook(service, 'gnucobol'));
  }
  for (const [name, text] of sources) writeFileSync(join(folder, name), text);
  const run = (program: string, ...words: string[]) =>
    execFileSync(program, words, { cwd: folder, stdio: 'pipe', timeout: 300_000 });
  run('cobc', '-x', '-w', '-std=ibm', '-fodoslide', ...flags, '-o', 'caller', ...sources.map(([name]) => name));
  return (calls) => {
    writeFileSync(join(folder, 'calls'), Buffer.concat(calls.flatMap(bytesOf)));
    run(join(folder, 'caller'));
    return resultsIn(readFileSync(join(folder, 'results')));
  };
}

function bytesOf({ program, record = new Uint8Array(), text = new Uint8Array(), keep = 0 }: Call): Uint8Array[] {
  const figures = [record.length, text.length, keep].map((count) => String(count).padStart(9, '0'));
  return [Buffer.from(program.padEnd(8) + (program.endsWith('D') ? 'D' : 'C') + figures.join('')), record, text];
}

function resultsIn(bytes: Buffer): Result[] {
  const results: Result[] = [];
  let at = 0;
  const take = (count: number) => bytes.subarray(at, (at += count));
  while (at < bytes.length) {
    const [code = 0, kept = 0, length = 0] = [0, 1, 2].map(() => Number(take(9).toString()));
    results.push({ code, feedback: take(12), record: take(kept), text: take(length) });
  }
  return results;
}

/** Its large areas are EXTERNAL so that no run spends its time filling them with blanks. */
const CALLER = cobol`
       IDENTIFICATION DIVISION.
       PROGRAM-ID. CALLER.
       DATA DIVISION.
       WORKING-STORAGE SECTION.
       01  ASKED.
           05  CALLED                  PIC X(8).
           05  CALLED-KIND             PIC X.
           05  RECORD-SIZE             PIC 9(9).
           05  TEXT-SIZE               PIC 9(9).
           05  KEEP-SIZE               PIC 9(9).
       01  ANSWER.
           05  ANSWER-CODE             PIC 9(9).
           05  ANSWER-KEPT             PIC 9(9).
           05  ANSWER-SIZE             PIC 9(9).
           05  ANSWER-FEEDBACK         PIC X(12).
       01  CODE-RETURNED               PIC S9(9) BINARY.
       01  THE-RECORD EXTERNAL         PIC X(16777216).
       01  THE-AREA EXTERNAL.
           05  THE-LENGTH              PIC 9(9) BINARY.
           05  THE-TEXT                PIC X(8388608).
       01  CALLS                       PIC X(4).
       01  CALLS-AT                    PIC X(8) COMP-X VALUE 0.
       01  RESULTS                     PIC X(4).
       01  RESULTS-AT                  PIC X(8) COMP-X VALUE 0.
       01  BYTES                       PIC X(4) COMP-X.
       01  NO-FLAGS                    PIC X VALUE LOW-VALUE.
       01  READING                     PIC X VALUE X'01'.
       01  WRITING                     PIC X VALUE X'02'.
       PROCEDURE DIVISION.
           CALL 'CBL_OPEN_FILE'
               USING 'calls' READING NO-FLAGS NO-FLAGS CALLS
           CALL 'CBL_CREATE_FILE'
               USING 'results' WRITING NO-FLAGS NO-FLAGS RESULTS
           PERFORM FOREVER
               MOVE LENGTH OF ASKED TO BYTES
               CALL 'CBL_READ_FILE'
                   USING CALLS CALLS-AT BYTES NO-FLAGS ASKED
               IF RETURN-CODE NOT = 0
                   STOP RUN RETURNING 0
               END-IF
               ADD BYTES TO CALLS-AT
               PERFORM ONE-CALL
           END-PERFORM.
       ONE-CALL.
           MOVE ALL X'EE' TO THE-RECORD(1:KEEP-SIZE + 1)
           MOVE RECORD-SIZE TO BYTES
           CALL 'CBL_READ_FILE'
               USING CALLS CALLS-AT BYTES NO-FLAGS THE-RECORD
           ADD BYTES TO CALLS-AT
           MOVE TEXT-SIZE TO BYTES THE-LENGTH
           CALL 'CBL_READ_FILE'
               USING CALLS CALLS-AT BYTES NO-FLAGS THE-TEXT
           ADD BYTES TO CALLS-AT
           IF CALLED-KIND = 'D'
               CALL CALLED USING THE-AREA RETURNING CODE-RETURNED
           ELSE
               CALL CALLED USING THE-RECORD THE-LENGTH THE-TEXT
                   ANSWER-FEEDBACK RETURNING CODE-RETURNED
           END-IF
           MOVE CODE-RETURNED TO ANSWER-CODE
           MOVE KEEP-SIZE TO ANSWER-KEPT
           MOVE THE-LENGTH TO ANSWER-SIZE
           MOVE LENGTH OF ANSWER TO BYTES
           CALL 'CBL_WRITE_FILE'
               USING RESULTS RESULTS-AT BYTES NO-FLAGS ANSWER
           ADD BYTES TO RESULTS-AT
           MOVE KEEP-SIZE TO BYTES
           CALL 'CBL_WRITE_FILE'
               USING RESULTS RESULTS-AT BYTES NO-FLAGS THE-RECORD
           ADD BYTES TO RESULTS-AT
           MOVE THE-LENGTH TO BYTES
           CALL 'CBL_WRITE_FILE'
               USING RESULTS RESULTS-AT BYTES NO-FLAGS THE-TEXT
           ADD BYTES TO RESULTS-AT.
`;
