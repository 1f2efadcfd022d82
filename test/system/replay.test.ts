import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chatChunk, sse } from '../support/models';
import { runCommand, temporaryFolder } from '../support/product';

const ANSWER = chatChunk('你好，世界 😀', 'stop');
const WITH_USAGE = sse(ANSWER, { choices: [], usage: { prompt_tokens: 9, completion_tokens: 4 } }, '[DONE]');

function folderOf(recordings) {
  const folder = temporaryFolder();
  for (const { file, body } of recordings) writeFileSync(join(folder, file), body);
  const index = recordings.map((recording) => ({
    protocol: 'openai-chat',
    stream: true,
    expected: null,
    ...recording,
  }));
  writeFileSync(join(folder, 'index.json'), `\uFEFF${JSON.stringify(index)}`);
  return folder;
}

test('a replay passes what is relayed and metered rightly, and fails on the rest', { timeout: 240_000 }, async () => {
  const folder = folderOf([
    { file: 'usage.sse', body: WITH_USAGE, expected: { input_total: 9, output_total: 4 } },
    { file: 'no-usage.sse', body: sse(ANSWER, '[DONE]') },
    { file: 'limited.json', body: '{"error":{"message":"Slow down"}}', stream: false, status: 429 },
    { file: 'other-usage.sse', body: WITH_USAGE, expected: { input_total: 9, output_total: 5 } },
    { file: 'not-estimated.sse', body: WITH_USAGE },
    { file: 'altered.sse', body: Buffer.concat([Buffer.from(`${sse(ANSWER)}: `), Buffer.of(0xff, 10, 10)]) },
  ]);
  const { code, stdout } = await runCommand(['replay', folder]);
  expect(stdout.match(/^FAIL .*/gm)).toEqual([
    expect.stringMatching(/other-usage.sse.*"output_total":4.*not.*"output_total":5/),
    expect.stringMatching(/not-estimated.sse.*not an estimate/),
    expect.stringMatching(/altered.sse.*the body differs/),
  ]);
  expect(stdout).toMatch(/\n3 passed, 3 failed\n$/);
  expect(code).toBe(1);
});

test('a bad index is refused in one line that names the entry', async () => {
  const { code, stderr } = await runCommand(['replay', folderOf([{ file: 'a.sse', body: '', protocol: 'telex' }])]);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^.*index.json is not valid at 0.protocol: .*\n$/)]);
});
