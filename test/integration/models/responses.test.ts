import { expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { forgetResponsesJob } from '@/lib/relay/models/response-state';
import { JOBS } from '@/lib/runtime/job-list';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { startGateway } from '../../support/gateway';
import { logOf, newModel } from '../../support/models';

const gateway = await startGateway();
const vendor = await gateway.vendor(openAiSandbox());
const [owner, stranger] = [await gateway.customer(), await gateway.customer()];
const channel = { vendor, keys: ['key-one', 'key-two', 'key-three'] };
const { model } = await newModel(gateway, [channel, channel]);

const respond = (customer, fields = {}) => customer.post('/v1/responses', { model, input: 'Hello', ...fields });

test('a conversation stays on the key that began it, plain or streamed', async () => {
  const keyIds = new Set();
  let previous_response_id: string | undefined;
  for (let turn = 0; turn < 8; turn++) {
    const reply = await respond(owner, { previous_response_id, stream: turn % 2 === 0 });
    const { attempts, usage } = await logOf(reply);
    expect(usage.input).toBe(2 + turn * 14);
    for (const { channelKeyId } of attempts) keyIds.add(channelKeyId);
    previous_response_id = reply.text.match(/resp_\w+/)[0];
  }
  expect(keyIds.size).toBe(1);

  vendor.inject({ status: 500 });
  const failed = await respond(owner, { previous_response_id });
  expect(await logOf(failed)).toMatchObject({ httpStatus: 500, attempts: [{}] });
});

test("another user's response or item is not found, and the vendor is not asked", async () => {
  const { id, output } = (await respond(owner)).body;
  const asked = vendor.requests.length;
  const replies = [
    await respond(stranger, { previous_response_id: id }),
    await respond(stranger, { input: [{ type: 'item_reference', id: output[0].id }] }),
    await respond(stranger, { input: [{ type: 'reasoning', id: output[0].id, summary: [] }] }),
    await respond(owner, { previous_response_id: 'resp_\u0000unknown' }),
    await stranger.get(`/v1/responses/${id}`),
    await gateway.request('DELETE', `/v1/responses/${id}`, { token: stranger.key }),
  ];
  expect(replies.map(({ status }) => status)).toEqual(Array(6).fill(404));
  expect(vendor.requests).toHaveLength(asked);

  const fetched = await owner.get(`/v1/responses/${id}`);
  expect(fetched.body.output).toEqual(output);
  expect(await logOf(fetched)).toMatchObject({ outcome: 'unbilled', quota: 0 });
});

test('a pinned channel serves only the models that it offers', async () => {
  const { id } = (await respond(owner)).body;
  const other = await newModel(gateway, [{ vendor }]);
  expect((await respond(owner, { model: other.model, previous_response_id: id })).status).toBe(503);
});

test.each([{ background: true }, { conversation: 'conv_1' }])('%o is refused by name', async (fields) => {
  const reply = await respond(owner, fields);
  expect(reply).toMatchObject({ status: 400, body: { error: { param: Object.keys(fields)[0] } } });
  expect((await logOf(reply)).attempts).toEqual([]);
});

test('the owner of a response is forgotten after 30 days, and not before', async () => {
  const aged = async (days) => {
    const { id } = (await respond(owner)).body;
    await db().responseRef.updateMany({ where: { id }, data: { createdAt: new Date(Date.now() - days * 86_400_000) } });
    return id;
  };
  const [kept, expired] = [await aged(29.9), await aged(30.1)];
  expect(JOBS).toContain(forgetResponsesJob);
  await forgetResponsesJob.run();
  expect((await respond(owner, { previous_response_id: kept })).status).toBe(200);
  expect((await respond(owner, { previous_response_id: expired })).status).toBe(404);
});
