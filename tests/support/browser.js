// The browser, and the screens that it stands in for.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const DESKTOP = { width: 1440, height: 900 };
export const TABLET = { width: 820, height: 1180 };
export const TABLET_LANDSCAPE = { width: 1180, height: 820 };
export const PHONE = { width: 390, height: 844 };

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);

/** Options for `chromium.launch`. */
export const CHROMIUM = {
  executablePath: process.env.SHEARLINE_CHROMIUM ?? ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean),
  args: ["--disable-gpu", "--disable-quic"],
};

/** For `page.evaluate`: long enough for plots to be measured and drawn. */
export const twoFrames = () => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
