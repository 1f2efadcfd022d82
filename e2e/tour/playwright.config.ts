import { defineConfig } from '@playwright/test';
import tests from '../../playwright.config';

export default defineConfig(tests, {
  testDir: '.',
  testMatch: '*.tour.ts',
  globalSetup: '../support/demo-setup.ts',
  outputDir: '../../test-results',
  timeout: 600_000,
  reporter: [['list', { printSteps: true }]],
});
