import AxeBuilder from '@axe-core/playwright';
import { test as base, expect } from '@playwright/test';
import { serveVendor } from '@/lib/sandbox/server';
import { ADMIN_PASSWORD, apiClient } from '../../test/support/api-client';

export { expect };

export const ADMIN = { username: 'admin', password: ADMIN_PASSWORD };

/** Signs the page's browser in without the form. */
export async function signIn(page, { username, password } = ADMIN) {
  const { csrfToken } = await (await page.request.get('/api/auth/csrf')).json();
  const reply = await page.request.post('/api/auth/callback/credentials', {
    form: { csrfToken, username, password },
    headers: { 'x-auth-return-redirect': '1' },
  });
  expect((await reply.json()).url).not.toContain('error=');
}

/** Waits until the page has its heading and nothing on it is loading. */
export async function settled(page) {
  await expect(page.locator('h1')).toBeAttached();
  await expect(page.locator('[aria-busy=true]')).toHaveCount(0);
}

/** What axe finds serious or critical, one line for each element. */
export async function seriousViolations(page) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    .analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)} ${node.any[0]?.message ?? ''}`));
}

export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  baseURL: ({}, use) => use(process.env.E2E_URL),

  /** The demo's API, as its root user: see test/support/api-client.ts. */
  api: ({ baseURL }, use) => use(apiClient(baseURL)),

  /** Serves a sandbox vendor until the test ends. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  vendor: async ({}, use) => {
    const running = [];
    await use(async (sandboxVendor) => running[running.push(await serveVendor(sandboxVendor)) - 1]);
    await Promise.all(running.map((vendor) => vendor.close()));
  },

  /** Any test fails on a script error, a breach of the content security policy or a missing message. */
  page: async ({ page }, use) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(`${page.url()}: ${error.message}`));
    page.on('console', (message) => {
      // The browser also logs each refused request, which tests of bad input make on purpose.
      const isRefusal = message.text().startsWith('Failed to load resource');
      if (message.type() === 'error' && !isRefusal) errors.push(`${page.url()}: ${message.text()}`);
    });
    await page.addInitScript(() =>
      addEventListener('securitypolicyviolation', (event) =>
        console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`),
      ),
    );
    await use(page);
    expect(errors).toEqual([]);
  },
});
