// A browser that lacks a feature gets a message, from the site and from the single file.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, ROOT, screenshots, test } from "./support/index.js";

const COPIES = { site: "./", "single file": pathToFileURL(join(ROOT, "dist", "shearline.html")).href };

const withoutStyle = (feature) => {
  const supports = CSS.supports;
  CSS.supports = (...query) => !query.join().includes(feature) && supports(...query);
};
const LACKS = {
  SIMD: [() => (WebAssembly.validate = () => false)],
  WebAssembly: [() => delete globalThis.WebAssembly],
  "color-mix()": [withoutStyle, "color-mix("],
  ":has()": [withoutStyle, ":has("],
};

for (const [copy, url] of Object.entries(COPIES)) {
  for (const [feature, stub] of Object.entries(LACKS)) {
    test(`without ${feature}, the ${copy} names the browsers that it needs, and does not start`, async ({ page }) => {
      const programs = [];
      page.on("request", (request) => request.url().endsWith(".wasm") && programs.push(request.url()));
      await page.addInitScript(...stub);
      await page.goto(url);
      await expect(page.getByRole("alert")).toContainText("Chrome or Edge 111, Firefox 121, Safari 16.4");
      await expect(page.locator("#loading")).toContainText("could not start");
      await expect(page.locator("#stand-in")).toBeHidden();
      expect(programs).toEqual([]);
      if (feature === "SIMD" && copy === "site") await screenshots(page, "old-browser");
    });
  }

  test(`with every feature, the ${copy} starts`, async ({ page }) => {
    await page.goto(url);
    await expect(page.locator("#stand-in")).toHaveCount(0);
    await expect(page.getByTestId("demo")).toBeVisible();
    await expect(page.locator("#old-browser")).toHaveCount(0);
  });
}
