import { randomUUID } from 'node:crypto';
import { sandboxKlingKey } from '@/lib/sandbox/kling/auth';
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { cell, tier } from '../test/support/pricing';
import { expect, seriousViolations, signIn, test } from './support/test';

const TEXT2VIDEO = '/kling/v1/videos/text2video';
const unique = (prefix) => `${prefix}-${randomUUID().slice(0, 8)}`;
const box = (scope, name) => scope.getByRole('textbox', { name, exact: true });
const button = (scope, name) => scope.getByRole('button', { name, exact: true });
const jsonIn = async (editor) => JSON.parse(await editor.innerText());

async function review(page) {
  await button(page, 'Review and save').click();
  return page.getByRole('dialog', { name: 'Review changes' });
}

async function save(dialog, label = 'Save prices') {
  await button(dialog, label).click();
  await expect(dialog).toBeHidden();
}

/** Pastes as the browser does, with no need for the system's clipboard. */
function paste(input, text) {
  return input.evaluate((element, data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', data);
    element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
  }, text);
}

/** A model with a price and a Kling channel, and a customer who can call it. Videos run until `finish()`. */
async function klingShop(api, vendor, changesFor) {
  const [model, group] = [unique('kling'), unique('group')];
  const timing = { renderMs: Number.POSITIVE_INFINITY };
  const { url } = await vendor(klingVendor(timing));
  const channel = { type: 'kling', baseUrl: url, keys: [sandboxKlingKey()], models: [model], groups: [group] };
  await api.addChannel({ ...channel, modelMapping: { [model]: 'kling-v2-6' } });
  await api.admin('PATCH', '/prices', { changes: changesFor(model, group) });
  const user = await api.customer({ group });
  async function submit() {
    const reply = await user.post(TEXT2VIDEO, { model_name: model, prompt: 'A kite', mode: 'pro', duration: '5' });
    expect(reply.status, reply.text).toBe(200);
    return reply.body.data.task_id;
  }
  async function finish(...ids) {
    timing.renderMs = 0;
    const statusOf = async (id) => (await user.get(`${TEXT2VIDEO}/${id}`)).body.data.task_status;
    for (const id of ids) await expect.poll(() => statusOf(id)).toBe('succeed');
  }
  return { model, group, user, submit, finish };
}

test.beforeEach(({ page }) => signIn(page));

test('a matrix edit prices the next video, while a running one keeps its price', async ({ page, api, vendor }) => {
  const { model, user, submit, finish } = await klingShop(api, vendor, (name) => ({
    rules: [
      {
        model: name,
        modelType: 'VideoGeneration',
        currency: 'USD',
        pricingConfig: { tiers: [cell(1080, 0, 0.1)], default_price_per_second: 0.5 },
      },
    ],
  }));
  const running = await submit();
  expect((await user.balance()).usedQuota).toBe(250_000);

  await page.goto(`/admin/pricing/rules?q=${model}`);
  await button(page, model).click();
  await expect(box(page, '720p Audio')).toHaveAccessibleDescription('Default: $0.50');
  await paste(box(page, '480p Silent'), '\tAudio\tSilent\n720p\t¥0,09\t0,06');
  await expect(page.getByText(/Nothing was pasted\. Line 2: .* different currency/)).toBeVisible();
  await paste(box(page, '480p Silent'), '\tAudio\tSilent\n720p\t$0,09\t0,06');
  await box(page, '720p Audio').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowLeft');
  await page.keyboard.type('0.16');
  await expect(box(page, '1080p Silent')).toHaveValue('0.16');
  const tiers = [cell(720, 0, 0.06), cell(720, 1, 0.09), cell(1080, 0, 0.16)];
  await expect.poll(() => jsonIn(box(page, 'pricingConfig as JSON'))).toEqual({ tiers, default_price_per_second: 0.5 });
  await page.getByLabel('Video', { exact: true }).selectOption('1080p · silent');
  await expect(page.getByTestId('receipt')).toContainText('$0.80 is 400,000 quota');
  expect(await seriousViolations(page)).toEqual([]);

  const dialog = await review(page);
  await expect(dialog.getByRole('list', { name: 'Changes' })).toContainText('$0.10 / second$0.16 / second+60%');
  await expect(dialog.getByRole('row', { name: user.username })).toContainText('$0.50$0.80+$0.30');
  expect(await seriousViolations(page)).toEqual([]);
  await save(dialog);

  const next = await submit();
  await finish(running, next);
  const { items } = await api.admin('GET', `/request-logs?userId=${user.id}&outcome=success`);
  expect(items.map(({ quota }) => quota)).toEqual([400_000, 250_000]);
  expect(await user.balance()).toMatchObject({ usedQuota: 650_000, heldQuota: 0 });
});

test('a tiered rule is written in the form and the JSON by turns', async ({ page, api }) => {
  const model = unique('chat');
  await page.goto(`/admin/pricing/rules/new?model=${model}`);
  const json = box(page, 'pricingConfig as JSON');
  const problems = page.getByTestId('json-problems');
  const tierOf = (number) => page.getByRole('group', { name: `Tier ${number}` });

  await button(page, 'Review and save').click();
  await expect(box(tierOf(1), 'Input')).toHaveAccessibleDescription('Enter a number');
  await box(tierOf(1), 'Input').fill('0.0000025');
  await box(tierOf(1), 'Output').fill('１０');
  await expect(page.getByText(/unusually low\. Is it in the right unit\?/)).toBeVisible();
  await box(tierOf(1), 'Input').fill('2,5');
  await button(page, 'Add a tier').click();
  await box(tierOf(1), 'Ends below').fill('8,000');
  await expect.poll(() => jsonIn(json)).toEqual({ tiers: [tier(0, 8000, 2.5, 10), tier(8000, 0, 2.5, 10)] });
  await expect(page.getByRole('figure')).toContainText('16K');

  const text = (start) =>
    `{ "tiers": [ // by length\n${JSON.stringify(tier(0, 5000, 2, 8))},\n${JSON.stringify(tier(start, 0, 4, 16))},\n] }`;
  await json.fill('{ "tiers": [');
  await expect(button(page, 'Review and save')).toBeDisabled();
  await json.fill(text(6000));
  await expect(problems).toContainText('Line 3: min_tokens: Must equal max_tokens of the tier before');
  await expect(tierOf(2)).toContainText('Must equal max_tokens of the tier before');
  await json.fill(text(5000));
  await expect(problems).toBeEmpty();
  await expect(box(tierOf(2), 'Output')).toHaveValue('16');
  await expect(page.getByTestId('receipt')).toContainText('$0.056 is 28,000 quota');
  expect(await seriousViolations(page)).toEqual([]);

  await save(await review(page));
  await expect(page.getByRole('row', { name: model })).toContainText('In force');
  const [rule] = await api.admin('GET', `/billing-rules?model=${model}`);
  expect(rule).toMatchObject({
    currency: 'USD',
    pricingConfig: { tiers: [tier(0, 5000, 2, 8), tier(5000, 0, 4, 16)] },
  });
});

test('prices are edited inline, in bulk and as JSON, survive a clash, and are restored', async ({ page, api }) => {
  const [prefix, group] = [unique('flat'), unique('group')];
  const [a, b] = [`${prefix}-a`, `${prefix}-b`];
  const { version } = await api.admin('PATCH', '/prices', { changes: { modelPrices: { [a]: 0.02, [b]: 0.07 } } });
  await page.goto(`/admin/pricing?q=${prefix}`);

  await box(page, `Price of ${a}`).fill('1,234');
  await expect(box(page, `Price of ${a}`)).toHaveAccessibleDescription(/could be thousands or decimals/);
  await expect(button(page, 'Review and save')).toBeDisabled();
  await box(page, `Price of ${a}`).fill('0.2');
  await expect(box(page, `Price of ${a}`)).toHaveAccessibleDescription(/far from the \$0\.02 charged now/);
  await box(page, `Price of ${a}`).fill('0,0375');
  await page.getByRole('checkbox', { name: `Select ${b}` }).check();
  await box(page, 'Amount').fill('10');
  await button(page, 'Apply').click();
  await expect(box(page, `Price of ${b}`)).toHaveValue('0.077');

  await page.goto('/admin/pricing/groups?view=json');
  const json = box(page, 'Group ratios as JSON');
  await json.fill(JSON.stringify({ ...(await api.admin('GET', '/group-ratios')), [group]: 0.9 }));
  await expect(page.getByText('3 unsaved changes')).toBeVisible();

  const dialog = await review(page);
  await api.admin('PATCH', '/model-prices', { [a]: 0.03 });
  await box(dialog, 'Note for the history').fill(prefix);
  await button(dialog, 'Save prices').click();
  await expect(dialog.getByRole('listitem').filter({ hasText: a })).toContainText('$0.03$0.0375');
  await save(dialog, 'Save over their change');
  expect(await api.admin('GET', '/model-prices')).toMatchObject({ [a]: 0.0375, [b]: 0.077 });

  await page.getByRole('link', { name: 'History' }).click();
  await expect(page.getByRole('row', { name: prefix }).first()).toContainText(`${a}, ${b}, ${group}${prefix}admin`);
  await button(page, `Version ${version}`).click();
  await button(page, 'Restore this version').click();
  await expect(page.getByRole('row', { name: `Restored from version ${version}` })).toContainText('In force');
  expect(await api.admin('GET', '/model-prices')).toMatchObject({ [a]: 0.02, [b]: 0.07 });
  expect(await api.admin('GET', '/group-ratios')).not.toHaveProperty(group);
});

test('an unpriced video model gets a price and a scale, and its customer sees their own grid', async ({
  page,
  api,
  vendor,
}) => {
  const { model, user, submit, finish } = await klingShop(api, vendor, (_model, group) => ({
    groupRatios: { [group]: 0.5 },
  }));
  await page.goto('/admin/pricing');
  await expect(page.getByRole('row', { name: model })).toContainText('No price');
  await button(page, model).click();
  const drawer = page.getByRole('dialog', { name: model });
  await box(drawer, 'Model price').fill('0.042');
  await box(drawer, 'Add a mode').fill('pro');
  await page.keyboard.press('Enter');
  await box(drawer, 'Mode pro').fill('0.07/0.042');
  await expect(drawer.getByRole('row', { name: /^pro/ })).toHaveText('pro$0.35$0.70$1.05');
  expect(await seriousViolations(page)).toEqual([]);
  await button(drawer, 'Done').click();
  await save(await review(page));
  await finish(await submit());
  expect((await user.balance()).usedQuota).toBe(87_500);

  await page.context().clearCookies();
  await signIn(page, user);
  await page.goto('/prices');
  await button(page, model).click();
  await expect(page.getByRole('row', { name: /^pro/ })).toHaveText('pro$0.175$0.35$0.525');
});

test('a receipt says so when its amount is not a whole quota', async ({ page }) => {
  await page.goto('/admin/pricing');
  await page.getByRole('combobox', { name: 'Model', exact: true }).selectOption('text-embedding-3-small');
  await page.getByLabel('Input tokens').fill('10050');
  await expect(page.getByTestId('receipt')).toContainText('$0.000201 rounds to 101 quota');
});
