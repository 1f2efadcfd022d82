import { expect, seriousViolations, signIn, test } from './support/test';
import { expectPlaying } from './support/video';

const quotaOn = async (receipt) =>
  Number((await receipt.textContent()).match(/(?:is|rounds to) ([\d,]+) quota/)[1].replaceAll(',', ''));

test('a chat shows its price, streams, and ends with the receipt for what left the balance', async ({ page, api }) => {
  const user = await api.customer();
  await signIn(page, user);
  await page.goto('/playground?model=gpt-4o');
  await expect(page.getByText(/^Up to about \$/)).toBeVisible();
  await page.getByRole('textbox', { name: 'Message' }).fill('Good morning');
  await page.keyboard.press('Enter');

  const log = page.getByRole('log');
  await expect(log.getByTestId('answer')).toContainText('You said: Good morning');
  await expect(log.getByTestId('receipt')).toBeVisible();
  expect(await user.balance()).toMatchObject({ usedQuota: await quotaOn(log.getByTestId('receipt')), heldQuota: 0 });
  await expect(page.getByText(/^curl -N .*\/v1\/chat\/completions/)).toContainText('"content": "Good morning"');
  expect(await seriousViolations(page)).toEqual([]);
});

test('a refused message says why, and stays in its box', async ({ page, api }) => {
  await signIn(page, await api.customer({ quota: 1 }));
  await page.goto('/playground?model=gpt-4o');
  const message = page.getByRole('textbox', { name: 'Message' });
  await message.fill('Good morning');
  await page.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByRole('main').getByRole('alert')).toContainText(/quota|balance/);
  await expect(message).toHaveValue('Good morning');
});

test('a video’s price follows its options, and it plays with its receipt', async ({ page, api }) => {
  const user = await api.customer();
  await signIn(page, user);
  await page.goto('/playground?tab=video&videoModel=kling-v1-6');
  await expect(page.getByRole('button', { name: 'Make the video for $0.28' })).toBeDisabled();
  await page.getByLabel('Length').selectOption('10');
  await page.getByLabel('Mode', { exact: true }).selectOption('pro');
  await page.getByRole('textbox', { name: 'Prompt', exact: true }).fill('A kite at dusk');
  await expect(page.getByText(/^curl .*\/kling\/v1\/videos\/text2video/)).toContainText('"mode": "pro"');
  await page.getByRole('button', { name: 'Make the video for $0.98' }).click();

  await expectPlaying(page);
  await expect(page.getByTestId('charges')).toHaveText('Up front$0.98AdjustmentNoneNet charge$0.98');
  expect(await user.balance()).toMatchObject({ usedQuota: 490_000 });
  expect(await seriousViolations(page)).toEqual([]);
});
