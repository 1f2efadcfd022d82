import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { expect, seriousViolations, settled, signIn, test } from './support/test';

const unique = (name) => `${name}-${randomUUID().slice(0, 8)}`;
const click = (scope, name) => scope.getByRole('button', { name, exact: true }).click();

async function fill(scope, fields) {
  for (const [label, text] of Object.entries(fields)) await scope.getByLabel(label, { exact: true }).fill(text);
}

/** Reads a secret that is shown once, and closes its dialog. */
async function takeSecret(page) {
  const secret = await page.getByTestId('secret').innerText();
  await click(page, 'Done');
  await click(page, 'Close anyway');
  return secret;
}

test('an operator makes a user, credits them once despite a lost answer, and disables them', async ({ page }) => {
  const username = unique('studio');
  const dialog = page.getByRole('dialog');
  await signIn(page);
  await page.goto('/admin/users');
  await click(page, 'New user');
  await fill(dialog, { Username: 'admin', Password: 'long-enough', 'Opening balance': '10' });
  await click(dialog, 'Create user');
  await expect(dialog.getByText('The name admin is taken')).toBeVisible();
  await fill(dialog, { Username: username });
  await click(dialog, 'Create user');
  await expect(page.getByRole('heading', { name: username })).toBeVisible();

  await click(page, 'Adjust balance');
  await fill(dialog, { Amount: '2.5', Reason: 'Invoice 17' });
  await expect(dialog).toContainText('from $10.00 to $12.50');
  await page.route('**/ledger', (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await click(dialog, 'Add to balance');
  await expect(dialog.getByRole('alert')).toContainText('did not answer');
  await dialog.getByRole('button', { name: 'Add to balance' }).dblclick();
  await expect(page.getByRole('table', { name: 'Ledger' }).locator('tbody tr')).toHaveText([
    /Invoice 17.*\+\$2\.50\$12\.50$/,
    /Opening balance.*\+\$10\.00\$10\.00$/,
  ]);
  await settled(page);
  expect(await seriousViolations(page)).toEqual([]);

  await page.goto(`/admin/users?q=${username}`);
  await click(page, `Actions for ${username}`);
  await page.getByRole('menuitem', { name: 'Disable user' }).click();
  await click(dialog, 'Disable user');
  await expect(page.getByRole('row', { name: username })).toContainText('Disabled');
});

test('a customer makes a limited key, changes it and revokes it', async ({ page, api }) => {
  const dialog = page.getByRole('dialog');
  await signIn(page, await api.customer());
  await page.goto('/keys');
  await click(page, 'New key');
  await fill(dialog, { Name: 'Backend', Quota: '5', Budget: '1', 'Allowed addresses': '127.0.0' });
  await dialog.getByLabel('Allowed addresses').press('Enter');
  await click(dialog, 'Create key');
  await expect(dialog.getByText('127.0.0 is not an IP address or a CIDR range')).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);
  await click(dialog, 'Remove 127.0.0');
  await click(dialog, 'Create key');
  const token = await takeSecret(page);
  const subscription = () => api.request('GET', '/v1/dashboard/billing/subscription', { token });
  const row = page.getByRole('row', { name: 'Backend' });
  await expect(row).toContainText('$0.00 of $1.00 this month');
  expect((await subscription()).body.hard_limit_usd).toBe(5);

  await click(row, 'Backend');
  await fill(dialog, { Quota: '' });
  await click(dialog, 'Save');
  await expect(row).toContainText('No limit');

  await click(row, 'Actions for Backend');
  await page.getByRole('menuitem', { name: 'Revoke' }).click();
  await click(dialog, 'Revoke key');
  await expect(page.getByText('Key revoked')).toBeVisible();
  expect((await subscription()).status).toBe(401);
});

test('a stranger signs up and redeems a code from an operator’s file', async ({ page, api }) => {
  const [name, username] = [unique('Fair'), unique('visitor')];
  await signIn(page);
  await page.goto('/admin/redemptions');
  await click(page, 'New batch');
  await fill(page.getByRole('dialog'), { Name: name, 'Value of each code': '20', 'Number of codes': '3' });
  await click(page, 'Create codes');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('link', { name: 'Download' }).click(),
  ]);
  const codes = (await readFile(await download.path(), 'utf8')).trim().split('\n');
  expect(codes).toHaveLength(3);

  await page.goto('/sign-up');
  await expect(page).toHaveURL('/sign-in');
  await api.admin('PATCH', '/options', { signUpEnabled: true });
  try {
    await page.goto('/sign-up');
    await fill(page, { Username: username, Password: 'long-enough' });
    await click(page, 'Create account');
    await expect(page).toHaveURL('/home');
  } finally {
    await api.admin('PATCH', '/options', { signUpEnabled: false });
  }

  await page.goto('/account');
  await fill(page, { 'Redemption code': codes[1] });
  await click(page, 'Redeem');
  await expect(page.getByRole('row', { name: 'Redeemed code' })).toContainText('+$20.00');
  await fill(page, { 'Redemption code': codes[1] });
  await click(page, 'Redeem');
  await expect(page.getByText('This code has already been redeemed.')).toBeVisible();

  await signIn(page);
  await page.goto(`/admin/redemptions?q=${codes[1].slice(-5)}`);
  await click(page, name);
  await expect(page.getByRole('table', { name: 'Codes' }).locator('tbody tr')).toContainText([username]);
});

test('a customer stays signed in after a new password, and gets their token and signing secret', async ({
  page,
  api,
}) => {
  const user = await api.customer();
  await signIn(page, user);
  await page.goto('/account?tab=security');
  await fill(page, {
    'Current password': user.password,
    'New password': 'a-new-password',
    'Repeat it': 'a-new-password',
  });
  await click(page, 'Change password');
  await expect(page.getByText('Password changed')).toBeVisible();

  await click(page, 'Create token');
  const token = await takeSecret(page);
  const { secret } = (await api.request('GET', '/api/user/callback-secret', { token })).body.data;
  await click(page, 'Reveal');
  await expect(page.getByText(secret)).toBeVisible();
  expect(await seriousViolations(page)).toEqual([]);
});
