import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeForm, parseForm, singleFields } from './multipart';

const TYPE = 'multipart/form-data; boundary=b';
const part = (name, value, more = '') =>
  `--b\r\nContent-Disposition: form-data; name="${name}"${more}\r\n\r\n${value}\r\n`;
const parse = (text, type = TYPE) => parseForm(Buffer.from(text), type);
const rewritten = (form) => {
  const { body, contentType } = encodeForm(form);
  return parseForm(body, contentType);
};

test('a form that is written and read again has the same fields and bytes', async () => {
  const value = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constant(`\r\n${part('n', 9)}`));
  const fields = fc.array(fc.tuple(fc.stringMatching(/^[a-z_]{1,8}$/), value), { maxLength: 4 });
  const property = fc.asyncProperty(fields, fc.uint8Array(), async (fields, bytes) => {
    const files = [{ name: 'file', filename: '风筝.png', contentType: 'image/png', bytes: Buffer.from(bytes) }];
    expect(await rewritten({ fields, files })).toEqual({ fields, files });
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test('no name or type can add a line to a part’s headers', () => {
  const odd = 'a"\n\r\nContent-Disposition: form-data; name="n';
  const { body } = encodeForm({
    fields: [[odd, '9']],
    files: [{ name: odd, filename: odd, contentType: odd, bytes: Buffer.of() }],
  });
  expect(body.toString().match(/^Content-Disposition/gm)).toHaveLength(2);
});

test.each([
  ['no boundary', part('a', 1), 'multipart/form-data'],
  ['no end', part('a', 1)],
  ['a cut file', part('a', 1, '; filename="a.png"')],
  ['101 parts', `${part('a', 1).repeat(101)}--b--`],
])('a form with %s is refused', async (_name, text, type) => {
  await expect(parse(text, type)).rejects.toMatchObject({ status: 400 });
});

test('only a list may repeat its name', async () => {
  expect(singleFields(await parse(`${part('a[]', 1).repeat(2)}${part('n', 1)}--b--`))).toEqual({ n: '1' });
  const twice = await parse(`${part('n', 1)}${part('n', 9)}--b--`);
  expect(() => singleFields(twice)).toThrow('"n" twice');
});
