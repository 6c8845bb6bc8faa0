// What wasm-bindgen's script and the single-file build give to worker.js.

declare const wasm_bindgen: {
  (options: { module_or_path: string | BufferSource }): Promise<unknown>;
  rehearse(): void;
  run(job: string, request: Uint8Array, progress: (label: string, fraction: number) => void): Uint8Array<ArrayBuffer>;
};

declare var shearlineWorkerWasm: BufferSource | undefined;

/** scripts/lib/package.js writes it into the service worker. */
declare const RELEASE: { version: string; files: { url: string; integrity?: string }[] };
