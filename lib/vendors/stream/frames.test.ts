import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonArrayFramer, SseFramer } from './frames';

function expectSameAtAnySplit(Framer, text, expected) {
  const property = fc.property(fc.array(fc.nat(text.length), { maxLength: 60 }), (cuts) => {
    const framer = new Framer();
    const bounds = [0, ...cuts.sort((a, b) => a - b), text.length];
    const frames = [
      ...bounds.slice(1).flatMap((end, index) => framer.push(text.slice(bounds[index], end))),
      framer.rest(),
    ];
    expect(frames.map(({ raw }) => raw).join('')).toBe(text);
    expect(frames.flatMap(({ data }) => (data ? [JSON.parse(data)] : []))).toEqual(expected);
  });
  fc.assert(property, { seed: 6 });
}

test('server-sent events keep their text and their data at any split', () => {
  const text = '\ufeffdata: 1\n\n: wait\n\n\nevent: x\r\ndata:"😀"\r\n\r\ndata: [2,\ndata: 3]\r\r{\n "error": 4\n}\n';
  expectSameAtAnySplit(SseFramer, text, [1, '😀', [2, 3], { error: 4 }]);
});

test('so do the objects of a JSON array', () => {
  const objects = [{ text: '}"{\\' }, { nested: { list: [{}] } }];
  expectSameAtAnySplit(JsonArrayFramer, JSON.stringify(objects, null, 2), objects);
});
