import { expect, test } from 'vitest';
import { asCustomer } from '../../support/customer-api';
import { startGateway } from '../../support/gateway';
import { endedTask, idOf, TEXT2VIDEO, videoShop } from '../../support/video';

const gateway = await startGateway();

async function shopOf(type) {
  const shop = await videoShop(gateway, type);
  shop.finish();
  const make = async (path, body) => endedTask(idOf(await shop.user.post(path, body)));
  return { ...shop, make, owner: await asCustomer(gateway, shop.user) };
}

test('any member gives the whole family, and each branch adds up what was really charged', async () => {
  const { make, owner, user } = await shopOf('openai');
  const remix = (source, prompt) => make(`/v1/videos/${source.vendorTaskId}/remix`, { prompt });
  const [root] = await Promise.all([make('/v1/videos', { prompt: 'root' }), make('/v1/videos', { prompt: 'alone' })]);
  const left = await remix(root, 'left');
  await remix(root, 'right [fail]');
  const leaf = await remix(left, 'leaf');
  await gateway.request('DELETE', `/v1/videos/${left.vendorTaskId}`, { token: user.key });

  const { members } = await owner.data(`/tasks/${leaf.id}/lineage`);
  expect(members.map((node) => [node.prompt, node.depth, node.branchQuota, node.video, node.sequel?.type])).toEqual([
    ['root', 0, 600_000, 'ready', 'remix'],
    ['left', 1, 400_000, 'deleted', undefined],
    ['leaf', 2, 200_000, 'ready', 'remix'],
    ['right [fail]', 1, 0, null, undefined],
  ]);
  expect(await gateway.admin('GET', `/tasks/${root.id}/lineage`)).toEqual({ members });

  const family = { id: root.id, branchSize: 4, branchQuota: 600_000, latestAt: leaf.createdAt.toISOString() };
  expect((await owner.data('/lineage')).items).toMatchObject([family]);
  expect((await gateway.admin('GET', `/lineage?q=${leaf.vendorTaskId}`)).items).toMatchObject([family]);
  const stranger = await asCustomer(gateway, await gateway.customer());
  for (const query of ['', `?q=${leaf.id}`, `?userId=${user.id}`]) {
    expect((await stranger.data(`/lineage${query}`)).items).toEqual([]);
  }
});

test('a Kling video offers an extension only if its model sells one', async () => {
  const { make, owner } = await shopOf('kling');
  const sequelOf = async (model_name) => {
    const { id } = await make(TEXT2VIDEO, { model_name, prompt: 'a kite' });
    return (await owner.data(`/tasks/${id}`)).sequel;
  };
  const [offered, none] = await Promise.all([sequelOf('kling-v1-6'), sequelOf('kling-v2-6')]);
  expect([offered.type, none]).toEqual(['video-extend', null]);

  const extension = await make('/kling/v1/videos/video-extend', { video_id: offered.videoId });
  const { members } = await owner.data(`/tasks/${extension.id}/lineage`);
  expect(members.map(({ type, branchQuota }) => [type, branchQuota])).toEqual([
    ['text2video', 1_140_000],
    ['video-extend', 1_000_000],
  ]);
});
