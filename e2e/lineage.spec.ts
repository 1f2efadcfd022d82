import { expect, seriousViolations, signIn, test } from './support/test';
import { expectPlaying, soraCustomer } from './support/video';

const nodeOf = (page, prompt) => page.getByTestId('member').filter({ hasText: prompt });
const currentNode = (page) => page.getByTestId('member').locator('[aria-current]');

test('the owner walks a three-level remix tree, and remixes a leaf at the price shown', async ({
  page,
  api,
  vendor,
}) => {
  const user = await soraCustomer(api, vendor);
  const root = await user.make('A boat at dusk');
  const night = await user.make('Now at night', root);
  await user.make('With a storm [fail]', root);
  await user.make('Add a meadow', night);
  await signIn(page, user);

  await page.goto('/lineage');
  await page.getByRole('button', { name: 'A boat at dusk' }).click();
  await expect(nodeOf(page, 'A boat at dusk')).toContainText('Branch of 4 · $1.20');
  await expect(nodeOf(page, 'Now at night')).toContainText('Branch of 2 · $0.80');
  await expect(nodeOf(page, 'With a storm')).toContainText(/Failed.*\$0\.00/);
  await expect(page.getByTestId('member').locator('canvas')).toHaveCount(3);
  await expect(page.locator('.react-flow__edge')).toHaveCount(3);
  expect(await seriousViolations(page)).toEqual([]);

  await page.getByRole('region', { name: 'Lineage graph' }).focus();
  for (const [key, prompt] of [
    ['ArrowRight', 'Now at night'],
    ['ArrowDown', 'With a storm'],
    ['ArrowLeft', 'A boat at dusk'],
    ['ArrowRight', 'Now at night'],
    ['ArrowRight', 'Add a meadow'],
  ]) {
    await page.keyboard.press(key);
    await expect(currentNode(page)).toContainText(prompt);
  }
  await page.keyboard.press('Enter');
  await expect(page.getByRole('dialog')).toContainText('Add a meadow');
  await expectPlaying(page.getByRole('dialog'));
  await page.getByRole('button', { name: 'Close' }).click();

  await nodeOf(page, 'Add a meadow').getByRole('button', { name: 'Remix', exact: true }).click();
  await expect(page.getByTestId('price')).toContainText('$0.40 is 200,000 quota');
  await page.getByLabel('What should change?').fill('Under the sea');
  await page.getByRole('button', { name: 'Remix for $0.40' }).dblclick();
  await expect(currentNode(page)).toContainText(/Under the sea.*Succeeded/);
  await expect(page.getByText('5 videos, $1.60 in all')).toBeVisible();
  expect(await user.balance()).toMatchObject({ usedQuota: 800_000 });

  await nodeOf(page, 'Now at night').getByRole('button', { name: 'Branch of 3 · $1.20' }).click();
  await expect(nodeOf(page, 'Add a meadow')).toHaveCount(0);
});

test('a large family opens at the member asked for, and draws only what is in view', async ({ page, api, vendor }) => {
  const user = await soraCustomer(api, vendor);
  const videos = [await user.make('Take 0')];
  while (videos.length < 100) {
    const parents = videos.slice(-Math.min(20, 100 - videos.length));
    videos.push(...(await Promise.all(parents.map((parent, n) => user.make(`Take ${videos.length + n}`, parent)))));
  }
  await signIn(page);
  await page.goto(`/admin/lineage/${(await user.taskOf(videos[99])).id}`);
  await expect(page.getByText('100 videos, $40.00 in all')).toBeVisible();
  await expect(currentNode(page)).toContainText('Take 99');
  await expect(currentNode(page)).toBeInViewport();
  expect(await page.locator('.react-flow__node').count()).toBeLessThan(50);
  await expect(page.getByRole('button', { name: 'Remix', exact: true })).toHaveCount(0);

  await page.getByRole('button', { name: 'Show the whole family' }).click();
  await expect(page.locator('.react-flow__node')).toHaveCount(100);
  await expect(page.getByTestId('member')).toHaveCount(0);
});
