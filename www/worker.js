// Passes messages between the page (app/kit, connection.rs) and the worker's program (app/worker).
// The single-file build puts the program's bindings before this script, and its bytes in `shearlineWorkerWasm`.

if (typeof wasm_bindgen === "undefined") importScripts("shearline-worker.js");

const program = wasm_bindgen({ module_or_path: self.shearlineWorkerWasm ?? "shearline-worker_bg.wasm" });

/** @type {(label: string, fraction: number) => void} */
const reportProgress = (label, fraction) => self.postMessage(["progress", label, fraction]);

/** Each is short, so that a job never waits long. The first job ends them. */
let rehearsalsLeft = 4;

function rehearseWhenIdle() {
  setTimeout(() => {
    if (rehearsalsLeft-- <= 0) return;
    wasm_bindgen.rehearse();
    rehearseWhenIdle();
  }, 20);
}

// A program that cannot be loaded is reported with the first job.
program.then(rehearseWhenIdle, () => {});

self.onmessage = async (/** @type {MessageEvent<[string, Uint8Array]>} */ { data: [job, request] }) => {
  rehearsalsLeft = 0;
  try {
    await program;
    const reply = wasm_bindgen.run(job, request, reportProgress);
    self.postMessage(["reply", reply], [reply.buffer]);
  } catch (error) {
    self.postMessage(typeof error === "string" ? ["refusal", error] : ["crash", String(error)]);
  }
};
