// What wasm-bindgen's script and the single-file build give to worker.js.

/** A blob that came beside a request, for app/worker, attached.rs. */
type Attached = { bytes: Uint8Array; checksum?: string } | { failure: string };

declare const wasm_bindgen: {
  (options: { module_or_path: string | BufferSource }): Promise<unknown>;
  rehearse(): void;
  run(request: Uint8Array, attached: Attached[], tell: (message: unknown[]) => void): Uint8Array<ArrayBuffer>;
};

declare var shearlineWorkerWasm: BufferSource | undefined;

/** scripts/lib/package.js writes it into the service worker. */
declare const RELEASE: { version: string; files: { url: string; integrity?: string }[] };
