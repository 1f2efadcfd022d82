import { expect, test } from 'vitest';
import { startGateway } from '../../support/gateway';
import { endedTask, idOf, ledgerKinds, PROMPT, spent, TEXT2VIDEO, UNTOUCHED, videoShop } from '../../support/video';

const gateway = await startGateway();
const PRO_10_S = { model_name: 'kling-v1-6', mode: 'pro', duration: '10', prompt: PROMPT };

test.each(['', '/api'])('a video is charged, polled and finished through the door "%s"', async (door) => {
  const { user, finish } = await videoShop(gateway, 'kling');
  const id = idOf(await user.post(door + TEXT2VIDEO, PRO_10_S));
  expect(await user.balance()).toEqual(spent(490_000));

  finish();
  await endedTask(id);
  const { data } = (await user.get(`${door}${TEXT2VIDEO}/${id}`)).body;
  expect(data).toMatchObject({ task_status: 'succeed', status: 'SUCCESS', final_unit_deduction: '7' });
  expect((await fetch(data.task_result.videos[0].url)).headers.get('content-type')).toBe('video/mp4');
  expect(await user.balance()).toEqual(spent(490_000));
});

test('a failed video is refunded once', async () => {
  const { user, finish } = await videoShop(gateway, 'kling');
  finish();
  const task = await endedTask(idOf(await user.post(TEXT2VIDEO, { ...PRO_10_S, prompt: '[fail]' })));
  expect(await ledgerKinds(task)).toEqual(['hold', 'charge', 'refund']);
  expect(await user.balance()).toEqual(UNTOUCHED);
});
