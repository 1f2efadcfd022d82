import { PAGES } from '@/components/shell/navigation';
import { expect, seriousViolations, settled, signIn, test } from './support/test';

// Between them, these two cover each theme, each language and each width.
const LOOKS = {
  'light, English, wide': { colorScheme: 'light', locale: 'en-US' },
  'dark, Chinese, 375 px': { colorScheme: 'dark', locale: 'zh-CN', viewport: { width: 375, height: 740 } },
};

for (const [name, look] of Object.entries(LOOKS)) {
  test.describe(name, () => {
    test.use(look);

    test('every page loads, fits the screen and has no serious accessibility fault', async ({ page }) => {
      test.slow();
      await signIn(page);
      const refused = [];
      page.on('response', (reply) => reply.status() >= 400 && refused.push(reply.url()));
      for (const href of ['/sign-in', ...PAGES.map((listed) => listed.href)]) {
        await page.goto(href);
        await settled(page);
        const overflowPx = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
        expect.soft(overflowPx, href).toBeLessThanOrEqual(0);
        expect.soft(/\p{Script=Han}/u.test(await page.title()), href).toBe(look.locale === 'zh-CN');
        expect.soft(await seriousViolations(page), href).toEqual([]);
      }
      await expect(page.locator('html')).toHaveClass(new RegExp(look.colorScheme));
      expect(refused).toEqual([]);
    });
  });
}
