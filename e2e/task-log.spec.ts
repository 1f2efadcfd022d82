import { expect, seriousViolations, signIn, test } from './support/test';
import { soraCustomer } from './support/video';

test('an operator filters for a stuck task, polls it, then fails and refunds it', async ({ page, api, vendor }) => {
  const user = await soraCustomer(api, vendor);
  await user.make('A finished video');
  await user.make('A stuck video [stall]');
  await signIn(page);
  await page.goto(`/admin/tasks?userId=${user.id}`);
  await expect(page.getByRole('row')).toHaveCount(3);
  await page.getByRole('button', { name: 'Status', exact: true }).click();
  await page.getByRole('option', { name: 'Any open' }).click();
  await expect(page).toHaveURL(/status=open/);
  await expect(page.getByRole('row')).toHaveCount(2);

  await page.getByRole('button', { name: 'A stuck video' }).click();
  const drawer = page.getByRole('dialog', { name: 'sora-2' });
  await expect(drawer.getByRole('tabpanel')).toContainText('"path": "/v1/videos"');
  expect(await seriousViolations(page)).toEqual([]);
  await drawer.getByRole('button', { name: 'Poll now' }).click();
  await expect(page.getByText('The vendor answered.')).toBeVisible();

  await drawer.getByRole('button', { name: 'Fail and refund' }).click();
  const dialog = page.getByRole('dialog', { name: 'Fail this task' });
  await dialog.getByLabel('Reason').fill('Stuck at the vendor');
  await dialog.getByRole('button', { name: 'Fail and refund' }).click();
  await expect(drawer.getByRole('alert')).toContainText('Stuck at the vendor');
  await expect(drawer.getByTestId('charges')).toHaveText('Up front$0.40Refund−$0.40Net charge$0.00');
  expect(await user.balance()).toMatchObject({ usedQuota: 200_000 });
});

test('a video that the vendor no longer has says so to its owner', async ({ page, api, vendor }) => {
  const user = await soraCustomer(api, vendor);
  const { id } = await user.taskOf(await user.make('An old video'));
  user.sora.inject({ match: '/content', status: 404, times: 100 });
  await signIn(page, user);
  await page.goto(`/videos?open=${id}`);
  const drawer = page.getByRole('dialog');
  await expect(drawer).toContainText('Its link may have expired');
  await expect(drawer).not.toContainText(/Channel|Exchange with the vendor/);
});
