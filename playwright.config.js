import { defineConfig } from "@playwright/test";
import { CHROMIUM, DESKTOP } from "./tests/support/browser.js";

const port = process.env.SHEARLINE_PORT ?? "8137";
// From a sub-folder, so that every test shows that the site needs no particular address.
const folder = "/tools/shearline/";
const url = `http://127.0.0.1:${port}${folder}`;

export default defineConfig({
  testDir: "tests",
  workers: 1,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  webServer: { command: `node scripts/lib/server.js ${port} ${folder}`, url },
  use: {
    baseURL: url,
    viewport: DESKTOP,
    launchOptions: CHROMIUM,
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    // A spec that is about working offline allows them again.
    serviceWorkers: "block",
  },
});
