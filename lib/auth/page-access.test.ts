import { expect, test } from 'vitest';
import { mayOpenPage, pageAfterSignIn } from '@/lib/auth/page-access';
import { ROLE } from '@/lib/auth/roles';

test.each(['/admin', '/admin/users/1', '/%61dmin', '//admin', '/homepage', '/a-page-added-later'])(
  '%s is for operators alone',
  (path) => {
    expect([mayOpenPage(ROLE.user, path), mayOpenPage(ROLE.admin, path)]).toEqual([false, true]);
  },
);

test('a customer opens their own pages', () => {
  expect(['/home', '/lineage/task_1'].map((path) => mayOpenPage(ROLE.user, path))).toEqual([true, true]);
});

test.each([
  ['/admin/logs?model=a%20b', '/admin/logs?model=a%20b'],
  ['//example.test', '/'],
  ['/\\example.test', '/'],
  ['/\t/example.test', '/'],
  ['https://example.test', '/'],
  ['javascript:alert(1)', '/'],
  [['/home'], '/'],
])('sign-in asked for %j goes to %s', (asked, page) => {
  expect(pageAfterSignIn(asked)).toBe(page);
});
