import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config';

export default defineConfig(tests, {
  testDir: '.',
  testMatch: '*.tour.ts',
  globalSetup: '../support/demo-setup.ts',
  outputDir: '../../test-results',
  timeout: 600_000,
  // A laptop that is also showing the tour may be slow.
  expect: { timeout: 60_000 },
  // Hinting spaces the letters of a screenshot unevenly.
  use: { actionTimeout: 60_000, launchOptions: { ...tests.use?.launchOptions, args: ['--font-render-hinting=none'] } },
  reporter: [['list', { printSteps: true }]],
});
