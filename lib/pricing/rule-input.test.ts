import { expect, test } from 'vitest';
import { toChinese } from '@/components/i18n/phrases';
import { fieldIssues } from '@/lib/validate';
import { cell, tier } from '@/test/support/pricing';
import { PROBLEMS } from './problems';
import { ruleSchema } from './rule-input';

const parse = (modelType, pricingConfig, fields) =>
  ruleSchema.safeParse({ model: 'm', modelType, pricingConfig, ...fields });
const chat = (...tiers) => ['Chat', { tiers }];
const video = (config) => ['VideoGeneration', config];

test.each([
  [...chat(), 'tiers', 'noTiers'],
  [...chat(tier(1, 0, 1, 1)), 'tiers.0.min_tokens', 'firstTier'],
  [...chat(tier(0, 0, 1, 1), tier(0, 0, 1, 1)), 'tiers.0.max_tokens', 'tierOrder'],
  [...chat(tier(0, 10, 1, 1), tier(10, 10, 1, 1)), 'tiers.1.max_tokens', 'tierOrder'],
  [...chat(tier(0, 10, 1, 1), tier(11, 0, 1, 1)), 'tiers.1.min_tokens', 'tierGap'],
  [...chat(tier(0, 10, 1, 1), tier(9, 0, 1, 1)), 'tiers.1.min_tokens', 'tierGap'],
  [...chat(tier(0, 1.5, 1, 1)), 'tiers.0.max_tokens', 'wholeNumber'],
  [...chat(tier(0, 0, -1, 1)), 'tiers.0.input_price', 'negative'],
  [...chat(tier(0, 0, 1e19, 1)), 'tiers.0.input_price', 'tooLarge'],
  [...chat(tier(0, 0, 1, undefined)), 'tiers.0.output_price', 'number'],
  [...chat(tier(0, 0, 1, 1, { cache_price: 1 })), 'tiers.0.cache_price', 'unknownField'],
  [
    'Chat',
    { tiers: [tier(0, 0, 1, 1)], thinking_mode_tiers: [tier(5, 0, 1, 1)] },
    'thinking_mode_tiers.0.min_tokens',
    'firstTier',
  ],
  ['Chat', { tiers: [cell(720, 0, 1)] }, 'tiers.0.resolution', 'unknownField'],
  ['ChatFullmodal', { text_input_price: 1, text_output_price: 1 }, 'audio_input_price', 'number'],
  ['ImageEdit', { price_per_unit: 1 }, 'price_per_image', 'number'],
  ['Embedding', { input_price: '0.5' }, 'input_price', 'number'],
  [...video({ tiers: [cell(1440, 0, 1)] }), 'tiers.0.resolution', 'resolution'],
  [...video({ tiers: [cell(720, true, 1)] }), 'tiers.0.has_audio', 'hasAudio'],
  [...video({ tiers: [cell(720, 0, 1), cell(720, 0, 2)] }), 'tiers.1.resolution', 'repeatedCell'],
  [...video({ tiers: [] }), 'tiers', 'emptyMatrix'],
  [...video({ matrix: { 1440: { silent: 1 } } }), 'matrix.1440', 'unknownField'],
  [...video({ matrix: { 720: { audio: -1 } } }), 'matrix.720.audio', 'negative'],
  [...video({ matrix: {}, tiers: [] }), 'matrix', 'matrixAndTiers'],
])('%s %j is refused at %s', (modelType, config, path, problem) => {
  expect(fieldIssues(parse(modelType, config).error)).toContainEqual({
    path: `pricingConfig.${path}`,
    message: PROBLEMS[problem],
  });
});

test.each([
  [{ pricingConfig: '{"price_per_unit":' }, 'pricingConfig', 'json'],
  [{ pricingConfig: '[1]' }, 'pricingConfig', 'object'],
  [{ model: ' m' }, 'model', 'name'],
  [{ effectiveTime: '2026-01-01 00:00' }, 'effectiveTime', 'time'],
  [{ effectiveTime: '2026-01-01T08:00:00+08:00', expireTime: '2026-01-01T00:00:00Z' }, 'expireTime', 'expiry'],
])('a rule with %j is refused', (fields, path, problem) => {
  expect(fieldIssues(parse('ASR', { price_per_unit: 1 }, fields).error)).toEqual([
    { path, message: PROBLEMS[problem] },
  ]);
});

test('either form of matrix, as an object or a string, is stored as tiers', () => {
  const tiers = [cell(720, 0, 0), cell(720, 1, 0.3)];
  for (const config of [{ matrix: { 720: { silent: 0, audio: 0.3 }, 1080: { audio: null } } }, { matrix: tiers }]) {
    expect(parse(...video(config)).data.pricingConfig).toEqual({ tiers });
    expect(parse(...video(JSON.stringify(config))).data.pricingConfig).toEqual({ tiers });
  }
});

test('every refusal has its Chinese', () => {
  expect(Object.values(PROBLEMS).filter((sentence) => toChinese(sentence) === sentence)).toEqual([]);
});
