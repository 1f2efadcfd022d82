import { expect, test } from 'vitest';
import { periodOf, spanBefore } from './calendar';

const bounds = (timeZone, from, to, interval) => {
  const { startsMs, toMs } = periodOf({ timeZone, from: new Date(from), to: new Date(to), interval });
  return [...startsMs, toMs].map((ms) => new Date(ms).toISOString().slice(5, 16));
};

test.each([
  ['Asia/Kolkata', '2026-03-01T00:00Z', '2026-03-01T19:00Z', ['02-28T18:30', '03-01T18:30', '03-02T18:30']],
  ['Asia/Katmandu', '2026-03-01T18:15Z', '2026-03-02T18:15Z', ['03-01T18:15', '03-02T18:15']],
  ['America/New_York', '2026-03-08T12:00Z', '2026-03-08T13:00Z', ['03-08T05:00', '03-09T04:00']],
  ['America/New_York', '2026-11-02T04:59Z', '2026-11-02T05:00Z', ['11-01T04:00', '11-02T05:00']],
  ['Australia/Lord_Howe', '2026-10-04T00:00Z', '2026-10-04T01:00Z', ['10-03T13:30', '10-04T13:00']],
])('a range in %s from %s widens to whole local days', (timeZone, from, to, expected) => {
  expect(bounds(timeZone, from, to, 'day')).toEqual(expected);
});

test('the hour that repeats when clocks go back is two hours', () => {
  const hours = bounds('America/New_York', '2026-11-01T05:10Z', '2026-11-01T06:10Z');
  expect(hours).toEqual(['11-01T05:00', '11-01T06:00', '11-01T07:00']);
});

test('with no range, a report covers 30 days', () => {
  expect(periodOf({ timeZone: 'Asia/Shanghai' }).startsMs).toHaveLength(30);
});

test('a day that is half over is compared with half of the day before', () => {
  const today = { fromMs: Date.parse('2026-03-02T00:00Z'), toMs: Date.parse('2026-03-03T00:00Z') };
  expect(spanBefore(today, Date.parse('2026-03-02T12:00Z'))).toEqual({
    fromMs: Date.parse('2026-03-01T00:00Z'),
    toMs: Date.parse('2026-03-01T12:00Z'),
  });
});
