import { readFileSync } from 'node:fs';
import { expect, seriousViolations, signIn, test } from './support/test';

async function call(user, model) {
  const reply = await user.post('/v1/chat/completions', { model, messages: [{ role: 'user', content: 'Hello' }] });
  return reply.headers.get('x-request-id');
}

test('the log filters in the address, explains a charge, and exports what it shows', async ({ page, api }) => {
  const user = await api.customer();
  const paidId = await call(user, 'gpt-4o');
  const { usedQuota } = await user.balance();
  const refusedId = await call(user, 'no-such-model');
  await signIn(page);
  await page.goto('/admin/logs');
  await page.getByRole('button', { name: 'Next', exact: true }).click();
  await expect(page.getByText('Page 2')).toBeVisible();
  await page.getByRole('button', { name: 'User', exact: true }).click();
  await page.keyboard.type(user.username);
  await page.getByRole('option', { name: user.username }).click();
  await expect(page).toHaveURL(`/admin/logs?userId=${user.id}`);
  await expect(page.locator('tbody tr')).toContainText([/no-such-model.*Refused/, /gpt-4o.*Succeeded/]);

  await page.getByRole('button', { name: 'no-such-model' }).click();
  const drawer = page.getByRole('dialog');
  await expect(drawer).toContainText('Nothing was charged');
  await page.keyboard.press('ArrowDown');
  await expect(drawer).toContainText(paidId);
  await expect(drawer.locator('section', { hasText: 'Receipt' })).toContainText(`${usedQuota} quota`);
  await expect(drawer.locator('section', { hasText: 'Attempts' })).toContainText('(sandbox)');
  expect(await seriousViolations(page)).toEqual([]);
  await page.keyboard.press('Escape');
  await expect(page.getByRole('button', { name: 'gpt-4o' })).toBeFocused();

  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Export CSV' }).click();
  expect(readFileSync(await (await download).path(), 'utf8').match(/req_\w+/g)).toEqual([refusedId, paidId]);
});

test('the command palette jumps to a page, a user, a request and a task', async ({ page, api }) => {
  const user = await api.customer();
  const requestId = await call(user, 'gpt-4o');
  const [task] = (await api.admin('GET', '/tasks?limit=1')).items;
  await signIn(page);
  await page.goto('/admin/settings');
  await expect(page.getByLabel('Keep the request log for')).toBeVisible();
  for (const [text, address] of [
    ['Audit log', '/admin/audit'],
    [user.username, `/admin/users/${user.id}`],
    [requestId, `/admin/logs?open=${requestId}`],
    [task.id, `/admin/tasks?open=${task.id}`],
  ]) {
    await page.keyboard.press('Control+k');
    await page.getByPlaceholder('Type a page or a name').fill(text);
    await expect(page.getByRole('option', { selected: true })).toContainText(text);
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(address);
  }
});

test('a changed setting applies at once and shows in the audit log', async ({ page, api }) => {
  await signIn(page);
  await page.goto('/admin/settings');
  try {
    await page.getByRole('radio', { name: 'Chinese yuan' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    await page.getByRole('link', { name: 'Request log' }).click();
    await expect(page.locator('tbody tr').first()).toContainText('¥');
    await page.getByRole('link', { name: 'Audit log' }).click();
    await expect(page.locator('tbody tr').first()).toContainText(/Setting changed.*displayCurrency.*USD → CNY.*admin/);
  } finally {
    await api.admin('PATCH', '/options', { displayCurrency: 'USD' });
  }
});
