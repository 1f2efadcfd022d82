import { describe, expect, test, vi } from 'vitest';
import { lockRolesForChange } from '@/lib/accounts/authority';
import { db } from '@/lib/db/client';
import { allPages, auditOf, signedInUser, statusCounts } from '../../support/accounts';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';

const gateway = await startGateway();
const asRoot = (method, path, body) => gateway.request(method, `/api/admin${path}`, { token: ADMIN_TOKEN, body });
const names = (users) => users.map((user) => user.username);
const addUsers = (rows) => db().user.createManyAndReturn({ data: rows.map((row) => ({ passwordHash: '', ...row })) });

describe('the list', () => {
  test('finds any part of a name or email, takes wildcards as text, and puts an exact match first', async () => {
    const [ann] = await addUsers([
      { username: 'ann' },
      { username: 'joANNa' },
      { username: 'a_n', displayName: '张三' },
      { username: 'mail', email: 'anne@example.com' },
    ]);
    const search = async (q) => names(await allPages(gateway, `/users?limit=2&q=${encodeURIComponent(q)}`));
    expect(await search('ann')).toEqual(['ann', 'mail', 'joANNa']);
    expect(await search('a_n')).toEqual(['a_n']);
    expect(await search('张')).toEqual(['a_n']);
    expect(await search('%')).toEqual([]);
    expect(await search('9'.repeat(30))).toEqual([]);
    expect(await search(`#${ann.id}`)).toEqual(['ann']);
  });

  test('pages through every sort without a gap or a repeat, ties included', async () => {
    const users = await addUsers(['c', 'a:1', 'e', 'b', 'd'].map((name) => ({ username: name, group: 'sorted' })));
    for (const [index, quota] of [7, 9, 7, 7].entries()) {
      const change = { kind: 'credit', quota, reason: 'test', idempotencyKey: 'first' };
      await gateway.admin('POST', `/users/${users[index].id}/ledger`, change);
    }
    const sorted = async (query) => names(await allPages(gateway, `/users?group=sorted&limit=1&${query}`)).join(' ');
    expect(await sorted('')).toBe('d b e a:1 c');
    expect(await sorted('sort=username&order=asc')).toBe('a:1 b c d e');
    expect(await sorted('sort=quota')).toBe('a:1 b e c d');
    expect(await sorted('sort=quota&order=asc')).toBe('d c e b a:1');
    expect((await asRoot('GET', '/users?sort=quota&cursor=1:abc')).status).toBe(400);
  });

  test('shows no secret', async () => {
    for (const path of ['/users', '/users/1']) expect((await asRoot('GET', path)).text).not.toMatch(/Hash|scrypt/);
  });
});

test('a new user has their opening balance, and an audit row without the password', async () => {
  const { id, username } = await gateway.customer({ quota: 900, group: '' });
  expect(await gateway.admin('GET', `/users/${id}`)).toMatchObject({ quota: 900, group: 'default', role: 1 });
  expect(await auditOf(gateway, 'user', id)).toEqual([
    { action: 'user.create', actorName: 'admin', detail: { username, group: '', quota: 900 } },
  ]);
});

test('a taken name, in any case, and a bad field are refused by name', async () => {
  const create = (fields) => asRoot('POST', '/users', { username: 'new', password: 'long-enough', ...fields });
  expect(await create({ username: 'Admin' })).toMatchObject({ status: 409, body: { issues: [{ path: 'username' }] } });
  for (const field of [
    { username: 'ad\u200bmin' },
    { password: 'short' },
    { quota: -1 },
    { role: 5 },
    { email: 'x' },
  ]) {
    expect(await create(field)).toMatchObject({ status: 400, body: { issues: [{ path: Object.keys(field)[0] }] } });
  }
  expect((await asRoot('PATCH', '/users/1', { quota: 5 })).status).toBe(400);
  expect((await asRoot('PATCH', '/users/999999', { group: 'vip' })).status).toBe(404);
});

test('disabling stops sessions, token and keys at once; enabling revives all but the sessions', async () => {
  const user = await signedInUser(gateway);
  const { token } = (await user.send('POST', '/api/user/access-token')).body.data;
  const statuses = async () => [
    (await user.send('GET', '/api/user/profile')).status,
    (await gateway.request('GET', '/api/user/profile', { token })).status,
    (await user.get('/v1/models')).status,
  ];
  expect(await statuses()).toEqual([200, 200, 200]);
  await gateway.admin('PATCH', `/users/${user.id}`, { status: 2, group: 'default' });
  expect(await statuses()).toEqual([401, 401, 403]);
  await gateway.admin('PATCH', `/users/${user.id}`, { status: 1 });
  expect(await statuses()).toEqual([401, 200, 200]);

  await gateway.admin('PUT', `/users/${user.id}/password`, { password: 'a-new-password' });
  expect(await statuses()).toEqual([401, 401, 200]);
  expect((await gateway.signIn(user)).refusal).toBe('unauthenticated');
  expect((await gateway.signIn({ ...user, password: 'a-new-password' })).refusal).toBeNull();

  expect(await auditOf(gateway, 'user', user.id)).toEqual([
    { action: 'user.issueToken', actorName: user.username, detail: null },
    { action: 'user.update', actorName: 'admin', detail: { status: { from: 1, to: 2 } } },
    { action: 'user.update', actorName: 'admin', detail: { status: { from: 2, to: 1 } } },
    { action: 'user.resetPassword', actorName: 'admin', detail: null },
  ]);
});

describe('roles', () => {
  test('nobody gives a role as high as their own', async () => {
    const [admin, user] = await Promise.all([signedInUser(gateway, { role: 10 }), signedInUser(gateway)]);
    const refused = await Promise.all([
      admin.send('PATCH', `/api/admin/users/${user.id}`, { role: 10 }),
      admin.send('PATCH', `/api/admin/users/${admin.id}`, { role: 100 }),
      admin.send('POST', '/api/admin/users', { username: 'peer', password: 'long-enough', role: 10 }),
      asRoot('PATCH', `/users/${user.id}`, { role: 100 }),
    ]);
    expect(statusCounts(refused)).toEqual({ 403: 4 });
    expect(await gateway.admin('PATCH', `/users/${user.id}`, { role: 10 })).toMatchObject({ role: 10 });
  });

  test('an admin can do nothing to a root or a root’s keys', async () => {
    const admin = await signedInUser(gateway, { role: 10 });
    const key = await gateway.admin('POST', '/users/1/keys', { name: 'root’s' });
    const attempts = [
      ['PATCH', '/users/1', { group: 'vip' }],
      ['PUT', '/users/1/password', { password: 'taken-over' }],
      ['POST', '/users/1/ledger', { kind: 'credit', quota: 1, reason: 'test', idempotencyKey: 'a' }],
      ['POST', '/users/1/keys', { name: 'mine' }],
      ['PATCH', `/keys/${key.id}`, { quota: 0 }],
      ['DELETE', `/keys/${key.id}`],
    ];
    const replies = await Promise.all(
      attempts.map(([method, path, body]) => admin.send(method, `/api/admin${path}`, body)),
    );
    expect(statusCounts(replies)).toEqual({ 403: 6 });
    expect((await gateway.admin('GET', `/audit-logs?actorId=${admin.id}`)).items).toEqual([]);
  });

  test('the last root stays', async () => {
    for (const change of [{ status: 2 }, { role: 10 }]) {
      expect(await asRoot('PATCH', '/users/1', change)).toMatchObject({ status: 409, body: { code: 'conflict' } });
    }
    expect(await gateway.admin('GET', '/users/1')).toMatchObject({ role: 100, status: 1 });
  });

  /** Lets the requests go only once all of them have passed the check of their session. */
  async function race(start) {
    let replies;
    await db().$transaction(async (tx) => {
      await lockRolesForChange(tx);
      replies = start();
      const waiting = () => db().$queryRaw`
        SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
      await vi.waitFor(async () => expect(await waiting()).toHaveLength(replies.length), { timeout: 20_000 });
    });
    return statusCounts(await Promise.all(replies));
  }

  test.each([
    ['disable each other', { status: 2 }, 1, 403],
    ['demote each other', { role: 10 }, 1, 403],
    ['step down', { role: 1 }, 0, 409],
  ])('when the last two roots %s at once, one remains', async (_, change, offset, refusal) => {
    const roots = await Promise.all([1, 2].map(() => signedInUser(gateway, { role: 100 })));
    await db().user.update({ where: { id: 1 }, data: { role: 10 } });
    try {
      const patch = (root, index) => root.send('PATCH', `/api/admin/users/${roots[(index + offset) % 2].id}`, change);
      expect(await race(() => roots.map(patch))).toEqual({ 200: 1, [refusal]: 1 });
      expect(await db().user.count({ where: { role: 100, status: 1 } })).toBe(1);
    } finally {
      await db().user.updateMany({ where: { role: 100 }, data: { role: 1 } });
      await db().user.update({ where: { id: 1 }, data: { role: 100 } });
    }
  });
});
