import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { expect, seriousViolations, signIn, test } from './support/test';

test('an operator adds a channel, tests its keys, edits it and removes it', async ({ page, api, vendor }) => {
  const { url } = await vendor(openAiSandbox());
  await signIn(page);
  await page.goto('/admin/channels');
  await expect(page.getByRole('row', { name: /Kling \(sandbox\)/ })).toBeVisible();
  await page.getByRole('button', { name: 'Add channel' }).click();
  const form = page.getByRole('dialog', { name: /^(Add channel|Edit)/ });
  await form.getByLabel('Vendor', { exact: true }).selectOption('Azure OpenAI');
  await form.getByRole('button', { name: 'Add channel' }).click();
  await expect(form.getByLabel('Base URL')).toHaveAccessibleDescription('Required');

  await form.getByLabel('Name').fill('Second source');
  await form.getByLabel('Base URL').fill(url);
  await form.getByLabel('API version').fill('2025-04-01');
  await form.getByLabel('Vendor keys').fill('good-vendor-secret-number-1111\nrevoked-vendor-secret-number-2222\n');
  await form.getByRole('button', { name: 'Fetch from vendor' }).click();
  await form.getByRole('button', { name: '+ tts-1' }).click();
  await form.getByRole('button', { name: 'Add mapping' }).click();
  await form.getByLabel('Client’s name').fill('tts-1');
  await form.getByLabel('Deployment').fill('voice');
  expect(await seriousViolations(page)).toEqual([]);
  await form.getByRole('button', { name: 'Add channel' }).click();

  const drawer = page.getByRole('dialog', { name: /^Second source/ });
  const keys = drawer.getByRole('listitem');
  await expect(drawer).toContainText('tts-1 → voice');
  await drawer.getByRole('button', { name: 'Test' }).click();
  await expect(keys).toContainText([/1111.*Passed in/, /2222.*Incorrect API key/]);
  expect(await page.content()).not.toContain('vendor-secret');
  expect(await seriousViolations(page)).toEqual([]);

  async function onSecondKey(action) {
    await drawer.getByRole('button', { name: /Actions for .*2222/ }).click();
    await page.getByRole('menuitem', { name: action }).click();
  }
  await onSecondKey('Disable');
  await page.getByLabel('Reason').fill('Account closed');
  await page.keyboard.press('Enter');
  await onSecondKey('Move up');
  await expect(keys).toContainText([/2222.*Disabled.*Account closed/, /1111.*Enabled/]);

  await drawer.getByRole('button', { name: 'Edit' }).click();
  await form.getByLabel('Cost ratio').fill('0.65');
  await form.getByRole('button', { name: 'Save' }).click();
  await expect(drawer).toContainText('0.65');
  expect(await api.admin('GET', `/channels/${new URL(page.url()).searchParams.get('open')}`)).toMatchObject({
    config: { apiVersion: '2025-04-01' },
    modelMapping: { 'tts-1': 'voice' },
    keys: [{ status: 2 }, { status: 1 }],
  });

  await drawer.getByRole('button', { name: 'Remove' }).click();
  await page.getByRole('dialog', { name: 'Remove Second source?' }).getByRole('button', { name: 'Remove' }).click();
  await expect(page.getByRole('row', { name: /Kling \(sandbox\)/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /Second source/ })).toHaveCount(0);
});
