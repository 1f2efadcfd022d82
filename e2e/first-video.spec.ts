import { randomUUID } from 'node:crypto';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { expect, test } from './support/test';
import { expectPlaying } from './support/video';

test('a new operator signs in, adds a channel, makes a key, and finds a video playing with its receipt', async ({
  page,
  api,
  vendor,
}) => {
  const timing = { renderMs: Number.POSITIVE_INFINITY };
  const kling = await vendor(klingVendor(timing));
  // No channel serves this group yet, as on a new install.
  const name = `studio-${randomUUID().slice(0, 8)}`;
  const password = 'a-long-password';
  const { id } = await api.admin('POST', '/users', { username: name, password, group: name, role: 10, quota: 500_000 });
  const goTo = (link) => page.getByRole('navigation').getByRole('link', { name: link, exact: true }).click();
  const dialog = page.getByRole('dialog');

  await page.goto('/');
  await page.getByLabel('Username').fill(name);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();

  await goTo('Channels');
  await page.getByRole('button', { name: 'Add channel' }).click();
  await dialog.getByLabel('Vendor', { exact: true }).selectOption({ label: 'Kling' });
  await dialog.getByLabel('Name', { exact: true }).fill(name);
  await dialog.getByLabel('Base URL').fill(kling.url);
  await dialog.getByLabel('Vendor keys').fill(sandboxKlingKey());
  await dialog.getByRole('button', { name: 'Remove default' }).click();
  await dialog.getByLabel('Groups').fill(name);
  await dialog.getByLabel('Groups').press('Enter');
  await dialog.getByRole('button', { name: 'Add channel' }).click();
  await page.getByRole('dialog', { name }).getByRole('button', { name: 'Close' }).click();

  await goTo('My keys');
  await page.getByRole('button', { name: 'New key' }).first().click();
  await dialog.getByLabel('Name', { exact: true }).fill('First key');
  await dialog.getByRole('button', { name: 'Create key' }).click();
  const key = await page.getByTestId('secret').textContent();
  const copy = dialog.getByRole('button', { name: 'Copy', exact: true }).filter({ hasText: 'Copy' });
  await copy.click();
  await expect(copy.locator('.lucide-check')).toBeVisible();
  await dialog.getByRole('button', { name: 'Done' }).click();

  const prompt = `A kite over the sea, for ${name}`;
  const body = { model_name: 'kling-v1-6', mode: 'pro', duration: '10', prompt };
  expect((await api.request('POST', '/kling/v1/videos/text2video', { token: key, body })).status).toBe(200);

  await goTo('Video tasks');
  const row = page.getByRole('row').filter({ hasText: prompt });
  await expect(row).toContainText(/Queued|Running/);
  timing.renderMs = 0;
  await expect(row).toContainText('Succeeded');
  await row.getByRole('button', { name: prompt }).click();
  await expectPlaying(dialog);
  await expect(dialog.getByTestId('receipt')).toContainText('10 seconds × $0.056 / second × 0.098/0.056 (mode pro)');
  await expect(dialog.getByTestId('receipt')).toContainText('$0.98 is 490,000 quota');
  expect(await api.admin('GET', `/users/${id}`)).toMatchObject({ quota: 10_000, usedQuota: 490_000 });
});
