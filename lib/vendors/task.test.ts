import { expect, test } from 'vitest';
import { klingAdapter } from '@/lib/vendors/kling/adapter';
import { modelverseAdapter } from '@/lib/vendors/modelverse/adapter';
import { soraAdapter } from '@/lib/vendors/sora/adapter';

const kling = (data) => klingAdapter.report({ code: 0, data: { task_id: 't', ...data } });

test('a status that we have no word for ends nothing', () => {
  expect(kling({ task_status: 'constructor' }).state).toBe('unknown');
  expect(modelverseAdapter.report({ output: { task_id: 't', task_status: 'Paused' } }).state).toBe('unknown');
  expect(soraAdapter.report({ id: 't', status: 7 }).state).toBe('unknown');
});

test('a success with no usable link is not a success', () => {
  expect(kling({ task_status: 'succeed' }).state).toBe('unknown');
  expect(kling({ task_status: 'succeed', task_result: { videos: [{ url: 'javascript:1' }] } }).state).toBe('unknown');
  expect(modelverseAdapter.report({ output: { task_id: 't', task_status: 'Success', urls: [] } }).state).toBe(
    'unknown',
  );
});

test.each([
  ['8.2', 8.2],
  [8, 8],
  ['0', undefined],
  [-1, undefined],
  ['1e19', undefined],
  [null, undefined],
])('a reported length of %j reads as %j', (seconds, expected) => {
  expect(soraAdapter.report({ id: 't', status: 'completed', seconds }).seconds).toBe(expected);
});

test('an id cannot change the path that it is put in', () => {
  expect(klingAdapter.statusPath('text2video', '../a?b#c')).toBe('/videos/text2video/..%2Fa%3Fb%23c');
  expect(soraAdapter.report({ id: '..', status: 'queued' })).toBeUndefined();
});

test.each([
  [klingAdapter, 401, { code: 1002 }, 'key_revoked'],
  [klingAdapter, 401, { code: 1004 }, 'retryable'],
  [klingAdapter, 429, { code: 1102 }, 'out_of_funds'],
  [klingAdapter, 429, { code: 1303 }, 'rate_limited'],
  [klingAdapter, 400, { code: 1301 }, 'client_error'],
  [klingAdapter, 500, { code: 5000 }, 'outcome_unknown'],
  [klingAdapter, 502, undefined, 'outcome_unknown'],
  [modelverseAdapter, 400, { error: { code: '006001094' } }, 'retryable'],
  [modelverseAdapter, 500, { error: { code: '006001095' } }, 'outcome_unknown'],
  [modelverseAdapter, 500, { error: { code: '006001099' } }, 'retryable'],
  [modelverseAdapter, 408, { error: { code: 'timeout' } }, 'outcome_unknown'],
  [soraAdapter, 429, { error: { code: 'insufficient_quota' } }, 'out_of_funds'],
  [soraAdapter, 503, {}, 'retryable'],
])('verdict %#', (adapter, status, body, kind) => {
  expect(adapter.verdict(status, body).kind).toBe(kind);
});
