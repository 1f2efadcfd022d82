import { readdirSync } from 'node:fs';
import { expect, seriousViolations, test } from './support/test';

test('the API reference needs no session and no other host, and has every route file', async ({ page, baseURL }) => {
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  await page.goto('/reference');
  await page.getByRole('searchbox').fill('post /api/admin/users/{id}/keys');
  await page.getByText('/api/admin/users/{id}/keys').click();
  await expect(page.getByRole('listitem').filter({ hasText: /^name/ })).toContainText('required');
  await expect(page.locator('pre')).toContainText(`${baseURL}/api/admin/users/<id>/keys`);
  expect(await seriousViolations(page)).toEqual([]);

  await page.reload();
  await expect(page.locator('pre')).toBeInViewport();
  expect([...origins]).toEqual([baseURL]);

  // The build finds the route files by other means than the unit test does.
  const { paths } = await (await page.request.get('/api/openapi.json')).json();
  const files = readdirSync('app/api', { recursive: true }).filter(
    (file) => /route\.ts$/.test(file) && !file.includes('[...'),
  );
  expect(Object.keys(paths).filter((path) => path.startsWith('/api/'))).toHaveLength(files.length);
});
