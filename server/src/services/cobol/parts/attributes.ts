import { cobol } from '../source';
import type { Part } from './part';

/** Goes back over the attributes of a start tag, once its element and its prefixes are known. */
export const attributesIn: Part = {
  data: cobol`
       01  TAG-END-UC                  PIC 9(9) BINARY.
       01  TAG-END-AT                  PIC S9(9) COMP-5.
       01  TAG-NEXT-AT                 PIC S9(9) COMP-5.
`,
  procedure: cobol`
       TAKE-ATTRIBUTES.
           MOVE UC TO TAG-END-UC
           MOVE UC-AT TO TAG-END-AT
           MOVE NEXT-AT TO TAG-NEXT-AT
           PERFORM VARYING ATTRIBUTE-NUMBER FROM 1 BY 1
                   UNTIL ATTRIBUTE-NUMBER > ATTRIBUTE-COUNT
               IF NOT ATTRIBUTE-DECLARES(ATTRIBUTE-NUMBER)
                   PERFORM FIND-ATTRIBUTE
               END-IF
           END-PERFORM
           MOVE TAG-END-UC TO UC
           MOVE TAG-END-AT TO UC-AT
           MOVE TAG-NEXT-AT TO NEXT-AT
           PERFORM RESUME-ELEMENT.

       FIND-ATTRIBUTE.
           MOVE ATTRIBUTE-AT(ATTRIBUTE-NUMBER) TO NEXT-AT PREFIX-AT
           PERFORM NEXT-CHARACTER
           PERFORM READ-NAME
           MOVE SPELLED TO TAG-NAME
           MOVE NAME-PREFIX-SIZE TO PREFIX-SIZE
           EVALUATE SPELLED-PREFIX
               WHEN SPACES
                   MOVE SPACES TO SPELLED
                   PERFORM IDENTIFY-NAMESPACE
               WHEN 'xml'
                   MOVE 'http://www.w3.org/XML/1998/namespace'
                       TO SPELLED
                   PERFORM IDENTIFY-NAMESPACE
               WHEN OTHER
                   PERFORM RESOLVE-PREFIX
           END-EVALUATE
           MOVE 0 TO NAMESAKE
           PERFORM VARYING SIBLING
                   FROM PATH-FIRST-CHILD(PATH-DEPTH) BY 1
                   UNTIL NAMESAKE > 0 OR NOT NAMESPACE-OF-REQUEST
                       OR SIBLING > PATH-LAST-CHILD(PATH-DEPTH)
               IF ROW-ATTRIBUTE(SIBLING) AND SEEN(SIBLING) = 0
                       AND ELEMENT-NAME(SIBLING) = TAG-NAME
                   PERFORM MATCH-NAMESPACE
               END-IF
           END-PERFORM
           IF NAMESAKE > 0
               PERFORM TAKE-ATTRIBUTE
           ELSE                                           ?strict
               IF OPEN-TYPED(OPEN-DEPTH)                  ?strict
                   PERFORM MIND-STRAY-ATTRIBUTE           ?strict
               END-IF                                     ?strict
           END-IF.

      * A tab or a line end is a blank here, unless it is a reference.
       TAKE-ATTRIBUTE.
           PERFORM PASS-OPENING-QUOTE
           MOVE NAMESAKE TO ELEMENT
           PERFORM OPEN-OCCURRENCE
           PERFORM BEGIN-VALUE
           PERFORM UNTIL UC = ATTRIBUTE-QUOTE
               EVALUATE TRUE
                   WHEN UC-WHITE
                       SET UC-BLANK TO TRUE
                   WHEN UC-AMPERSAND
                       PERFORM READ-REFERENCE
               END-EVALUATE
               PERFORM TAKE-CHARACTER
               PERFORM NEXT-CHARACTER
           END-PERFORM
           PERFORM END-ELEMENT.
`,
};

/** The attributes of an element are its first rows. */
export const attributesOut: Part = {
  data: '',
  procedure: cobol`
       WRITE-ATTRIBUTES.
           MOVE PATH-CHILD(PATH-DEPTH) TO ELEMENT
           PERFORM UNTIL ELEMENT > PATH-LAST-CHILD(PATH-DEPTH)
                   OR NOT ROW-ATTRIBUTE(ELEMENT)
               MOVE ELEMENT-FACTS(ELEMENT) TO THIS-ELEMENT
               PERFORM COUNT-OCCURRENCES
               IF OCCURRENCES > 0
                   PERFORM WRITE-ATTRIBUTE
               END-IF
               ADD 1 TO PATH-CHILD(PATH-DEPTH) ELEMENT
           END-PERFORM
           PERFORM RESUME-ELEMENT.

       WRITE-ATTRIBUTE.
           PERFORM ENTER-ELEMENT
           SET UC-BLANK TO TRUE
           PERFORM WRITE-CHARACTER
           PERFORM WRITE-NAME
           MOVE '="' TO MARKUP
           PERFORM WRITE-MARKUP
           PERFORM WRITE-VALUE
           MOVE '"' TO MARKUP
           PERFORM WRITE-MARKUP
           PERFORM LEAVE-ELEMENT.
`,
};
