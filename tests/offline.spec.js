// Shearline with no server: installed, updated on request, and as one file on disk.

import { chromium } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../scripts/lib/server.js";
import { seg2 } from "./support/field.js";
import { CHROMIUM, DESKTOP, ROOT, downloaded, expect, expectAccessible, exportJson, opened, screenshots, test as base } from "./support/index.js";
import { VS, namedFiles } from "./support/records.js";
import { openReport, preview } from "./support/report.js";

const packageSite = (site) => execFileSync("node", [join(ROOT, "scripts/lib/package.js"), site]);

/** A copy of the site on a server that the test can stop, and a browser that it can start again with its storage kept. */
const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  site: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "shearline-offline-"));
    const root = join(folder, "site");
    cpSync(join(ROOT, "dist"), root, { recursive: true, dereference: true });
    packageSite(root);
    const server = await serve({ root, folder: "/a/b/" });
    let context;
    const startBrowser = async (url = server.url) => {
      await context?.close();
      context = await chromium.launchPersistentContext(join(folder, "profile"), { ...CHROMIUM, viewport: DESKTOP, serviceWorkers: "allow" });
      const page = await context.newPage();
      await page.goto(url);
      return page;
    };
    await use({ ...server, folder, root, startBrowser });
    await context?.close();
    await server.stop();
    rmSync(folder, { recursive: true, maxRetries: 3 });
  },
});

async function expectStatus(page, text) {
  await page.getByTestId("offline").click();
  await expect(page.getByRole("dialog")).toContainText(text, { timeout: 120_000 });
  await page.keyboard.press("Escape");
}

async function analyseSurvey(page) {
  await page.getByTestId("open-files").setInputFiles(namedFiles());
  await opened(page);
  await expect(page.getByTestId("project")).toHaveAttribute("data-saved", "true");
  const results = await exportJson(page);
  expect(Math.abs(results.layers[0].vs_m_s / VS - 1)).toBeLessThan(0.1);
  return results;
}

async function openRecent(page) {
  await page.getByRole("region", { name: "Recent projects" }).locator(".recent-open").click();
  await opened(page);
}

test("after one visit it works with the server gone, and a killed page loses nothing", async ({ site }) => {
  let page = await site.startBrowser();
  await expectStatus(page, "Ready to work offline");
  const session = await page.context().newCDPSession(page);
  expect((await session.send("Page.getInstallabilityErrors")).installabilityErrors).toEqual([]);
  await site.stop();
  await session.send("Network.clearBrowserCache");
  await page.reload();
  await page.getByTestId("learn").click();
  await page.getByTestId("lesson").first().click();
  await expect(page.getByRole("figure").first()).toBeVisible();
  await page.goto(`${site.url}index.html?from=icon`);
  const results = await analyseSurvey(page);
  await openReport(page);
  await expect((await preview(page)).locator("#summary")).toBeVisible();

  const crashed = page.waitForEvent("crash");
  session.send("Page.crash").catch(() => {});
  await crashed;
  page = await site.startBrowser();
  await openRecent(page);
  expect(await exportJson(page)).toEqual(results);
});

test("an update waits until it is accepted, even across a restart of the browser", async ({ site }) => {
  const isNew = (page) => page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--release") === "new");
  let page = await site.startBrowser();
  await expectStatus(page, "Ready to work offline");
  appendFileSync(join(site.root, "styles/base.css"), "body { --release: new }");
  packageSite(site.root);
  await page.reload();
  await expectStatus(page, "A new version is ready");
  await site.stop();
  page = await site.startBrowser();
  await page.getByRole("button", { name: "Update", exact: true }).click();
  expect(await isNew(page)).toBe(false);
  await screenshots(page, "offline-update");
  await Promise.all([page.waitForEvent("load"), page.getByRole("button", { name: "Update now" }).click()]);
  await expectStatus(page, "Ready to work offline");
  expect(await isNew(page)).toBe(true);
  expect(await page.evaluate(() => caches.keys())).toHaveLength(1);
});

test("the single file runs from disk, asks for nothing, and keeps projects", async ({ site }) => {
  let page = await site.startBrowser();
  await page.getByTestId("offline").click();
  const { bytes } = await downloaded(page, page.getByRole("link", { name: "Download as one file" }));
  expect(bytes.equals(readFileSync(join(site.root, "shearline.html")))).toBe(true);
  await site.stop();
  const file = join(site.folder, "on a stick.html");
  cpSync(join(site.root, "shearline.html"), file);
  const url = pathToFileURL(file).href;

  page = await site.startBrowser("about:blank");
  const faults = [];
  page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url() === url || faults.push(request.url()));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(url);
  await expectStatus(page, "This is the single-file copy");
  const results = await analyseSurvey(page);
  await screenshots(page, "single-file");
  expect(faults).toEqual([]);

  page = await site.startBrowser(url);
  await openRecent(page);
  expect(await exportJson(page)).toEqual(results);
});

test("persistent storage is asked for, and the user is reminded of work that exists only here", async ({ page }) => {
  await page.clock.install();
  await page.goto("./");
  await expectStatus(page, "Persistent storage is not granted");
  const session = await page.context().newCDPSession(page);
  const { browserContextId } = (await session.send("Target.getTargetInfo")).targetInfo;
  await session.send("Browser.grantPermissions", { permissions: ["durableStorage"], browserContextId });
  await page.getByTestId("open-files").setInputFiles({ name: "5m_p.sg2", mimeType: "application/octet-stream", buffer: seg2(1) });
  await opened(page);
  await page.clock.fastForward("21:00");
  await expect(page.getByText("This work exists only in this browser")).toBeVisible();
  await page.getByTestId("offline").click();
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("Persistent storage is granted");
  await screenshots(page, "offline-storage");
  await expectAccessible(page);
  expect((await downloaded(page, dialog.getByRole("button", { name: "Save project file" }))).name).toMatch(/\.shearline$/);
  await expect(dialog).not.toContainText("exists only in this browser");
});
