import { readFile } from 'node:fs/promises';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { expect, seriousViolations, signIn, test } from './support/test';

async function openImport(page) {
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  const dialog = page.getByRole('dialog');
  const row = (name) => dialog.getByRole('listitem').filter({ has: page.getByText(name, { exact: true }) });
  return { dialog, row, apply: dialog.getByRole('button', { name: /^Import/ }) };
}

test.beforeEach(async ({ page }) => {
  await signIn(page);
  await page.goto('/admin/pricing');
});

test('a spreadsheet is previewed, imported without its bad row, exported and read back the same', async ({
  page,
  api,
}) => {
  await api.admin('PATCH', '/model-prices', { 'sheet-old': 0.02, 'sheet-new': null });
  const { dialog, row, apply } = await openImport(page);
  const sheet = '\ufeff价格表\r\n\r\n模型;价格\r\nsheet-old;0,04\r\nsheet-new;＄０,0375\r\nsheet-bad;free\r\n';
  const choose = (name, buffer) =>
    dialog.getByLabel('Price file').setInputFiles({ name, mimeType: 'text/plain', buffer });
  await choose('prices.csv', Buffer.from(sheet, 'utf16le'));

  await expect(row('sheet-old')).toContainText(/Changed.*\$0\.02.*\$0\.04/);
  await expect(row('sheet-new')).toContainText(/Added.*\$0\.0375/);
  await expect(row('sheet-bad')).toContainText(/Refused.*Line 6.*"free" is not a number/);
  await expect(apply).toBeDisabled();
  expect(await seriousViolations(page)).toEqual([]);
  await dialog.getByLabel('Leave out the refused row').check();
  await apply.click();
  await expect(page.getByText(/2 prices imported/)).toBeVisible();
  expect(await api.admin('GET', '/model-prices')).toMatchObject({ 'sheet-old': 0.04, 'sheet-new': 0.0375 });

  await page.getByRole('button', { name: 'Export' }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: /JSON/ }).click();
  const exported = await readFile(await (await download).path());
  await openImport(page);
  await choose('prices.json', exported);
  await expect(dialog.getByRole('radio')).toHaveText([/^All \d+/, /^Unchanged \d+/]);
  await expect(apply).toBeDisabled();
});

test('a pasted map is asked about, and a price that changed meanwhile is shown before it is replaced', async ({
  page,
  api,
}) => {
  await api.admin('PATCH', '/model-prices', { pasted: null });
  const { dialog, row, apply } = await openImport(page);
  await dialog.getByRole('tab', { name: 'Paste' }).click();
  await dialog.getByLabel('Prices as text').fill('{ "pasted": 0.5, // per call\n}');
  await expect(dialog.getByRole('alert')).toContainText('Say which map this is');
  await dialog.getByLabel('This map is').selectOption('ModelPrice');
  await expect(row('pasted')).toContainText('Added');

  await api.admin('PATCH', '/model-prices', { pasted: 0.3 });
  await apply.click();
  await expect(dialog.getByRole('alert')).toContainText('Prices changed after the preview');
  await expect(row('pasted')).toContainText(/Changed.*\$0\.30?.*\$0\.50?/);
  await apply.click();
  await expect(dialog).toBeHidden();
  expect(await api.admin('GET', '/model-prices')).toMatchObject({ pasted: 0.5 });

  await openImport(page);
  await dialog.getByRole('tab', { name: 'Vendors’ list prices' }).click();
  await dialog.getByLabel('Models').selectOption('openai');
  await dialog.getByRole('radio', { name: /^Added/ }).click();
  await expect(dialog.getByRole('listitem').first()).toContainText(/Added.*\$/);
});

test('a served model with no price gets its list price in two clicks, and no other price changes', async ({
  page,
  api,
  vendor,
}) => {
  const model = 'gpt-4.1-nano';
  await api.addChannel({ type: 'openai', baseUrl: (await vendor(openAiSandbox())).url, models: [model] });
  await page.reload();
  await expect(page.getByText('This is the demo.')).toBeVisible();
  await page.getByRole('button', { name: 'Use list prices' }).click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByRole('listitem').filter({ hasText: model })).toContainText(/Added.*\$0\.10.*\$0\.40/);
  await expect(dialog.getByRole('radio', { name: /^Changed/ })).toHaveCount(0);
  await dialog.getByRole('button', { name: /^Import/ }).click();
  await expect(page.getByRole('row', { name: model })).toContainText('$0.40');
});
