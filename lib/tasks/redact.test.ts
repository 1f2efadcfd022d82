import { expect, test } from 'vitest';
import { redact } from '@/lib/tasks/redact';

test('files, secrets and unstorable text are left out; the rest stays', () => {
  const request = {
    image: Buffer.alloc(30 * 1024, 1).toString('base64'),
    frames: ['data:image/png;base64,AAAA'],
    api_key: 'abc',
    message: 'key access-123 is wrong',
    prompt: 'a\0b\ud800',
    element_id: 9007199254740993n,
    duration: 5,
  };
  expect(redact(request, 'access-123|secret-456')).toEqual({
    image: '[base64, 30 KB]',
    frames: ['[base64, 1 KB]'],
    api_key: '[secret]',
    message: 'key [vendor key] is wrong',
    prompt: 'a\uFFFDb\uFFFD',
    element_id: '9007199254740993',
    duration: 5,
  });
});

test('a huge value is cut to a bounded size', () => {
  const huge = Array.from({ length: 500 }, () => Array(500).fill('word '.repeat(5000)));
  expect(JSON.stringify(redact(huge)).length).toBeLessThan(120_000);
});
