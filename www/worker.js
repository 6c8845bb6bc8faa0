// Passes messages between the page (app/kit, connection.rs) and the worker's program (app/worker).
// The single-file build puts the program's bindings before this script, and its bytes in `shearlineWorkerWasm`.

if (typeof wasm_bindgen === "undefined") importScripts("shearline-worker.js");

const program = wasm_bindgen({ module_or_path: self.shearlineWorkerWasm ?? "shearline-worker_bg.wasm" });

/** @type {(message: unknown[]) => void} */
const tell = (message) => self.postMessage(message);

/** @type {(digest: ArrayBuffer) => string} */
const hexadecimal = (digest) => Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");

/**
 * A `File` is the user's, and has no checksum yet. Only a secure context has SubtleCrypto; elsewhere the program hashes.
 * @param {Blob} blob
 * @returns {Promise<Attached>}
 */
async function read(blob) {
  try {
    const bytes = new Uint8Array(await blob.arrayBuffer());
    return { bytes, checksum: blob instanceof File ? await crypto.subtle?.digest("SHA-256", bytes).then(hexadecimal) : undefined };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

/** Each is short, so that a request never waits long. The first request ends them. */
let rehearsalsLeft = 4;

function rehearseWhenIdle() {
  setTimeout(() => {
    if (rehearsalsLeft-- <= 0) return;
    wasm_bindgen.rehearse();
    rehearseWhenIdle();
  }, 20);
}

// A program that cannot be loaded is reported with the first request.
program.then(rehearseWhenIdle, () => {});

self.onmessage = async (/** @type {MessageEvent<[Uint8Array, Blob[]]>} */ { data: [request, blobs] }) => {
  rehearsalsLeft = 0;
  try {
    const [attached] = await Promise.all([Promise.all(blobs.map(read)), program]);
    const reply = wasm_bindgen.run(request, attached, tell);
    self.postMessage(["reply", reply], [reply.buffer]);
  } catch (error) {
    self.postMessage(typeof error === "string" ? ["refusal", error] : ["crash", String(error)]);
  }
};
