import { describe, expect, test } from 'vitest';
import { readJson } from './read-json';
import { readMatrix } from './read-matrix';
import { readNumber } from './read-number';

describe('a number', () => {
  test.each([
    '0.0375',
    '0,0375',
    ' .0375 ',
    '０．０３７５',
    '0。0375',
    '$0.0375',
    '0,0375 USD',
    '3.75E-02',
    '\ufeff0.0375',
  ])('%j is 0.0375', (text) => expect(readNumber(text, { currency: 'USD' }).value).toBe(0.0375));

  test.each(['1,234.5', '1.234,5', '1 234,5', "1'234.5", '1234.5元'])('%j is 1234.5', (text) =>
    expect(readNumber(text).value).toBe(1234.5),
  );

  test.each([
    ['1,234', 'ambiguousNumber'],
    ['−1', 'negativeNumber'],
    ['¥2', 'otherCurrency'],
    ['€2', 'unknownCurrency'],
    ['0.12345678901234567891', 'tooPrecise'],
    ...['', '2²', '1.2.3', '10%', '0x10', 'Infinity', '1 2', '$'].map((text) => [text, 'notNumber']),
  ])('%j is refused as %s', (text, problem) =>
    expect(readNumber(text, { currency: 'USD' })).toEqual({ ok: false, problem }),
  );
});

describe('JSON', () => {
  test.each([
    '\ufeff{"a": 0.5, "b": [1, 2]}',
    '{ // per second\r\n "a": 0.5, /* tiers */ "b": [1, 2,],\r\n}',
    '｛“a”：０．５，“b”：【1，2】｝',
    '{"a": $0,5, "b": [1,2]}',
    '{"a": "0,5", "b": [1, 2]}',
  ])('%j reads like a clean one', (text) => {
    expect(readJson(text, { quotedNumbers: true }).value).toEqual({ a: 0.5, b: [1, 2] });
  });

  test('a name keeps its full-width characters and slashes', () => {
    expect(readJson('{"通义（测试）//v1": 1}').value).toEqual({ '通义（测试）//v1': 1 });
  });

  test.each([
    ['{\n"a": 1,\n"a": 2}', 'repeatedKey', 3],
    ['{\n"a": 1,234\n}', 'ambiguousNumber', 2],
    ['{\n"a": 1\n"b": 2}', 'syntax', 3],
    ['{\n"a": ¥1}', 'otherCurrency', 2],
    ['{"a": 1', 'unfinished', 1],
    ['', 'unfinished', 1],
    ['{"__proto__": 1}', 'reservedKey', 1],
    ['['.repeat(100), 'tooDeep', 1],
  ])('%j is refused as %s on line %i', (text, problem, line) => {
    expect(readJson(text, { currencyAt: () => 'USD' }).issues).toMatchObject([{ problem, line }]);
  });

  test('a path is found at its line, and a missing one at its parent', () => {
    const { locate } = readJson('{\n"tiers": [\n{\n"price": 1}]}');
    expect([locate(['tiers', 0, 'price']).line, locate(['tiers', 0, 'other']).line]).toEqual([4, 3]);
  });
});

describe('pasted cells', () => {
  const paste = (text, start = { resolution: 720, sound: 'silent' }) => readMatrix(text, start, 'CNY');
  const cells = (reading) =>
    Object.fromEntries(
      reading.prices.map(({ cell, price }) => [cell === 'default' ? cell : `${cell.resolution} ${cell.sound}`, price]),
    );

  test.each([
    ['bare cells', '0.2\t0.3\r\n0.4\t0.6\r\n'],
    ['headings', '\tSilent\tAudio\n720p\t0.2\t0.3\n1080p\t0.4\t0.6'],
    [
      'a title, blank rows and swapped columns',
      'Video prices 2026\n\nResolution\tWith audio\tNo audio\n1080p\t0.6\t0.4\n\n720p\t0.3\t0.2',
    ],
    ['blank lines', '\n0.2\t0.3\n\n0.4\t0.6\n\n'],
    ['turned on its side', '\t720p\t1080p\nsilent\t0.2\t0.4\naudio\t0.3\t0.6'],
    ['semicolons and decimal commas', '\ufeff;silent;audio\n720;0,2;0,3\n1080;0,4;0,6'],
    ['commas', 'resolution,silent,audio\n720p,0.2,0.3\n1080p,0.4,0.6'],
    ['spaces', '0.2 0.3\n0.4 0.6'],
    ['Chinese, in full width', '分辨率\t无声\t有声\n７２０Ｐ\t￥０．２\t0.3元\n1080P\t¥0.4\t¥0.6'],
    ['tier rows', 'resolution\thas_audio\tprice_per_second\n720\t0\t0.2\n720\t1\t0.3\n1080\t0\t0.4\n1080\t1\t0.6'],
  ])('%s', (_name, text) => {
    expect(cells(paste(text))).toEqual({ '720 silent': 0.2, '720 audio': 0.3, '1080 silent': 0.4, '1080 audio': 0.6 });
  });

  test('a blank cell empties its price, and a default row sets the default', () => {
    expect(cells(paste('720p\t\t0.3\ndefault\t0.5\t'))).toEqual({ '720 silent': null, '720 audio': 0.3, default: 0.5 });
  });

  test('a first row with no prices is not taken for the headings', () => {
    expect(cells(paste('\taudio\tsilent\n480p\t-\t\n720p\t0.3\t0.2'))).toEqual({
      '480 silent': null,
      '480 audio': null,
      '720 silent': 0.2,
      '720 audio': 0.3,
    });
  });

  test('one column fills downwards from the focused cell', () => {
    expect(cells(paste('0,3\n0,6', { resolution: 720, sound: 'audio' }))).toEqual({
      '720 audio': 0.3,
      '1080 audio': 0.6,
    });
  });

  test('a row of empty cells among bare cells keeps its place', () => {
    expect(cells(paste('0.1\t0.2\n\t\n0.4\t0.6\n', { resolution: 480, sound: 'silent' }))).toEqual({
      '480 silent': 0.1,
      '480 audio': 0.2,
      '720 silent': null,
      '720 audio': null,
      '1080 silent': 0.4,
      '1080 audio': 0.6,
    });
  });

  test('empty cells above bare cells keep their place too', () => {
    expect(cells(paste('\t\n0.4\t0.6\n'))).toEqual({
      '720 silent': null,
      '720 audio': null,
      '1080 silent': 0.4,
      '1080 audio': 0.6,
    });
  });

  test.each([
    ['0.1\t0.2\n0.3\t0.4\n0.5\t0.6', 'outsideMatrix', 3],
    ['720p\t0.2\t0.3\n720p\t0.4\t0.5', 'repeatedCell', 2],
    ['720p\t$0.2\t$0.3', 'otherCurrency', 1],
    ['\tSilent (USD)\tAudio (USD)\n720p\t0.2\t0.3', 'otherCurrency', 1],
    ['\tsilent\tcost\n720p\t0.2\t0.3', 'unknownHeading', 2],
    ['720p\t0.2\t0.3\n1440p\t0.4\t0.6', 'notNumber', 2],
    ['1,200\t1,500', 'ambiguousNumber', 1],
    ['hello', 'noPrices', 1],
  ])('%j is refused as %s on line %i', (text, problem, line) => {
    expect(paste(text).issue).toMatchObject({ problem, line });
  });
});
