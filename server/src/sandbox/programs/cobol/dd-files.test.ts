import { expect, test, vi } from 'vitest';
import { formatOf } from '../../catalog/attributes';
import { hex, newCobolSite, sequential } from './fixture';

vi.setConfig({ testTimeout: 120_000 });

const FILES = 'ENVIRONMENT DIVISION.\nINPUT-OUTPUT SECTION.\nFILE-CONTROL.';

test('sequential files are converted by what they are read into and written from', async () => {
  const site = await newCobolSite();
  site.putData('T.IN', sequential('FB', 9), ['AB<123C0102>1<D2FF>', 'CD<001F0041>  <00>']);
  site.putData('T.LOG', sequential('VB', 14), ['OLD']);
  site.putProgram(
    'MAIN',
    `${FILES}
       SELECT I ASSIGN TO INP FILE STATUS S.
       SELECT L ASSIGN TO LOG FILE STATUS S.
       SELECT O ASSIGN TO OUT FILE STATUS S.
       SELECT M ASSIGN TO MISSING FILE STATUS S.
       SELECT OPTIONAL P ASSIGN TO MISSING FILE STATUS S.
       SELECT W ASSIGN TO LOG FILE STATUS S.
    DATA DIVISION.
    FILE SECTION.
    FD I.
    01 I-REC PIC X(9).
    FD L RECORD VARYING 1 TO 10 DEPENDING ON LEN.
    01 L-REC PIC X(10).
    FD O.
    01 O-REC PIC X(12).
    FD M.
    01 M-REC PIC X.
    FD P.
    01 P-REC PIC X.
    FD W.
    01 W-REC PIC X(10).
    WORKING-STORAGE SECTION.
    01 S PIC XX.
    01 LEN PIC 99.
    01 ITEM.
       05 NAME PIC XX.
       05 PACK PIC S9(3) COMP-3.
       05 BIN PIC S9(4) COMP-5.
       05 ZONED PIC S99.
       05 FILLER PIC X.
    01 MEASURE.
       05 LABEL-OF PIC X(4) VALUE 'HALF'.
       05 REAL COMP-2 VALUE 0.5.
    PROCEDURE DIVISION.
       OPEN I-O I EXTEND L OUTPUT O
       READ I INTO ITEM
       DISPLAY NAME ' ' PACK ' ' BIN ' ' ZONED
       ADD ZONED TO PACK BIN
       REWRITE I-REC FROM ITEM
       REWRITE I-REC DISPLAY S
       MOVE 4 TO LEN WRITE L-REC FROM ITEM
       MOVE 11 TO LEN WRITE L-REC DISPLAY S
       WRITE O-REC FROM MEASURE
       CLOSE L OPEN INPUT L READ L DISPLAY LEN L-REC
       READ L READ L DISPLAY S READ L DISPLAY S
       OPEN OUTPUT M DISPLAY S
       OPEN INPUT P DISPLAY S READ P DISPLAY S
       OPEN INPUT W DISPLAY S
       GOBACK.`,
  );
  const { shown, text } = await site.go(`
    //INP DD DISP=OLD,DSN=T.IN
    //LOG DD DISP=MOD,DSN=T.LOG
    //OUT DD DISP=(NEW,CATLG),DSN=T.OUT`);
  expect(shown).toEqual(['AB 123 00258 1K', '43', '44', '03OLD', '10', '46', '35', '05', '10', '39']);
  expect(await site.hexOf('T.IN')).toEqual(hex('AB<111C00F6>1<D2FF>', 'CD<001F0041>  <00>'));
  expect(await site.hexOf('T.LOG')).toEqual(hex('OLD', 'AB<111C>'));
  expect(await site.hexOf('T.OUT')).toEqual(hex('HALF<4080000000000000>'));
  expect(text).toContain('It needs RECFM=FB,LRECL=10, and DD LOG has RECFM=VB,LRECL=14.');
  expect(text).not.toContain('ambiguous');
});

test('records of several kinds are each converted by the definition that fits, and SORT is in EBCDIC order', async () => {
  const site = await newCobolSite();
  const records = ['1<012C>ab', 'Acd<345D>', 'bWORD', 'B<999C>ef'];
  site.putData('T.IN', sequential('FB', 5), records);
  site.putProgram(
    'MAIN',
    `${FILES}
       SELECT I ASSIGN TO INP.
       SELECT O ASSIGN TO OUT.
       SELECT S ASSIGN TO SORTWK.
    DATA DIVISION.
    FILE SECTION.
    FD I.
    01 I-REC PIC X(5).
    FD O.
    01 O-REC PIC X(5).
    SD S.
    01 S-REC.
       05 KIND PIC X.
       05 BODY PIC X(4).
       05 EARLY REDEFINES BODY.
          10 N1 PIC S999 COMP-3.
          10 T1 PIC XX.
       05 LATE REDEFINES BODY.
          10 T2 PIC XX.
          10 N2 PIC S999 COMP-3.
    PROCEDURE DIVISION.
       SORT S ASCENDING KIND USING I GIVING O
       SORT S DESCENDING KIND USING I OUTPUT PROCEDURE 1-SHOW
       GOBACK.
    1-SHOW.
       RETURN S AT END CONTINUE END-RETURN DISPLAY N1 T1
       RETURN S AT END CONTINUE END-RETURN DISPLAY N1 T1
       RETURN S AT END CONTINUE END-RETURN DISPLAY N2 T2
       RETURN S AT END CONTINUE END-RETURN DISPLAY BODY.`,
  );
  const { shown, text } = await site.go('//INP DD DISP=SHR,DSN=T.IN\n//OUT DD DISP=(NEW,CATLG),DSN=T.OUT');
  expect(shown).toEqual(['012ab', '999ef', '34Ncd', 'WORD']);
  expect(await site.hexOf('T.OUT')).toEqual(hex('bWORD', 'Acd<345D>', 'B<999C>ef', '1<012C>ab'));
  expect(text).toContain('The layout of I (DD INP) is ambiguous. EARLY, LATE put');
});

test('ADVANCING and LINAGE become carriage control', async () => {
  const site = await newCobolSite();
  site.putProgram(
    'MAIN',
    `
    ENVIRONMENT DIVISION.
    CONFIGURATION SECTION.
    SPECIAL-NAMES. C01 IS NEW-PAGE CSP IS SAME-LINE.
    INPUT-OUTPUT SECTION.
    FILE-CONTROL.
       SELECT P ASSIGN TO REPORT1.
       SELECT Q ASSIGN TO REPORT2.
    DATA DIVISION.
    FILE SECTION.
    FD P.
    01 L PIC X(4).
    FD Q LINAGE 3 FOOTING 3 BOTTOM 1.
    01 M PIC X.
    PROCEDURE DIVISION.
       OPEN OUTPUT P Q
       WRITE L FROM 'HEAD' AFTER NEW-PAGE
       WRITE L FROM '____' AFTER SAME-LINE
       WRITE L FROM 'ONE'
       WRITE L FROM 'FIVE' AFTER 5 LINES
       WRITE L FROM 'OVER' BEFORE PAGE
       WRITE L FROM 'TOP' BEFORE 1
       PERFORM 3 TIMES
          WRITE M FROM 'M' EOP DISPLAY 'END' END-WRITE
       END-PERFORM
       GOBACK.`,
  );
  const { spool, shown } = await site.go('//REPORT1 DD SYSOUT=*\n//REPORT2 DD SYSOUT=*');
  expect(spool['GO.REPORT1']).toEqual(['1HEAD', '+____', ' ONE', '-', '0FIVE', '+OVER', '1TOP']);
  expect(spool['GO.REPORT2']).toEqual(['0M', ' M', '0M']);
  expect(shown).toEqual(['END', 'END']);
});

test('a KSDS has its keys in EBCDIC order, and the statuses of VSAM', async () => {
  const site = await newCobolSite();
  site.putData('T.KSDS', { organization: 'KSDS', format: formatOf('V', 9), key: { offset: 1, length: 2 } }, []);
  site.putProgram(
    'MAIN',
    `${FILES}
       SELECT L ASSIGN TO KSDS INDEXED RECORD KEY L-KEY STATUS S.
       SELECT K ASSIGN TO KSDS INDEXED ACCESS DYNAMIC
          RECORD KEY K-KEY STATUS S
          ALTERNATE KEY K-N WITH DUPLICATES.
       SELECT U ASSIGN TO KSDS INDEXED RECORD KEY U-KEY STATUS S
          ALTERNATE KEY U-MARK.
       SELECT R ASSIGN TO KSDS RELATIVE STATUS S.
    DATA DIVISION.
    FILE SECTION.
    FD L.
    01 L-REC.
       05 FILLER PIC X.
       05 L-KEY PIC XX.
       05 L-N PIC S999 COMP-3.
    FD K.
    01 K-REC.
       05 FILLER PIC X.
       05 K-KEY.
          10 K-FIRST PIC X.
          10 FILLER PIC X.
       05 K-N PIC S999 COMP-3.
    FD U.
    01 U-REC. 05 U-MARK PIC X. 05 U-KEY PIC XX. 05 PIC XX.
    FD R.
    01 R-REC PIC X.
    WORKING-STORAGE SECTION.
    01 S PIC XX.
    PROCEDURE DIVISION.
       OPEN INPUT K DISPLAY 'EMPTY ' S
       OPEN OUTPUT L MOVE '.aa' TO L-REC MOVE 1 TO L-N WRITE L-REC
       MOVE 'AA' TO L-KEY WRITE L-REC
       MOVE '11' TO L-KEY WRITE L-REC DISPLAY 'LOAD ' S
       MOVE 'BB' TO L-KEY WRITE L-REC DISPLAY 'SEQUENCE ' S
       CLOSE L OPEN OUTPUT L DISPLAY 'NO REUSE ' S
       OPEN I-O K MOVE L-REC TO K-REC WRITE K-REC
       WRITE K-REC INVALID KEY DISPLAY 'TWICE ' S END-WRITE
       MOVE 'ZZ' TO K-KEY READ K DISPLAY 'ABSENT ' S
       READ K NEXT DISPLAY 'LOST ' S
       MOVE 'AA' TO K-KEY READ K ADD 5 TO K-N REWRITE K-REC
       READ K NEXT DISPLAY K-KEY
       MOVE 'aa' TO K-KEY DELETE K DELETE K DISPLAY 'GONE ' S
       CLOSE K OPEN INPUT K WRITE K-REC DISPLAY 'INPUT ' S
       MOVE 'A' TO K-KEY START K KEY > K-FIRST
       READ K NEXT READ K NEXT DISPLAY K-KEY
       MOVE LOW-VALUES TO K-KEY START K KEY >= K-KEY
       PERFORM 4 TIMES READ K NEXT DISPLAY K-KEY S END-PERFORM
       MOVE 1 TO K-N READ K KEY K-N DISPLAY 'BY N ' K-KEY S
       PERFORM 2 TIMES READ K NEXT DISPLAY K-KEY S END-PERFORM
       OPEN INPUT U DISPLAY 'NOT UNIQUE ' S
       OPEN INPUT R DISPLAY 'RELATIVE ' S
       GOBACK.`,
  );
  const { shown } = await site.go('//KSDS DD DISP=OLD,DSN=T.KSDS');
  expect(shown?.join()).toBe(
    'EMPTY 35,LOAD 00,SEQUENCE 21,NO REUSE 37,TWICE 22,ABSENT 23,LOST 46,BB,GONE 23,INPUT 48,11,AA00,BB00,1100,1110,' +
      'BY N 1102,BB00,AA00,NOT UNIQUE 39,RELATIVE 39',
  );
  expect(await site.hexOf('T.KSDS')).toEqual(hex('.AA<006C>', '.BB<001C>', '.11<001C>'));
});
