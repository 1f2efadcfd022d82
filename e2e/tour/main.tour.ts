import { ADMIN, expect, test } from '../support/test';
import { guideFor } from './guide';

const MODEL = 'kling-v2-5-turbo';

test('from a price to a video, its receipt and its remixes', async ({ page, headless }) => {
  const { show, picture } = guideFor(page, headless);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const goTo = (name) => page.getByRole('navigation').getByRole('link', { name, exact: true }).click();
  const member = (prompt) => page.getByTestId('member').filter({ hasText: prompt });

  await show('The overview: thirty days of revenue, and what needs attention', async () => {
    await page.goto('/');
    await page.getByLabel('Username').fill(ADMIN.username);
    await page.getByLabel('Password').fill(ADMIN.password);
    await button('Sign in').click();
    await expect(page.getByRole('region', { name: 'Revenue' })).toContainText('Margin');
  });
  await picture('overview');

  await show('A video model is priced in a matrix. Silent 720p goes from 5 to 6 cents a second', async () => {
    await page.goto(`/admin/pricing/rules?q=${MODEL}`);
    await button(MODEL).click();
    await page.getByRole('textbox', { name: '720p Silent', exact: true }).fill('0.06');
    await expect(page.getByRole('textbox', { name: 'pricingConfig as JSON' })).toContainText('0.06');
  });
  await picture('matrix');

  await show('Before it is saved, the change is tried on past calls', async () => {
    await button('Review and save').click();
    await expect(page.getByRole('dialog').getByRole('list', { name: 'Changes' })).toContainText('+20%');
  });
  await button('Save prices').click();
  await expect(page.getByRole('dialog')).toBeHidden();

  await show('The playground quotes the new price before the call', async () => {
    await page.goto(`/playground?tab=video&videoModel=${MODEL}`);
    await page.getByRole('textbox', { name: 'Prompt', exact: true }).fill('A red kite over the hills at dusk');
    await expect(button('Make the video for $0.30')).toBeEnabled();
  });

  await show('The video plays, beside what it cost', async () => {
    await button('Make the video for $0.30').click();
    await expect(page.locator('video')).toHaveJSProperty('paused', false);
  });

  await show('Every call has a receipt that explains its charge', async () => {
    await goTo('Request log');
    await page.getByRole('row', { name: MODEL }).first().getByRole('button').first().click();
    await expect(page.getByRole('dialog').getByTestId('receipt')).toContainText('$0.30 is 150,000 quota');
  });
  await picture('receipt');
  await page.keyboard.press('Escape');

  await show('Remixes form a family, with the cost of each branch', async () => {
    await goTo('My lineage');
    await page.getByRole('button', { name: 'A sailboat crosses' }).click();
    await expect(member('Add a storm')).toContainText('Failed');
  });

  await show('Any finished video can be remixed, at a price shown first', async () => {
    await member('Turn the water into a meadow').getByRole('button', { name: 'Remix', exact: true }).click();
    await page.getByLabel('What should change?').fill('The same field at dusk, with fireflies');
    await expect(button('Remix for $0.40')).toBeEnabled();
  });

  await show('The remix joins its family', async () => {
    await button('Remix for $0.40').click();
    await expect(member('with fireflies')).toContainText('Succeeded');
    await button('Show the whole family').click();
    await expect(page.getByTestId('member').locator('canvas')).toHaveCount(6);
  });
  await picture('lineage');
});
