// What the Splitting and Suspension steps have in common.

import { spawnSync } from "node:child_process";
import { shared } from "./test.js";

export const showView = (page, name) => page.getByRole("group", { name: "View" }).getByRole("button", { name, exact: true }).click();

/** The number that a labelled result in a panel begins with. */
export async function stat(page, panel, label) {
  const section = page.locator(".panel", { has: page.getByRole("heading", { name: panel, exact: true }) });
  return parseFloat(await section.locator(".stat", { has: page.getByText(label, { exact: true }) }).locator(".stat-value").textContent());
}

export async function type(page, label, text) {
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await page.keyboard.press("Tab");
}

/** What the reference scorer says of a result for one of the shared surveys. */
export const score = (survey, result) =>
  spawnSync(shared("tools/score"), [shared("surveys", `${survey}.truth.json`)], { input: JSON.stringify(result), encoding: "utf8" }).stdout;
