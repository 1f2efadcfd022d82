import { describe, expect, it } from 'vitest';
import { chatRule, importFile } from '@/test/support/price-files';

const CLEAN = 'model,currency,input,output\ngpt-4o,USD,2.5,10\n通义,CNY,0.0375,1200.5\n';
const PRICES = { 'gpt-4o': chatRule('USD', 2.5, 10), 通义: chatRule('CNY', 0.0375, 1200.5) };
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('files as people save them', () => {
  it.each([
    ['clean', CLEAN],
    ['a BOM and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
    ['UTF-16 with tabs', utf16(`\ufeff${CLEAN.replaceAll(',', '\t')}`)],
    ['UTF-16 big-endian with no mark', utf16(CLEAN).swap16()],
    ['GBK', Buffer.from(CLEAN.replace('通义', '\xcd\xa8\xd2\xe5'), 'latin1')],
    ['semicolons and decimal commas', 'sep=;\nModel;Currency;Input;Output\ngpt-4o;usd;2,5;10\n通义;RMB;0,0375;1.200,5'],
    [
      'a title, blank rows and a total',
      `Price list, March\n\n${CLEAN.replace('\n', '\n,,,\n')}\n# old\nTotal,,2.5375,1210.5`,
    ],
    [
      'full-width characters',
      '模型，币种，输入价格，输出价格\nｇｐｔ－４ｏ，美元，２．５，１０\n通义，元，０．０３７５，１２００．５',
    ],
    ['currency signs', 'Model name,Input price,Output price\ngpt-4o,$2.50,$10.00\n通义,￥0.0375,"1,200.5元"'],
    [
      'prices per thousand',
      'model,currency,Input (per 1K tokens),Output\ngpt-4o,USD,0.0025,0.01\n通义,CNY,3.75E-05,1.2005',
    ],
    ['a row of units', 'model,input,output\n,/1K,/1K\ngpt-4o,$0.0025,$0.01\n通义,¥0.0000375,¥1.2005'],
    ['a unit column', 'model,unit,input,output\ngpt-4o,USD/1M,2.5,10\n通义,元/千tokens,0.0000375,1.2005'],
    [
      'a Markdown table',
      '```\n| model | input | output |\n|---|--:|--:|\n| gpt-4o | $2.5 | $10 |\n| 通义 | ¥0.0375 | ¥1200.5 |\n```',
    ],
    ['a repeated row and header', CLEAN + CLEAN],
  ])('reads %s', (_name, file) => {
    expect(importFile(file).prices).toEqual(PRICES);
  });

  it('takes the currency and the unit from a title, and says what it assumed or left out', () => {
    const titled = importFile('单位：元/千tokens\n模型,输入,输出,备注\nqwen,0.002,0.006,新');
    expect(titled.prices.qwen).toEqual(chatRule('CNY', 2, 6));
    expect(titled.notes).toEqual(['The column "备注" was not read.', expect.stringContaining('per 1000 tokens')]);
    expect(importFile('model,input,output\na,1,2').notes).toEqual(['Prices that name no currency were read as USD.']);
    expect(importFile('model,input,output\na,1,2', { currency: 'CNY' }).prices.a.currency).toBe('CNY');
  });

  it('asks for what it cannot tell', () => {
    const commas = 'model;input;output\na;1,250;3';
    expect(importFile(commas).prices.a).toContain('input: "1,250" could be thousands or decimals');
    expect(importFile(commas, { decimal: 'comma' }).prices.a).toEqual(chatRule('USD', 1.25, 3));
    const western = Buffer.from('model,input,output\ncafés,1,2', 'latin1');
    expect(() => importFile(western)).toThrow('Line 2 is not UTF-8');
    expect(importFile(western, { encoding: 'windows-1252' }).rows[0].name).toBe('cafés');
  });
});

describe('refusals', () => {
  it.each([
    ['a,,2,5,10,', 'more cells than the header'],
    ['a,,-1,2', 'input: "-1" is negative'],
    ['a,,€1,2', 'currency other than USD or CNY'],
    ['a,,$1,¥2', 'mixes USD and CNY'],
    ['a,,1', 'output price is missing'],
    ['a,,1,2,0.5', 'price does not apply to the type Chat'],
    ['a,,1,2\na,,1,3', 'listed twice'],
    ['a,Chatty,1,2', 'type: "Chatty"'],
    ['a,,1e12,2', 'Must be at most'],
    ['__proto__,,1,2', 'printable characters'],
    [',,1,2', 'no model name'],
  ])('refuses the row %j alone, by its line', (row, cause) => {
    const { rows } = importFile(`Prices\nmodel,type,input,output,price\n\ngood,,1,2\n${row}`);
    expect(rows[0].status).toBe('added');
    expect(rows[1]).toMatchObject({ status: 'refused', problem: expect.stringContaining(cause) });
    expect(rows[1].line).toBe(4 + row.split('\n').length);
  });

  it.each([
    ['model,price per 1M tokens\na,1', 'belongs under input or output'],
    ['model,type,unit,price\na,ASR,per minute,1', 'does not fit'],
  ])('does not read %j in the wrong unit', (file, cause) => {
    expect(importFile(file).prices.a).toContain(cause);
  });

  it.each([
    ['', 'empty'],
    ['a,1,2', 'No header row'],
    ['model,input,prompt\na,1,2', 'two columns for input'],
    ['model,input (EUR),output\na,1,2', 'currency other than'],
    ['model,input,output\na,1,2\n"b,1,2', 'Line 3 has a quote'],
    ['PK\x03\x04', 'Save the sheet as CSV'],
  ])('refuses the file %j', (file, cause) => {
    expect(() => importFile(file)).toThrow(cause);
  });
});

it('makes tiers of rows, and tells other kinds by their columns', () => {
  const { quota } = importFile(
    'model,from_tokens,input,output,price\npro,"200,000",2.5,15\npro,,1.25,10\ntext-embedding-3,,0.02,0\nmj,,,,0.04',
  );
  expect([199_996, 200_000].map((input) => quota('pro', { input }))).toEqual([124_998, 250_000]);
  expect(quota('text-embedding-3', { input: 1_000_000 })).toBe(10_000);
  expect(quota('mj', {})).toBe(20_000);
});

it('warns of a price that looks to be in the wrong unit', () => {
  const { book } = importFile('model,input,output\nold,2.5,10');
  const { rows } = importFile('model,input,output\nold,0.0025,0.01\nnew,0.0000025,0.00001', { book });
  expect(rows.map(({ notes }) => notes)).toEqual([
    [expect.stringContaining('ten times')],
    [expect.stringContaining('unusual')],
  ]);
});
