import { expect, test } from 'vitest';
import { pathSegment, vendorUrl } from './address';

test.each([
  ['openai', 'https://v1.example', undefined, 'https://v1.example/v1/x'],
  ['openai', 'https://a.example/compatible-mode', undefined, 'https://a.example/compatible-mode/v1/x'],
  ['openai', 'https://a.example/api/paas/v4', undefined, 'https://a.example/api/paas/v4/x'],
  ['openai', 'https://a.example/v1beta/openai', undefined, 'https://a.example/v1beta/openai/x'],
  ['anthropic', 'https://a.example/v1/team/anthropic', undefined, 'https://a.example/v1/team/anthropic/v1/x'],
  ['gemini', 'https://a.example', undefined, 'https://a.example/v1beta/x'],
  ['gemini', 'https://a.example/v1beta', undefined, 'https://a.example/v1beta/x'],
  ['azure', 'https://a.example/openai', undefined, 'https://a.example/openai/v1/x'],
  ['azure', 'https://a.example', '2024-10-21', 'https://a.example/openai/deployments/a%2Fb/x?api-version=2024-10-21'],
])('%s at %s, version %s', (type, baseUrl, apiVersion, url) => {
  expect(vendorUrl({ type, baseUrl, apiVersion }, '/x', 'a/b')).toBe(url);
});

test.each(['..', '.', '../files', 'a?b#c', '%2e%2e', '\ud800'])('%j stays one segment of a path', (text) => {
  expect(new URL(`http://a.example/models/${pathSegment(text)}/x`).pathname).toMatch(/^\/models\/[^/]+\/x$/);
});
