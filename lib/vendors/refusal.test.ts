import { expect, test } from 'vitest';
import { impliedStatus, modelVerdict } from './refusal';
import { retryAfterMs } from './retry-after';

const LOW_CREDIT = 'Your credit balance is too low to access the Anthropic API.';

test.each([
  [400, { message: 'Unknown parameter', type: 'invalid_request_error' }, 'client_error'],
  [400, { message: LOW_CREDIT }, 'out_of_funds'],
  [400, { message: `${LOW_CREDIT}: Extra inputs are not permitted` }, 'client_error'],
  [400, { message: `Invalid value: '${LOW_CREDIT} insufficient_quota invalid_api_key'` }, 'client_error'],
  [400, { message: 'API key not valid.', details: [{ reason: 'API_KEY_INVALID' }] }, 'key_revoked'],
  [401, { message: 'Incorrect API key' }, 'key_revoked'],
  [401, { message: 'You have insufficient permissions. Missing scopes: api.model.images' }, 'retryable'],
  [402, { message: 'Insufficient Balance' }, 'out_of_funds'],
  [402, { message: 'This request requires more credits, or fewer max_tokens.' }, 'retryable'],
  [403, { message: 'Country not supported' }, 'retryable'],
  [403, { message: 'Flagged', metadata: { flagged_input: '…' } }, 'client_error'],
  [404, { message: 'No such model', code: 'model_not_found' }, 'retryable'],
  [404, { message: 'No such file' }, 'client_error'],
  [429, { message: 'Check your plan', code: 'insufficient_quota' }, 'out_of_funds'],
  [429, { message: 'You exceeded your current quota', status: 'RESOURCE_EXHAUSTED' }, 'rate_limited'],
  [429, { message: 'Request too large for gpt-4o on tokens per min' }, 'retryable'],
  [529, { type: 'overloaded_error' }, 'retryable'],
])('%i %j is %s', (status, error, kind) => {
  expect(modelVerdict(status, { error }).kind).toBe(kind);
});

test('a key rests as long as the vendor asks, however it says so', () => {
  expect(modelVerdict(429, {}, { 'retry-after-ms': '250', 'retry-after': '1' }).restMs).toBe(250);
  expect(modelVerdict(429, [{ error: { details: [{}, { retryDelay: '48s' }] } }]).restMs).toBe(48_000);
  expect(retryAfterMs({ 'retry-after': 'Thu, 01 Jan 2026 00:00:09 GMT' }, Date.UTC(2026, 0))).toBe(9000);
  expect(retryAfterMs({ 'retry-after': 'soon' })).toBeUndefined();
});

test.each([
  [{ type: 'error', error: { type: 'overloaded_error' } }, 529],
  [{ type: 'error', code: 'rate_limit_exceeded' }, 429],
  [{ error: { code: 400 } }, 400],
  [{ response: { error: { code: 'server_error' } } }, 502],
])('%j inside a 200 stands for %i', (event, status) => {
  expect(impliedStatus(event)).toBe(status);
});
