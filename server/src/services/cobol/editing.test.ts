import { expect, test } from 'vitest';
import { serviceFrom } from '../fixture';
import type { GroupElement, ValueElement } from '../mapping';
import { editedNumberOf } from '../value-types';
import { inboundConverter } from './inbound';

test('a picture with a decimal comma is edited with a point, and its marks are then swapped', () => {
  const service = serviceFrom(`
       IDENTIFICATION DIVISION.
       PROGRAM-ID. EURO.
       ENVIRONMENT DIVISION.
       CONFIGURATION SECTION.
       SPECIAL-NAMES. DECIMAL-POINT IS COMMA.
       DATA DIVISION.
       LINKAGE SECTION.
       01  R.
           05  PRICE PIC Z.ZZ9,99.
       PROCEDURE DIVISION USING R.
           GOBACK.`);
  const [operation] = service.operations;
  const root = operation.request.root as GroupElement;
  const children = (root.children as ValueElement[]).map((one) => ({ ...one, type: editedNumberOf(one.field.type!)! }));
  const request = { ...operation.request, root: { ...root, children } };
  const text = inboundConverter({ ...service, operations: [{ ...operation, request }] });
  expect(text).toContain('PIC Z,ZZ9.99.');
  expect(text).toContain("CONVERTING '.,' TO ',.'");
});
