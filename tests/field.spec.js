// The Field view, fed by the simulated seismograph, by a watched folder and by imported files.

import { button, expectNext, fillIn, inConnection, seg2, startSurvey, storedRecords, verdict } from "./support/field.js";
import {
  DESKTOP, PHONE, TABLET, TABLET_LANDSCAPE, chooseSettings, expect, expectAccessible, exportJson, plot, plotNumbers, screenshots, settled, test,
} from "./support/index.js";

const screens = { desktop: DESKTOP, tablet: TABLET, landscape: TABLET_LANDSCAPE, phone: PHONE };
const DEEP = { "Tool depth": 5, "Last depth": 8 };

async function strike(page, times = 1, mishap = "All is well") {
  await fillIn(page, { "Simulated mishap": mishap });
  for (let blow = 0; blow < times; blow++) {
    await button(page, "Strike").tap();
    await expect(button(page, "Strike")).toBeDisabled();
    await expect(button(page, "Strike")).toBeEnabled();
  }
  await settled(page);
}

test.use({ hasTouch: true });

test("each blow is assigned, stacked and graded, and the profile grows", async ({ page }) => {
  await page.goto("./#/field");
  await expect(button(page, "Start the survey")).toBeDisabled();
  await screenshots(page, "field-start");
  await expectAccessible(page);
  await startSurvey(page, { simulated: true, plan: DEEP });
  await expect(page.getByText("Simulated survey")).toBeVisible();
  for (const depth of [5, 6, 7]) {
    await expectNext(page, `${depth} m P`);
    await strike(page);
    await expect(verdict(page)).toContainText("Good so far");
    await expectNext(page, `${depth} m Left`);
    await strike(page, 2);
    await expect(verdict(page)).toContainText(new RegExp(`Good, move on.*Grade [ABC].*${depth + 1} m`));
    expect((await exportJson(page)).intervals.at(-1).bottom_m).toBe(depth);
    await button(page, `Accept, go to ${depth + 1} m`).tap();
  }
  await strike(page, 3);
  await expect(verdict(page)).toContainText("Good, all done");
  await button(page, /^Left/).tap();
  await strike(page);
  await expect(button(page, /^Left/)).toContainText("2 of 1");
  await expect(plot(page, "Blows at 8 m")).toBeVisible();
  expect(JSON.stringify(await plotNumbers(plot(page, "Blows at 8 m")))).toMatch(/Left, 2 stacked/);

  // The simulated ground has Vs of 260 m/s from 4 m to 9 m.
  const [top, , , bottom] = (await exportJson(page)).levels;
  const straightRay = (Math.hypot(8, 2) - Math.hypot(5, 2)) / (bottom.s_time_s - top.s_time_s);
  expect(Math.abs(straightRay / 260 - 1)).toBeLessThan(0.1);
  await screenshots(page, "field-good", { screens });
  await expectAccessible(page);
});

test("a bad blow gets a reason, and one tap rejects it or undoes that", async ({ page }) => {
  await startSurvey(page, { simulated: true, plan: DEEP });
  await strike(page, 2);
  await strike(page, 1, "Wrong end struck");
  await expect(verdict(page)).toContainText(/Strike again.*Strikes not opposed/);
  await screenshots(page, "field-strike-again", { screens });
  await button(page, "Reject Right").tap();
  await expectNext(page, "5 m Right");
  await button(page, "Undo").tap();
  await expect(verdict(page)).toContainText("Strikes not opposed");
  await button(page, "Reject Right").tap();
  await strike(page);
  await expect(verdict(page)).toContainText("Good, move on");
  await button(page, "Accept").tap();

  for (const [mishap, reason] of [["Dead channel", /Dead channel \(H2\)/], ["Loose tool", /[Cc]lamp the tool/]]) {
    await strike(page, 3, mishap);
    await expect(verdict(page)).toContainText("Strike again");
    await expect(verdict(page)).toContainText(reason);
    await button(page, "Redo depth").tap();
    await expectNext(page, "6 m P");
  }
  await page.reload();
  await expectNext(page, "6 m P");
  await button(page, /^5 m/).tap();
  await expect(verdict(page)).toContainText("Good, move on");
  expect(await storedRecords(page)).toHaveLength(10);
});

test("the simulated seismograph speaks every protocol, and a noisy cable is retried", async ({ page }) => {
  await startSurvey(page, { simulated: true, plan: { ...DEEP, "Blows at each depth": "Left only" }, byItself: true });
  const protocols = ["ZMODEM", "YMODEM", "XMODEM", "XMODEM with checksum", "Raw SEG-2", "Lines of numbers", "Güralp GCF"];
  for (const [index, Protocol] of protocols.entries()) {
    const isChecked = !/Raw|Lines/.test(Protocol);
    await inConnection(page, (dialog) => fillIn(dialog, { Protocol }));
    const retries = async () => {
      let text;
      await inConnection(page, async (dialog) => (text = await dialog.getByTestId("retries").textContent()));
      return Number(text.match(/\d+/));
    };
    const before = await retries();
    await strike(page, 1, isChecked ? "Noisy cable" : "All is well");
    await expectNext(page, `${6 + index} m Left`);
    expect((await retries()) > before, Protocol).toBe(isChecked);
  }
  // Streams and files must agree on time zero, or the times would not rise evenly.
  const times = (await exportJson(page)).levels.map((level) => level.s_time_s);
  for (const [index, time] of times.slice(1).entries()) expect(Math.abs(time - times[index] - 0.0042)).toBeLessThan(0.0012);
  await expect(plot(page, "Live scope")).toBeVisible();
  await chooseSettings(page, "Dark");
  await screenshots(page, "field-stream", { screens });
});

test("the plan can go up the hole, in feet, with stacks", async ({ page }) => {
  await startSurvey(page, { simulated: true });
  await chooseSettings(page, "Feet");
  await button(page, "Plan").tap();
  const plan = page.getByRole("dialog", { name: "Plan" });
  await fillIn(plan, { "Tool depth": 30, Step: 5, "Last depth": 20, "Blows at each depth": "Left, right", "Stack of each": "2" });
  await plan.getByRole("button", { name: "Up" }).tap();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("group", { name: "Depths of the plan" }).getByRole("button")).toHaveText(["30 ft", "25 ft", "20 ft"]);
  await strike(page);
  await expectNext(page, "30 ft Left");
  await strike(page);
  await expectNext(page, "30 ft Right");
  await button(page, "Skip to 25 ft").tap();
  await expectNext(page, "25 ft Left");
});

test("a watched folder gives each new file once, when it is complete", async ({ page }) => {
  // Only the picker is stood in for: the folder is a real one of the browser's.
  await page.addInitScript(() => (window.showDirectoryPicker = async () => (await navigator.storage.getDirectory()).getDirectoryHandle("shots", { create: true })));
  const write = (name, bytes) =>
    page.evaluate(async ([name, bytes]) => {
      const file = await (await (await window.showDirectoryPicker()).getFileHandle(name, { create: true })).createWritable();
      await file.write(new Uint8Array(bytes));
      await file.close();
    }, [name, [...bytes]]);
  const watch = () => inConnection(page, (dialog) => dialog.getByRole("button", { name: "Watch a folder" }).click());
  await startSurvey(page);
  await write("yesterday.sg2", seg2(0));
  await watch();
  await expect(page.getByTestId("connection")).toHaveText("Watching");
  await write("observer.log", Buffer.from("Line 1\n"));
  await write("1.sg2", seg2(1).subarray(0, 9000));
  await inConnection(page, (dialog) => expect(dialog.getByLabel("Traffic")).toContainText("observer.log is not a record"));
  await expectNext(page, "1 m P");
  await write("1.sg2", seg2(1));
  await expectNext(page, "1 m Left");
  await expect.poll(() => storedRecords(page)).toEqual([seg2(1)]);

  await page.reload();
  await write("2.sg2", seg2(2));
  await watch();
  await expectNext(page, "1 m Right");
  await expect.poll(async () => (await storedRecords(page)).length).toBe(2);
});

test("a browser without the APIs says so, and imported files are taken in turn", async ({ page }) => {
  await page.addInitScript(() => {
    delete Navigator.prototype.serial;
    delete Navigator.prototype.wakeLock;
    delete window.showDirectoryPicker;
  });
  await startSurvey(page);
  await expect(page.getByText("will not keep the screen awake")).toBeVisible();
  await page.getByTestId("connection").click();
  await expect(page.getByText("cannot reach a serial port or watch a folder")).toBeVisible();
  await expect(page.getByRole("button", { name: "Choose a port" })).toBeDisabled();
  const file = (name, buffer) => ({ name, mimeType: "application/octet-stream", buffer });
  await page.getByTestId("import-records").setInputFiles([file("10.sg2", seg2(1)), file("9.sg2", Buffer.from("junk")), file("11.sg2", seg2(1))]);
  await expect(page.getByRole("alert")).toContainText("9.sg2");
  await expect(page.getByText("11.sg2: the same as 10.sg2")).toBeVisible();
  await expectNext(page, "1 m Left");
});

test("the screen is kept awake in the Field view, and let go on leaving it", async ({ page }) => {
  // A headless browser has no screen to lock.
  await page.addInitScript(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => (window.locks++, { release: async () => window.locks-- });
  });
  await startSurvey(page);
  await expect.poll(() => page.evaluate(() => window.locks)).toBe(1);
  await page.getByRole("link", { name: "Shearline: first screen" }).click();
  await expect.poll(() => page.evaluate(() => window.locks)).toBe(0);
});

test("a survey that was closed for another can be opened and changed again", async ({ page }) => {
  await startSurvey(page);
  await expect(page.getByTestId("project")).toHaveAttribute("data-saved", "true");
  await button(page, "Plan").click();
  await button(page, "Start another survey").click();
  await page.getByRole("link", { name: "Shearline: first screen" }).click();
  await page.locator(".recent-open").click();
  await button(page, "Plan").click();
  await fillIn(page.getByRole("dialog"), { "Source offset": 3 });
  await page.keyboard.press("Escape");
  await expect(page.getByRole("banner").getByRole("button", { name: "Undo" })).toBeEnabled();
});
