// What a student does in a lesson.

import { expect } from "@playwright/test";

/** Opens `#/learn/ADDRESS` in a page that has loaded nothing else. */
export async function openLesson(page, address) {
  await page.goto("about:blank");
  await page.goto(`./#/learn/${address}`);
  await expect(page.getByRole("button", { name: "Copy link" })).toBeVisible();
}

export const slider = (page, name) => page.getByRole("slider", { name, exact: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Moves sliders, by their names, to the numbers that they show. */
export async function slide(page, values) {
  for (const [name, value] of Object.entries(values)) await slider(page, name).fill(String(value));
}

export const live = (page, name) => page.locator(`[data-live="${name}"]`).first();

/** A number in an equation, in the unit that is shown. */
export const liveNumber = async (page, name) => parseFloat((await live(page, name).textContent()).replace("−", "-"));

/** Each named number of the equations comes within `tolerance` of its value. */
export async function expectLive(page, expected, tolerance) {
  for (const [name, value] of Object.entries(expected)) {
    const error = async () => Math.abs((await liveNumber(page, name)) - value);
    await expect.poll(error, { message: `${name} should be ${value}`, timeout: 10_000 }).toBeLessThanOrEqual(tolerance);
  }
}

/** Checks the challenge, with a typed answer if there is one, and returns the verdict. */
export async function check(page, answer) {
  if (answer !== undefined) await page.getByLabel("Your answer").fill(String(answer));
  await button(page, "Check").click();
  return page.getByTestId("verdict");
}
