import { expect, test } from 'vitest';
import { ADMIN_PASSWORD } from '../support/api-client';
import { refusal, SECRET_KEY, succeed } from '../support/backups';
import { createDatabase, query } from '../support/database';
import { runCommand, spawnCommand, startProduct } from '../support/product';

const environment = { DATABASE_URL: await createDatabase(), SECRET_KEY };
const product = await startProduct(environment);

test('check names a balance that does not follow from the ledger, and exits with 1', async () => {
  const { id } = await product.customer({ quota: 1000 });
  const add = (quota) =>
    query(environment.DATABASE_URL, 'UPDATE users SET quota = quota + $1 WHERE id = $2', [quota, id]);
  await add(1);
  const { code, stdout } = await runCommand(['check'], environment);
  await add(-1);
  expect(code).toBe(1);
  expect(stdout).toContain(`User ${id} has quota 1001`);
  expect((await succeed(['check'], environment)).stdout).toContain('The ledger is consistent');
});

test('reset-password lets a locked-out admin in, and ends the old password and sessions', async () => {
  const signIn = (password) => product.signIn({ username: 'admin', password });
  const session = await signIn(ADMIN_PASSWORD);
  expect((await session.send('GET', '/api/user/profile')).status).toBe(200);
  for (let guess = 0; guess < 10; guess++) await signIn('a-wrong-guess');
  expect((await signIn(ADMIN_PASSWORD)).refusal).toBe('rate_limited');

  const { stdout } = await succeed(['reset-password'], environment);
  expect((await session.send('GET', '/api/user/profile')).status).toBe(401);
  expect((await signIn(ADMIN_PASSWORD)).refusal).toBe('unauthenticated');
  expect((await signIn(/New password of admin: (\S+)/.exec(stdout)[1])).refusal).toBeNull();
});

test('reset-password takes a password from standard input, and refuses a short one or an unknown user', async () => {
  const { username } = await product.customer();
  const reset = (input) => {
    const { child, ended } = spawnCommand(['reset-password', username, '--stdin'], environment);
    child.stdin.end(input);
    return ended;
  };
  expect(await reset('short\n')).toMatchObject({ code: 1, stderr: expect.stringContaining('8 characters') });
  expect(await reset('my own 口令 \r\n')).toMatchObject({ code: 0 });
  expect((await product.signIn({ username, password: 'my own 口令 ' })).refusal).toBeNull();
  expect(await refusal(['reset-password', 'nobody'], environment)).toBe('There is no user named "nobody".');
});

test('a cookie does not open the account of a later user with the same id, as after a restore', async () => {
  const user = await product.customer();
  const session = await product.signIn(user);
  expect((await session.send('GET', '/api/user/profile')).status).toBe(200);
  await query(environment.DATABASE_URL, "UPDATE users SET created_at = now() + '1 hour' WHERE id = $1", [user.id]);
  expect((await session.send('GET', '/api/user/profile')).status).toBe(401);
});
