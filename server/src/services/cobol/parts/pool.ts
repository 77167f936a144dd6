import { cobol } from '../source';
import type { Part } from './part';

/** Reads the spelled texts of TEXT-POOL, each of which a blank ends. */
export const pool: Part = {
  data: cobol`
       01  POOL-AT                     PIC S9(9) COMP-5.
`,
  procedure: cobol`
       NEXT-POOLED.
           IF TEXT-POOL(POOL-AT:1) = '%'
               MOVE TEXT-POOL(POOL-AT:8) TO SPELLED-ESCAPE
               MOVE SPELLED-CODE TO UC
               ADD 8 TO POOL-AT
           ELSE
               MOVE TEXT-POOL(POOL-AT:1) TO OCTET-BYTE
               MOVE PLAIN-CODE(OCTET + 1) TO UC
               ADD 1 TO POOL-AT
           END-IF.

       PASS-POOLED.
           PERFORM UNTIL TEXT-POOL(POOL-AT:1) = SPACE
               ADD 1 TO POOL-AT
           END-PERFORM
           ADD 1 TO POOL-AT.
`,
};
