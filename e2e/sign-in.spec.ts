import { PAGES } from '@/components/shell/navigation';
import { ADMIN, expect, signIn, test } from './support/test';

test('signing in leads to the page that was asked for, and signing out ends the session', async ({ page }) => {
  await page.goto('/admin/logs?outcome=failed');
  await page.getByLabel('Username').fill(ADMIN.username);
  await page.getByLabel('Password').fill('not-the-password');
  await page.getByRole('button', { name: 'Sign in' }).click();
  await expect(page.getByText('Wrong username or password.')).toBeVisible();
  await page.getByLabel('Password').fill(ADMIN.password);
  await page.keyboard.press('Enter');
  await expect(page).toHaveURL('/admin/logs?outcome=failed');

  await page.getByRole('button', { name: 'Account menu for admin' }).click();
  await page.getByRole('menuitemradio', { name: '简体中文' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('请求日志');
  await page.getByRole('button', { name: /admin.*菜单/ }).click();
  await page.getByRole('menuitem', { name: '退出登录' }).click();
  await expect(page).toHaveURL('/sign-in');
  expect((await page.request.get('/api/admin/channels')).status()).toBe(401);
});

test('a customer has only their own pages, and is signed out once disabled', async ({ page, api }) => {
  const user = await api.customer();
  await signIn(page, user);
  for (const { href } of PAGES.filter(({ section }) => section !== 'personal')) {
    const reply = await page.request.get(href, { maxRedirects: 0 });
    expect(reply.headers().location, href).toMatch(/\/home$/);
  }
  await page.goto('/logs');
  await expect(page.getByText('No requests yet')).toBeVisible();
  await expect(page.locator('a[href^="/admin"]')).toHaveCount(0);

  await api.admin('PATCH', `/users/${user.id}`, { status: 2 });
  await page.getByRole('button', { name: 'Refresh' }).click();
  await expect(page).toHaveURL(/\/sign-in/);
});

test('a page allows only the scripts that carry its own nonce, and cannot be framed', async ({ request }) => {
  const nonces = [];
  for (const reply of [await request.get('/sign-in'), await request.get('/sign-in')]) {
    const policy = reply.headers()['content-security-policy'];
    const [, nonce] = /script-src 'self' 'nonce-([^']+)' 'strict-dynamic'/.exec(policy);
    const scripts = (await reply.text()).match(/<script[^>]*>/g);
    expect(scripts.filter((script) => !script.includes(`nonce="${nonce}"`))).toEqual([]);
    expect(policy).toContain("frame-ancestors 'none'");
    nonces.push(nonce);
  }
  expect(nonces[0]).not.toBe(nonces[1]);
});
