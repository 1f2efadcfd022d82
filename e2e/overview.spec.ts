import { randomUUID } from 'node:crypto';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { expect, seriousViolations, settled, signIn, test } from './support/test';

test.use({ timezoneId: 'Asia/Kathmandu' });

const figure = (page, name) => page.getByRole('region', { name, exact: true }).getByTestId('figure');

/** A customer with a vendor and a model of their own, at 25 cents a call. */
async function chatCustomer(api, vendor) {
  const name = `chat-${randomUUID().slice(0, 8)}`;
  const sandbox = await vendor(openAiSandbox());
  await api.addChannel({ type: 'openai', name, baseUrl: sandbox.url, models: [name], groups: [name], costRatio: 0.6 });
  await api.admin('PATCH', '/model-prices', { [name]: 0.25 });
  const user = await api.customer({ group: name, quota: 1_000_000 });
  const chat = () => user.post('/v1/chat/completions', { model: name, messages: [{ role: 'user', content: 'Hello' }] });
  return { name, sandbox, user, chat };
}

test('the overview narrows to a user and a channel, and leads to their requests', async ({ page, api, vendor }) => {
  const { name, sandbox, user, chat } = await chatCustomer(api, vendor);
  sandbox.inject({ status: 400 });
  for (let calls = 0; calls < 4; calls++) await chat();
  await signIn(page);

  await page.goto(`/admin?userId=${user.id}`);
  await expect(figure(page, 'Revenue')).toHaveText('$0.75');
  await expect(page.getByText('Margin $0.30 (40.0%)')).toBeVisible();
  await expect(figure(page, 'Calls')).toHaveText('4');
  await expect(figure(page, 'Error rate')).toHaveText('25.0%');

  // Nepal's hours begin at a quarter past UTC's, and the chart shows them on the hour.
  await page.getByRole('radio', { name: '24 hours' }).click();
  const revenue = page.getByRole('region', { name: 'Revenue' });
  await settled(page);
  await revenue.getByRole('application').focus();
  await expect(revenue.getByRole('status')).toHaveText(/\d\d:00Revenue\$0\.00/);

  await page.getByRole('tab', { name: 'By channel' }).click();
  await page.getByRole('table', { name: 'By channel' }).getByRole('button', { name }).click();
  await expect(page).toHaveURL(/channelId=\d+/);
  await page.getByRole('link', { name: 'View requests' }).click();
  await expect(page.getByRole('row', { name })).toHaveCount(4);
});

test('the demo shows its top users, and each concern leads to its cause', async ({ page }) => {
  await signIn(page);
  await page.goto('/admin?by=user');
  await expect(
    page.getByRole('table', { name: 'Top users' }).getByRole('row', { name: 'ironleaf-labs' }),
  ).toBeVisible();
  await expect(page.getByText('Get to your first call')).toBeHidden();
  await page.getByRole('list', { name: 'Needs attention' }).getByRole('link', { name: 'fernhill-trial' }).click();
  await expect(page.getByRole('main')).toContainText('−$0.');
});

test('a range that is too long says so', async ({ page }) => {
  await signIn(page);
  await page.goto('/admin?from=2001-01-01');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('at most 400 days');
  await page.getByRole('radio', { name: '7 days' }).click();
  await expect(figure(page, 'Revenue')).toHaveText(/^\$[1-9]/);
});

test('a customer’s home gives a first call that works, and then shows what it cost', async ({ page, api, vendor }) => {
  const { name, user } = await chatCustomer(api, vendor);
  await signIn(page, user);
  await page.goto('/home');
  await expect(page.getByRole('heading', { name: 'Make your first call' })).toBeVisible();
  await expect(page.getByRole('main')).toContainText('Available balance$2.00');
  const curl = await page.getByText(/^curl /).textContent();
  const [, url, body] = /^curl (\S+).*-d '(.*)'$/s.exec(curl);
  expect((await user.post(new URL(url).pathname, body)).status).toBe(200);

  await page.reload();
  await expect(page.getByRole('main')).toContainText('Available balance$1.75');
  await expect(page.getByRole('tab', { name: 'Spent $0.25' })).toBeVisible();
  await expect(page.getByRole('row', { name })).toContainText('$0.25');
  expect(await seriousViolations(page)).toEqual([]);
});
