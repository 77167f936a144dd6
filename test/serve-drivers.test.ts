import { createClientAsync } from 'soap';
import { describe, expect, test } from 'vitest';
import { expectValid, generated, served } from './serve-fixture';

const WITHDRAWAL = { post_kind: 'W', post_amount: 400, post_old_balance: 100.5, post_limit: 500 };

/** A client that knows only the WSDL. It resolves to the reply, or to the fault. */
async function clientOf(server, version) {
  const client = await createClientAsync(`${server.address}?wsdl`, { forceSoap12Headers: version === '1.2' });
  const [[service, ports]] = Object.entries<object>(client.describe());
  const [port, operations] = Object.entries(ports)[version === '1.2' ? 1 : 0];
  const call = client[service][port][Object.keys(operations)[0]];
  return async (request) => {
    const [fault, reply, raw] = await new Promise<[object, object, string]>((resolve) =>
      call(request, (...outcome) => resolve(outcome), { proxy: false }),
    );
    server.answers.push(raw);
    return fault ? { fault: raw } : reply;
  };
}

// serve.test.ts and mapping.test.ts have the batch driver. POSTCOMM hands its COMMAREA on to a USING.
describe.each([
  ['cics', 'POSTCOMM', ['POSTCALC.cbl'], 'DFHCOMMAREA'],
  ['cics', 'POSTBOX', ['POSTCALC.cbl'], 'containers'],
  ['ims', 'POSTCALC', [], 'a segment'],
])('the %s driver and %s', (runtime, program, others, means) => {
  test(`SOAP 1.1, SOAP 1.2 and JSON reach the program through ${means}`, async () => {
    const server = await served(generated(program, runtime), ...others);
    const expected = { post_outcome: 'A', post_fee: 6, post_new_balance: -305.5 };
    for (const [version, sender] of [
      ['1.1', 'Client'],
      ['1.2', 'Sender'],
    ]) {
      const call = await clientOf(server, version);
      const { post_reply } = await call({ post_request: WITHDRAWAL });
      expect([post_reply.post_outcome, Number(post_reply.post_fee), Number(post_reply.post_new_balance)]).toEqual(
        Object.values(expected),
      );
      const { fault } = await call({ post_request: { ...WITHDRAWAL, post_amount: 'plenty' } });
      expect(fault).toMatch(new RegExp(`:${sender}<.*post_request/post_amount`, 's'));
    }
    const { status, text } = await server.post(JSON.stringify({ post_request: WITHDRAWAL }));
    expect([status, JSON.parse(text)]).toEqual([
      200,
      { post_request: WITHDRAWAL, post_reply: { ...expected, post_reason: '' } },
    ]);
    expect((await server.post(server.read('.soap12.xml'), 'application/soap+xml')).status).toBe(200);

    if (program === 'POSTCOMM') {
      const call = await clientOf(server, '1.1');
      expect(server.log).toMatch(/POSTCOMM.cbl:12:16.*EXEC CICS SYNCPOINT cannot run/);
      expect((await call({ post_request: { post_kind: 'X' } })).fault).toMatch(
        /:Server<.*Abend PST1 at POSTCOMM.cbl:9:/,
      );
      expect((await call({ post_request: { post_kind: 'S' } })).fault).toMatch(/POSTCOMM.cbl:12: EXEC CICS SYNCPOINT/);
    }
    await expectValid(server.answers, server);
  });
});

test('an IMS program takes its message from the queue and inserts its reply', async () => {
  const server = await served(generated('POSTMPP', 'ims'), 'POSTCALC.cbl');
  const request = { in_posting: { post_request: WITHDRAWAL } };
  const reply = await (await clientOf(server, '1.1'))(request);
  expect([reply.seen_code, Number(reply.new_balance)]).toEqual(['POSTMPP', -305.5]);
  expect(JSON.parse((await server.post(JSON.stringify(request))).text)).toEqual({
    seen_code: 'POSTMPP',
    new_balance: -305.5,
  });
  await expectValid(server.answers, server);
});
