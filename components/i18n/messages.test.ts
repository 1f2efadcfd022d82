import { readdirSync } from 'node:fs';
import { createTranslator } from 'next-intl';
import { describe, expect, test } from 'vitest';
import * as english from '@/messages/en';
import phrases from '@/messages/phrases.zh-CN.json';
import * as chinese from '@/messages/zh-CN';
import { chooseLocale } from './locales';
import { toChinese } from './phrases';

const flatten = (messages, prefix = '') =>
  Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[prefix + key, value]] : flatten(value, `${prefix}${key}.`),
  );

/** Arguments and tags. A brace after a plural's or select's case opens text, not an argument. */
function placeholders(message) {
  const withoutCases = message.replace(/((?:plural|select|selectordinal),|\})\s*(=\d+|\w+)\s*\{(?=.*\}\s*\})/g, '$1 ');
  return [...new Set(withoutCases.match(/(?<!')\{\s*\w+(?=\s*[,}])|<\w+>/g))].sort();
}

describe('the two languages', () => {
  const [en, zh] = [english, chinese].map((messages) => Object.fromEntries(flatten(messages)));

  test('have the same keys', () => {
    expect(Object.keys(zh).sort()).toEqual(Object.keys(en).sort());
  });

  test('have the same placeholders', () => {
    expect(placeholders('{n, plural, one {day} other {# days}} for <b>{name}</b>')).toEqual(['<b>', '{n', '{name']);
    const differing = Object.keys(en).filter((key) => `${placeholders(en[key])}` !== `${placeholders(zh[key] ?? '')}`);
    expect(differing).toEqual([]);
  });

  test.each([
    ['en', english],
    ['zh-CN', chinese],
  ])('%s lists every file, and every message in it is well formed', (locale, messages) => {
    const files = readdirSync(`messages/${locale}`).filter((file) => file.endsWith('.json'));
    expect(Object.keys(messages)).toHaveLength(files.length);

    const errors = [];
    const t = createTranslator({
      locale,
      messages: { ...messages },
      timeZone: 'UTC',
      onError: (error) => errors.push(error.message),
    });
    for (const [key, message] of flatten(messages)) {
      const values = [...message.matchAll(/([{<])\s*(\w+)/g)].map(([, mark, name]) => [
        name,
        mark === '<' ? String : 1,
      ]);
      t.markup(key, Object.fromEntries(values));
    }
    expect(errors).toEqual([]);
  });
});

test('a sentence from the server is translated with its values, and an unknown one is kept', () => {
  expect(toChinese('This needs the root role.')).toBe('此操作需要 root 角色。');
  expect(toChinese('Something new (with $1).')).toBe('Something new (with $1).');
});

test.each([
  [
    'duration: Must be a whole number from 3 to 15; model: Name a model',
    'duration: 必须是 3 到 15 之间的整数; model: 请指定模型',
  ],
  ['The receiver answered 500 (attempt 6, the last)', '接收方返回了 500（第 6 次尝试，不再重试）'],
  ['The vendor call failed: no answer in 30 ms', '调用供应商失败：30 毫秒内没有响应'],
  ['Their words: one; two', 'Their words: one; two'],
])('the sentences inside "%s" are translated', (sentence, translation) => {
  expect(toChinese(sentence)).toBe(translation);
});

test('no phrase is hidden by an earlier one', () => {
  const hidden = Object.entries(phrases).filter(
    ([sentence, translation]) => toChinese(sentence.replaceAll('{}', '7')) !== translation.replace(/\$\d/g, '7'),
  );
  expect(hidden).toEqual([]);
});

test('every phrase uses only the values that its sentence has', () => {
  const wrong = Object.entries(phrases).filter(([sentence, translation]) =>
    [...translation.matchAll(/\$(\d)/g)].some(([, number]) => Number(number) >= sentence.split('{}').length),
  );
  expect(wrong).toEqual([]);
});

test.each([
  ['zh-CN', 'en-US', 'zh-CN'],
  ['en', 'zh-CN', 'en'],
  ['klingon', 'zh-TW,zh;q=0.9,en;q=0.8', 'zh-CN'],
  [undefined, 'fr-FR,fr;q=0.9,en;q=0.8,zh;q=0.7', 'en'],
  [undefined, null, 'en'],
])('cookie %s and Accept-Language %s give %s', (cookie, header, locale) => {
  expect(chooseLocale(cookie, header)).toBe(locale);
});
