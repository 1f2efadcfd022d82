import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { db } from '@/lib/db/client';
import { latestBook } from '@/lib/price-book/price-book';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';
import { cell, OMNI, TWO_TIERS, tier } from '../../support/pricing';

const { admin, request } = await startGateway();
const attempt = (method, path, body) => request(method, `/api/admin${path}`, { token: ADMIN_TOKEN, body });
const name = () => `m-${randomUUID().slice(0, 8)}`;
const currentBook = async () => (await admin('GET', '/prices')).book;
const save = (changes, options) => admin('PATCH', '/prices', { changes, ...options });
const imageRule = (price_per_image, fields) => ({
  model: name(),
  modelType: 'ImageGeneration',
  pricingConfig: { price_per_image },
  ...fields,
});

const thinking = (input, output) => ({
  thinking_input_price: input,
  thinking_output_price: output,
  cached_input_price: input,
});
const EXAMPLES = [
  [
    'token_tiered',
    ['Chat'],
    { tiers: [tier(0, 32_000, 2.5, 10, thinking(2.5, 10)), tier(32_000, 128_000, 4, 16, thinking(4, 16))] },
  ],
  ['token_tiered', ['Chat'], { tiers: TWO_TIERS }],
  ['per_image', ['ImageGeneration', 'ImageEdit'], { price_per_image: 0.2 }],
  [
    'video_matrix',
    ['VideoGeneration', 'VideoImageGeneration'],
    {
      tiers: [cell(480, 0, 0.24), cell(480, 1, 0.24), cell(720, 0, 0.24), cell(720, 1, 0.24)],
      default_price_per_second: 0.24,
    },
  ],
  ['per_duration', ['ASR'], { price_per_unit: 0.00022 }],
  ['per_character', ['TTS'], { price_per_unit: 0.8 }],
  [
    'token_flat',
    ['Embedding', 'Rerank', 'MultimodalEmbedding', 'MultimodalRerank'],
    { input_price: 0.5, multimodal_input_price: 0.5 },
  ],
  ['omni_multimodal', ['ChatFullmodal'], OMNI],
];

describe('billing rules', () => {
  test.each(EXAMPLES)('a %s config for %j reads back equal', async (kind, modelTypes, pricingConfig) => {
    for (const modelType of modelTypes) {
      const { id } = await admin('POST', '/billing-rules', { model: name(), modelType, pricingConfig });
      const rule = await admin('GET', `/billing-rules/${id}`);
      expect(rule).toMatchObject({
        kind,
        modelType,
        billingType: 'configurable',
        currency: 'CNY',
        status: 1,
        version: 1,
      });
      expect(rule.pricingConfig).toEqual(pricingConfig);
    }
  });

  test('an update keeps what it leaves out, and a rule can be sent back as it was read', async () => {
    const schedule = { effectiveTime: '2024-01-01T00:00:00Z', expireTime: '2025-01-01T00:00:00Z' };
    const rule = await admin('POST', '/billing-rules', imageRule(1, { ...schedule, currency: 'USD' }));
    const updated = await admin('PUT', `/billing-rules/${rule.id}`, {
      pricingConfig: '{"price_per_image": 2}',
      version: 1,
    });
    expect(updated).toEqual({ ...rule, ...schedule, pricingConfig: { price_per_image: 2 }, version: 2 });
    expect(await admin('PUT', `/billing-rules/${rule.id}`, updated)).toEqual({ ...updated, version: 3 });
  });

  test('a matrix is stored as tiers', async () => {
    const pricingConfig = { matrix: { 720: { silent: 0.2, audio: 0.3 } } };
    const model = name();
    await admin('POST', '/billing-rules', { model, modelType: 'VideoGeneration', pricingConfig });
    const [rule] = await admin('GET', `/billing-rules?model=${model}`);
    expect(rule.pricingConfig).toEqual({ tiers: [cell(720, 0, 0.2), cell(720, 1, 0.3)] });
  });

  test('of ten edits to one version, one is saved and nine get 409', async () => {
    const { id } = await admin('POST', '/billing-rules', imageRule(1));
    const edit = (price_per_image) =>
      attempt('PUT', `/billing-rules/${id}`, { pricingConfig: { price_per_image }, version: 1 });
    const replies = await Promise.all(Array.from({ length: 10 }, (_, index) => edit(index + 2)));
    expect(replies.map(({ status }) => status).sort()).toEqual([200, ...Array(9).fill(409)]);
    expect(await admin('GET', `/billing-rules/${id}`)).toEqual(replies.find(({ status }) => status === 200).body.data);
  });

  test('a removed rule is gone, and its id is not used again', async () => {
    const { id } = await admin('POST', '/billing-rules', imageRule(1));
    await admin('DELETE', `/billing-rules/${id}`);
    expect((await attempt('PUT', `/billing-rules/${id}`, { status: 0 })).status).toBe(404);
    expect((await admin('POST', '/billing-rules', imageRule(1))).id).toBeGreaterThan(id);
  });
});

describe('the price book', () => {
  test.each(['/model-prices', '/group-ratios'])(
    '%s keeps each decimal as it was typed, and null removes one',
    async (path) => {
      const values = { [name()]: 0.0375, [`通义/${name()}`]: 1e-7, [name()]: 0, [name()]: 0.30000000000000004 };
      await admin('PATCH', path, values);
      expect(await admin('GET', path)).toMatchObject(values);
      const [removed] = Object.keys(values);
      expect(await admin('PATCH', path, { [removed]: null })).not.toHaveProperty(removed);
    },
  );

  test.each([
    [{ modelPrices: { a: -1 } }, 'changes.modelPrices.a'],
    [{ groupRatios: { a: '1' } }, 'changes.groupRatios.a'],
    [{ cnyPerUsd: 0 }, 'changes.cnyPerUsd'],
    [{ videoScales: { a: [{ actions: ['create'], per: 'second', scale: '1/0' }] } }, 'changes.videoScales.a.0.scale'],
    [{ rules: [imageRule(1), imageRule(1, { modelType: 'TTS' })] }, 'rules.1.pricingConfig.price_per_unit'],
  ])('one bad entry refuses the whole save: %#', async (changes, path) => {
    const before = await currentBook();
    const reply = await attempt('PATCH', '/prices', { changes: { modelPrices: { [name()]: 1 }, ...changes } });
    expect([reply.status, reply.body.message]).toEqual([400, expect.stringContaining(path)]);
    expect(await currentBook()).toEqual(before);
  });

  test('a draft is refused only if someone has changed what it changes', async () => {
    const [mine, theirs] = [name(), name()];
    const baseVersion = (await currentBook()).version;
    await save({ modelPrices: { [theirs]: 1 } });
    await save({ modelPrices: { [mine]: 2 } }, { baseVersion });
    const clash = await attempt('PATCH', '/prices', { changes: { modelPrices: { [theirs]: 3 } }, baseVersion });
    expect([clash.status, clash.body.message]).toEqual([409, expect.stringContaining(theirs)]);
    expect((await currentBook()).modelPrices).toMatchObject({ [mine]: 2, [theirs]: 1 });
  });

  test('saves that arrive together all land, each as its own version', async () => {
    const { version } = await currentBook();
    const models = Array.from({ length: 8 }, name);
    await Promise.all(models.map((model) => admin('PATCH', '/model-prices', { [model]: 1 })));
    const book = await latestBook(db());
    expect(book.version).toBe(version + models.length);
    expect(Object.keys(book.modelPrices)).toEqual(expect.arrayContaining(models));
  });
});

describe('history', () => {
  test('says who changed what, and pages', async () => {
    const model = name();
    await save({ modelPrices: { [model]: 1 } });
    const { version } = await save({ modelPrices: { [model]: 2 } }, { note: 'Costs rose' });
    expect((await save({ modelPrices: { [model]: 2 } })).version).toBe(version);

    const { items, nextCursor } = await admin('GET', '/prices/versions?limit=1');
    expect(items).toMatchObject([
      { version, actorName: 'admin', source: 'edit', note: 'Costs rose', subjects: [model] },
    ]);
    expect((await admin('GET', `/prices/versions?limit=1&cursor=${nextCursor}`)).items[0].version).toBe(version - 1);
    expect((await admin('GET', `/prices/versions/${version}`)).differences).toEqual([
      { section: 'modelPrices', name: model, before: 1, after: 2 },
    ]);
    expect((await admin('GET', '/audit-logs?limit=1')).items).toMatchObject([
      { action: 'prices.edit', targetId: String(version) },
    ]);
  });

  test('a restore brings every price back as a new version, and keeps the ones between', async () => {
    const rule = await admin('POST', '/billing-rules', imageRule(1));
    const old = await currentBook();
    const changes = {
      cnyPerUsd: old.cnyPerUsd + 1,
      modelPrices: { [name()]: 1 },
      videoScales: { 'sora-2': null },
      removeRules: [rule.id],
      rules: [imageRule(2)],
    };
    await save(changes);
    const between = await currentBook();

    const path = `/prices/versions/${old.version}/restore`;
    expect((await attempt('POST', path, { baseVersion: old.version })).status).toBe(409);
    const { version } = await admin('POST', path, { baseVersion: between.version });
    const rules = old.rules.map((each) => (each.id === rule.id ? { ...each, version: 2 } : each));
    expect(await currentBook()).toEqual({ ...old, rules, version: between.version + 1 });
    expect(await admin('GET', `/prices/versions/${version}`)).toMatchObject({
      source: 'restore',
      restoredFrom: old.version,
    });
    expect((await admin('GET', `/prices/versions/${between.version}`)).book).toEqual(between);
    expect((await attempt('POST', '/prices/versions/999999/restore', {})).status).toBe(404);
  });
});
