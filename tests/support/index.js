// All that a spec needs.

export { expect } from "@playwright/test";
export * from "./app.js";
export * from "./browser.js";
export * from "./command.js";
export * from "./gestures.js";
export * from "./looks.js";
export * from "./test.js";
