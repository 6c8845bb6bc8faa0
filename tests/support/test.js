// The `test` that specs use, and the tier of tests that read reference data.

import { test as base, expect } from "@playwright/test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./command.js";

/** As Playwright's, but a test also fails if the page throws, breaks its security policy or asks another origin. */
export const test = base.extend({
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => /panicked|Content Security Policy/.test(message.text()) && faults.push(message.text()));
    page.on("request", (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

/** A path in the reference data beside the checkout. */
export const shared = (...parts) => join(ROOT, "..", "shared", ...parts);

/** As `test.describe`, for tests that read the reference data. */
export function describeShared(title, define) {
  if (existsSync(shared())) return test.describe(title, define);
  if (process.env.SHEARLINE_REQUIRE_SHARED) throw new Error("../shared is required but absent");
  if (!process.env.TEST_WORKER_INDEX) console.log(`SKIPPED ${title}: ../shared is absent`);
}
