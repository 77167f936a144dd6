import { limits } from '../failures';
import { cobol, memberOf, textEntries } from '../source';
import type { Part } from './part';

/** Tags, their attributes and their namespaces. Names are kept as places in the request, so none is too long. */
export const tags = (spelledSize: number, namespaces: readonly string[]): Part => ({
  data: cobol`
      * Every element that is open, known or not.
       01  OPEN-DEPTH                  PIC S9(9) COMP-5.
       01  OPEN-TABLE.
           05  OPEN-ELEMENT            OCCURS ${limits.depth}.
               10  OPEN-NAME-AT        PIC S9(9) COMP-5.
               10  OPEN-NAME-SIZE      PIC S9(9) COMP-5.
               10  OPEN-PREFIX-SIZE    PIC S9(9) COMP-5.
               10  OUTER-BINDINGS      PIC S9(9) COMP-5.
               10  OUTER-ROLE          PIC X.
               10  OPEN-STATE          PIC X.
                   88  OPEN-UNTYPED    VALUE 'U'.
                   88  OPEN-TYPED      VALUE 'T'.
       01  DOCUMENT-STATE              PIC X.
           88  DOCUMENT-NOT-BEGUN      VALUE 'N'.
           88  DOCUMENT-WHOLE          VALUE 'W'.
      * A SOAP Body without the Envelope that may declare its prefixes.
           88  DOCUMENT-FRAGMENT       VALUE 'F'.
       01  TAG-NAME                    PIC X(${spelledSize + 8}).
       01  TAG-STATE                   PIC X.
           88  TAG-PLAIN               VALUE 'P'.
           88  TAG-NIL                 VALUE 'N'.
       01  ATTRIBUTE-COUNT             PIC S9(9) COMP-5.
       01  ATTRIBUTE-TABLE.
           05  TAG-ATTRIBUTE           OCCURS ${limits.attributes}.
               10  ATTRIBUTE-AT        PIC S9(9) COMP-5.
               10  ATTRIBUTE-SIZE      PIC S9(9) COMP-5.
               10  ATTRIBUTE-PREFIX    PIC S9(9) COMP-5.
               10  ATTRIBUTE-USE       PIC X.
                   88  ATTRIBUTE-PREFIXED
                                       VALUE 'P' 'N' 'T'.
                   88  ATTRIBUTE-SAYS-TYPE
                                       VALUE 'T'.
                   88  ATTRIBUTE-SAYS-NIL
                                       VALUE 'N'.
                   88  ATTRIBUTE-DECLARES
                                       VALUE 'D'.
       01  ATTRIBUTE-NUMBER            PIC S9(9) COMP-5.
       01  ATTRIBUTE-QUOTE             PIC 9(9) BINARY.
      * The prefixes in scope, outermost first.
       01  BINDING-COUNT               PIC S9(9) COMP-5.
       01  BINDING-TABLE.
           05  PREFIX-BINDING          OCCURS ${limits.prefixes}.
               10  BINDING-AT          PIC S9(9) COMP-5.
               10  BINDING-SIZE        PIC S9(9) COMP-5.
               10  BINDING-NAMESPACE   PIC X(4).
       01  BINDING-NUMBER              PIC S9(9) COMP-5.
       01  PREFIX-AT                   PIC S9(9) COMP-5.
       01  PREFIX-SIZE                 PIC S9(9) COMP-5.
       01  WHICH-NAMESPACE.
           05  FILLER                  PIC X.
               88  NAMESPACE-UNKNOWN   VALUE '?'.
               88  NAMESPACE-OF-REQUEST
                                       VALUE 'R' '?' 'B'.
               88  NAMESPACE-OF-SOAP   VALUE 'S' '?' 'B'.
               88  NAMESPACE-OF-FAULT  VALUE 'B'.
               88  NAMESPACE-OF-INSTANCE
                                       VALUE 'I' '?'.
               88  NAMESPACE-FOREIGN   VALUE 'F'.
      * Its place among the namespaces of the messages, or 0 for none.
           05  NAMESPACE-NUMBER        PIC 999.
           05  TAG-SPACE REDEFINES NAMESPACE-NUMBER
                                       PIC XXX.
       01  NAMESPACE-AT                PIC S9(9) COMP-5.
       01  MESSAGE-NAMESPACES.
${memberOf(namespaces.map((one) => textEntries(one, spelledSize))).trimEnd()}
       01  NAMESPACE-TABLE REDEFINES MESSAGE-NAMESPACES.
           05  NAMESPACE-NAME          PIC X(${spelledSize}) OCCURS ${namespaces.length}.
`,
  procedure: cobol`
       START-TAGS.
           MOVE 0 TO OPEN-DEPTH BINDING-COUNT
           SET DOCUMENT-NOT-BEGUN IN-DOCUMENT TO TRUE.

       READ-START-TAG.
           IF OPEN-DEPTH = ${limits.depth}
               PERFORM FAIL-TOO-DEEP
           END-IF
           PERFORM READ-NAME
           MOVE SPELLED TO TAG-NAME
           IF OPEN-DEPTH = 0
               PERFORM BEGIN-DOCUMENT
           END-IF
           ADD 1 TO OPEN-DEPTH
           MOVE NAME-AT TO OPEN-NAME-AT(OPEN-DEPTH)
           MOVE NAME-SIZE TO OPEN-NAME-SIZE(OPEN-DEPTH)
           MOVE NAME-PREFIX-SIZE TO OPEN-PREFIX-SIZE(OPEN-DEPTH)
           MOVE BINDING-COUNT TO OUTER-BINDINGS(OPEN-DEPTH)
           MOVE CURRENT-ROLE TO OUTER-ROLE(OPEN-DEPTH)
           PERFORM READ-ATTRIBUTES
           MOVE OPEN-NAME-AT(OPEN-DEPTH) TO PREFIX-AT
           MOVE OPEN-PREFIX-SIZE(OPEN-DEPTH) TO PREFIX-SIZE
           PERFORM RESOLVE-PREFIX
           PERFORM BEGIN-ELEMENT
           IF UC-SLASH
               PERFORM NEXT-CHARACTER
               PERFORM CLOSE-ELEMENT
           ELSE
               PERFORM NEXT-CHARACTER
           END-IF.

       BEGIN-DOCUMENT.
           EVALUATE TRUE
               WHEN NOT DOCUMENT-NOT-BEGUN
                   PERFORM FAIL-MALFORMED
               WHEN TAG-NAME = 'Body'
                   SET DOCUMENT-FRAGMENT TO TRUE
               WHEN OTHER
                   SET DOCUMENT-WHOLE TO TRUE
           END-EVALUATE.

       READ-END-TAG.
           PERFORM NEXT-CHARACTER
           PERFORM READ-NAME
           PERFORM SKIP-SPACE
           IF OPEN-DEPTH = 0 OR NOT UC-GREATER
               PERFORM REFUSE-MARKUP
           END-IF
           IF NAME-SIZE NOT = OPEN-NAME-SIZE(OPEN-DEPTH)
               PERFORM FAIL-WRONG-END-TAG
           END-IF
           IF XML-DATA(NAME-AT:NAME-SIZE)
                   NOT = XML-DATA(OPEN-NAME-AT(OPEN-DEPTH):NAME-SIZE)
               PERFORM FAIL-WRONG-END-TAG
           END-IF
           PERFORM CLOSE-ELEMENT.

       CLOSE-ELEMENT.
           IF NOT UC-GREATER
               PERFORM REFUSE-MARKUP
           END-IF
           PERFORM END-ELEMENT
           MOVE OUTER-BINDINGS(OPEN-DEPTH) TO BINDING-COUNT
           MOVE OUTER-ROLE(OPEN-DEPTH) TO CURRENT-ROLE
           SUBTRACT 1 FROM OPEN-DEPTH
           PERFORM NEXT-CHARACTER.

      * A tag may use a prefix before it declares it, so prefixes are
      * resolved when all the attributes have been read.
       READ-ATTRIBUTES.
           MOVE 0 TO ATTRIBUTE-COUNT
           SET TAG-PLAIN OPEN-UNTYPED(OPEN-DEPTH) TO TRUE
           PERFORM SKIP-SPACE
           PERFORM UNTIL UC-GREATER OR UC-SLASH
               IF NO-SPACE-SKIPPED
                   PERFORM REFUSE-MARKUP
               END-IF
               PERFORM READ-ATTRIBUTE
               PERFORM SKIP-SPACE
           END-PERFORM
           PERFORM VARYING ATTRIBUTE-NUMBER FROM 1 BY 1
                   UNTIL ATTRIBUTE-NUMBER > ATTRIBUTE-COUNT
               IF ATTRIBUTE-PREFIXED(ATTRIBUTE-NUMBER)
                   PERFORM RESOLVE-ATTRIBUTE
               END-IF
           END-PERFORM.

       RESOLVE-ATTRIBUTE.
           MOVE ATTRIBUTE-AT(ATTRIBUTE-NUMBER) TO PREFIX-AT
           MOVE ATTRIBUTE-PREFIX(ATTRIBUTE-NUMBER) TO PREFIX-SIZE
           PERFORM RESOLVE-PREFIX
           IF ATTRIBUTE-SAYS-TYPE(ATTRIBUTE-NUMBER)       ?strict
                   AND NAMESPACE-OF-INSTANCE              ?strict
               SET OPEN-TYPED(OPEN-DEPTH) TO TRUE         ?strict
           END-IF                                         ?strict
           IF ATTRIBUTE-SAYS-NIL(ATTRIBUTE-NUMBER)
                   AND NAMESPACE-OF-INSTANCE
               SET TAG-NIL TO TRUE
           END-IF.

       READ-ATTRIBUTE.
           PERFORM READ-NAME
           PERFORM LIST-ATTRIBUTE
           EVALUATE TRUE
               WHEN SPELLED-PREFIX = 'xmlns'
                   MOVE LOCAL-AT TO PREFIX-AT
                   COMPUTE PREFIX-SIZE = UC-AT - LOCAL-AT
                   PERFORM BIND-PREFIX
               WHEN SPELLED-PREFIX = SPACES AND SPELLED = 'xmlns'
                   MOVE 0 TO PREFIX-SIZE
                   PERFORM BIND-PREFIX
               WHEN SPELLED-PREFIX = SPACES OR SPELLED-PREFIX = 'xml'
                   PERFORM READ-ATTRIBUTE-VALUE
               WHEN SPELLED = 'type'                      ?strict
                   PERFORM READ-ATTRIBUTE-VALUE           ?strict
                   SET ATTRIBUTE-SAYS-TYPE(ATTRIBUTE-COUNT) TO TRUE ?strict
               WHEN SPELLED = 'nil'
                   PERFORM READ-ATTRIBUTE-VALUE
                   SET ATTRIBUTE-PREFIXED(ATTRIBUTE-COUNT) TO TRUE
                   IF SPELLED = 'true' OR SPELLED = '1'
                       SET ATTRIBUTE-SAYS-NIL(ATTRIBUTE-COUNT) TO TRUE
                   END-IF
               WHEN OTHER
                   PERFORM READ-ATTRIBUTE-VALUE
                   SET ATTRIBUTE-PREFIXED(ATTRIBUTE-COUNT) TO TRUE
           END-EVALUATE.

       LIST-ATTRIBUTE.
           IF ATTRIBUTE-COUNT = ${limits.attributes}
               PERFORM FAIL-TOO-MANY-ATTRIBUTES
           END-IF
           PERFORM VARYING ATTRIBUTE-NUMBER FROM 1 BY 1
                   UNTIL ATTRIBUTE-NUMBER > ATTRIBUTE-COUNT
               IF ATTRIBUTE-SIZE(ATTRIBUTE-NUMBER) = NAME-SIZE
                   IF XML-DATA(ATTRIBUTE-AT(ATTRIBUTE-NUMBER):NAME-SIZE)
                           = XML-DATA(NAME-AT:NAME-SIZE)
                       PERFORM FAIL-MALFORMED
                   END-IF
               END-IF
           END-PERFORM
           ADD 1 TO ATTRIBUTE-COUNT
           MOVE NAME-AT TO ATTRIBUTE-AT(ATTRIBUTE-COUNT)
           MOVE NAME-SIZE TO ATTRIBUTE-SIZE(ATTRIBUTE-COUNT)
           MOVE NAME-PREFIX-SIZE TO ATTRIBUTE-PREFIX(ATTRIBUTE-COUNT)
           MOVE SPACE TO ATTRIBUTE-USE(ATTRIBUTE-COUNT).

      * No value that matters here has white space, so it is dropped.
       READ-ATTRIBUTE-VALUE.
           PERFORM PASS-OPENING-QUOTE
           PERFORM START-SPELLING
           PERFORM UNTIL UC = ATTRIBUTE-QUOTE
               IF UC-LESS
                   PERFORM FAIL-MALFORMED
               END-IF
               IF UC-AMPERSAND
                   PERFORM READ-REFERENCE
               END-IF
               IF NOT UC-WHITE
                   PERFORM SPELL-CHARACTER
               END-IF
               PERFORM NEXT-CHARACTER
           END-PERFORM
           PERFORM NEXT-CHARACTER.

       PASS-OPENING-QUOTE.
           PERFORM SKIP-SPACE
           IF NOT UC-EQUALS
               PERFORM REFUSE-MARKUP
           END-IF
           PERFORM NEXT-CHARACTER
           PERFORM SKIP-SPACE
           IF NOT UC-QUOTE
               PERFORM REFUSE-MARKUP
           END-IF
           MOVE UC TO ATTRIBUTE-QUOTE
           PERFORM NEXT-CHARACTER.

       BIND-PREFIX.
           IF BINDING-COUNT = ${limits.prefixes}
               PERFORM FAIL-TOO-MANY-PREFIXES
           END-IF
           SET ATTRIBUTE-DECLARES(ATTRIBUTE-COUNT) TO TRUE
           PERFORM READ-ATTRIBUTE-VALUE
           PERFORM IDENTIFY-NAMESPACE
           ADD 1 TO BINDING-COUNT
           MOVE PREFIX-AT TO BINDING-AT(BINDING-COUNT)
           MOVE PREFIX-SIZE TO BINDING-SIZE(BINDING-COUNT)
           MOVE WHICH-NAMESPACE TO BINDING-NAMESPACE(BINDING-COUNT).

       IDENTIFY-NAMESPACE.
           MOVE 0 TO NAMESPACE-NUMBER
           EVALUATE SPELLED
               WHEN SPACES
                   IF PREFIX-SIZE > 0
                       PERFORM FAIL-MALFORMED
                   END-IF
                   SET NAMESPACE-OF-REQUEST TO TRUE
               WHEN 'http://schemas.xmlsoap.org/soap/envelope/'
               WHEN 'http://www.w3.org/2003/05/soap-envelope'
                   SET NAMESPACE-OF-SOAP TO TRUE
               WHEN 'http://www.w3.org/2001/XMLSchema-instance'
                   SET NAMESPACE-OF-INSTANCE TO TRUE
               WHEN OTHER
                   SET NAMESPACE-FOREIGN TO TRUE
           END-EVALUATE
           PERFORM VARYING NAMESPACE-AT FROM 1 BY 1
                   UNTIL NAMESPACE-AT > ${namespaces.length} OR SPELLED = SPACES
               IF NAMESPACE-NAME(NAMESPACE-AT) = SPELLED
                   IF NAMESPACE-OF-SOAP
                       SET NAMESPACE-OF-FAULT TO TRUE
                   ELSE
                       SET NAMESPACE-OF-REQUEST TO TRUE
                   END-IF
                   MOVE NAMESPACE-AT TO NAMESPACE-NUMBER
               END-IF
           END-PERFORM.

      * An element in no namespace counts as the request's, since to
      * skip it would lose its value unnoticed.
       RESOLVE-PREFIX.
           SET NAMESPACE-UNKNOWN TO TRUE
           MOVE '000' TO TAG-SPACE
           PERFORM VARYING BINDING-NUMBER FROM BINDING-COUNT BY -1
                   UNTIL BINDING-NUMBER = 0 OR NOT NAMESPACE-UNKNOWN
               EVALUATE TRUE
                   WHEN BINDING-SIZE(BINDING-NUMBER) NOT = PREFIX-SIZE
                       CONTINUE
                   WHEN PREFIX-SIZE = 0
                   WHEN XML-DATA(BINDING-AT(BINDING-NUMBER):PREFIX-SIZE)
                           = XML-DATA(PREFIX-AT:PREFIX-SIZE)
                       MOVE BINDING-NAMESPACE(BINDING-NUMBER)
                           TO WHICH-NAMESPACE
               END-EVALUATE
           END-PERFORM
           IF NAMESPACE-UNKNOWN AND NOT DOCUMENT-FRAGMENT
               IF PREFIX-SIZE > 0
                   PERFORM FAIL-UNDECLARED-PREFIX
               END-IF
               SET NAMESPACE-OF-REQUEST TO TRUE
           END-IF.
`,
});
