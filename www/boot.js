// Starts the page's program. It is a file of its own because the content security policy forbids inline scripts.

import start from "./shearline-shell.js";

// Plots are drawn on canvases, which do not redraw when a font arrives.
const fonts = document.fonts.load("1em Inter", "Vθ").catch(() => []);

try {
  const [program] = await Promise.all([fetch("shearline-shell_bg.wasm"), fonts]);
  await start({ module_or_path: program });
} catch (error) {
  const notice = document.getElementById("loading");
  if (notice) notice.textContent = `Shearline could not start. It needs a current browser with WebAssembly. (${error})`;
}
