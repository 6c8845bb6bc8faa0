// How a view looks, and whether everyone can use it.

import AxeBuilder from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { join } from "node:path";
import { DESKTOP, TABLET, twoFrames } from "./browser.js";
import { ROOT } from "./command.js";

/**
 * Checks that the view needs no sideways scrolling on each screen, and saves target/screenshots/NAME-SCREEN.png.
 * With `whole`, the screen is made tall enough for all of the view.
 */
export async function screenshots(page, name, { screens = { desktop: DESKTOP, tablet: TABLET }, whole = false } = {}) {
  const before = page.viewportSize();
  const overflow = () => page.locator("main").evaluate((main) => [main.scrollWidth - main.clientWidth, main.scrollHeight - main.clientHeight]);
  for (const [screen, size] of Object.entries(screens)) {
    await page.setViewportSize(size);
    await page.evaluate(twoFrames);
    const [sideways, below] = await overflow();
    if (whole && below > 0) {
      await page.setViewportSize({ width: size.width, height: size.height + below });
      await page.evaluate(twoFrames);
    }
    await page.screenshot({ path: join(ROOT, "target/screenshots", `${name}-${screen}.png`) });
    expect(sideways, `sideways overflow of ${name} on a ${screen}`).toBe(0);
  }
  await page.setViewportSize(before);
  await page.evaluate(twoFrames);
}

/** No serious or critical finding by axe-core. */
export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.html).join(" ")}`)).toEqual([]);
}
