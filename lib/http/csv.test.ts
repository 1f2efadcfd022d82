import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { csvLines, csvResponse } from '@/lib/http/csv';

const readBack = (cell) => Papa.parse(csvLines([[cell, 'end']]), { delimiter: ',', newline: '\r\n' }).data[0][0];

test.each(['=1+1', '+1', '-1+1', '@SUM(A1)', ' =1', '\t1', '\r=1', '=1\n2', '＝1', '-1\n=2', '860123456789012345'])(
  '%j stays text',
  (text) => {
    expect(readBack(text)).toBe(`'${text}`);
  },
);

test.each([
  ['a,"b"\nc', 'a,"b"\nc'],
  ['海边的猫', '海边的猫'],
  ['-0.98', '-0.98'],
  [-5, '-5'],
  [490_000n, '490000'],
  [null, ''],
  [new Date('2026-03-01T08:30:05.250Z'), '2026-03-01 08:30:05'],
])('%s reads back as %j', (cell, text) => {
  expect(readBack(cell)).toBe(text);
});

function numberedPages(count, failAt) {
  const read = [];
  async function readPage(cursor = '1') {
    if (Number(cursor) === failAt) throw new Error('database went away');
    read.push(cursor);
    return { items: [cursor], nextCursor: Number(cursor) < count ? String(Number(cursor) + 1) : null };
  }
  return { read, response: csvResponse('numbers', { n: (row) => row }, readPage) };
}

test('a file starts with a byte order mark and has every page', async () => {
  const bytes = Buffer.from(await (await numberedPages(3).response).arrayBuffer());
  expect(bytes.toString()).toBe('\uFEFFn\r\n1\r\n2\r\n3\r\n');
});

test('pages are read no faster than the client takes them', async () => {
  const { read, response } = numberedPages(1000);
  const reader = (await response).body.getReader();
  await reader.read();
  await new Promise(setImmediate);
  await reader.cancel();
  expect(read).toEqual(['1', '2']);
});

test('a failure on the way breaks the download rather than ending it early', async () => {
  await expect((await numberedPages(5, 3).response).text()).rejects.toThrow('database went away');
});
