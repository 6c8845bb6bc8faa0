// The Report step, and the independent programs that read what it saves.

import { expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { downloaded, goToStep } from "./app.js";
import { ROOT } from "./command.js";

export const tab = (page, name) => page.getByRole("group", { name: "Show" }).getByRole("button", { name }).click();

/** The report in the preview, once that is up to date. */
export async function preview(page) {
  await expect(page.locator(".report-preview")).toHaveAttribute("aria-busy", "false", { timeout: 120_000 });
  return page.frameLocator(".report-preview iframe");
}

export async function openReport(page) {
  await goToStep(page, "Report");
  return preview(page);
}

export async function fillTitle(page, entries) {
  for (const [label, text] of Object.entries(entries)) {
    await page.getByRole("textbox", { name: label, exact: true }).fill(text);
    await page.keyboard.press("Tab");
  }
}

/** Saves one of the data files. */
export async function saved(page, name) {
  await tab(page, "Data files");
  return downloaded(page, page.getByRole("button", { name, exact: true }));
}

/** What Python's reader of this kind of file finds in it. */
export function readBack(kind, path) {
  const script = join(ROOT, "tests/support/read_exports.py");
  const options = { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" };
  return JSON.parse(execFileSync(process.env.SHEARLINE_PYTHON ?? "python3", [script, kind, path], options));
}

/** Prints a saved report to target/screenshots/NAME-PAPER.pdf, and returns each page's size and the box of each word. */
export async function printed(page, html, name, paper) {
  const [sheet, path] = [await page.context().newPage(), join(ROOT, "target/screenshots", `${name}-${paper}.pdf`)];
  await sheet.setContent(html);
  await sheet.pdf({ path, format: paper });
  await sheet.close();
  const pages = execFileSync("pdftotext", ["-bbox", path, "-"], { encoding: "utf8", maxBuffer: 1 << 28 }).split("<page ").slice(1);
  return pages.map((text) => ({
    width: Number(text.match(/width="([\d.]+)"/)[1]),
    words: [...text.matchAll(/xMin="(.+?)".*?xMax="(.+?)".*?>(.*?)<\/word>/g)].map(([, left, right, word]) => ({ left: Number(left), right: Number(right), word })),
  }));
}
