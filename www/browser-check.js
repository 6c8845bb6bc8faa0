// Puts a plain message in place of the page in a browser that is too old for it. Written in ES5, which they all parse.

(function () {
  // A module of one function, which makes a SIMD vector: i32.const 0, i8x16.splat.
  var SIMD_MODULE = [0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15, 11];

  /** Tries the feature that came last to Safari, to Chrome and to Firefox, in that order. */
  function isRecentEnough() {
    try {
      return (
        WebAssembly.validate(new Uint8Array(SIMD_MODULE)) &&
        CSS.supports("color", "color-mix(in srgb, red, blue)") &&
        CSS.supports("selector(:has(a))")
      );
    } catch (missingFeature) {
      return false;
    }
  }

  if (isRecentEnough()) return;
  /** @type {HTMLElement} */ (document.getElementById("stand-in")).style.display = "none";
  // The styles are its own, since such a browser may not read the site's.
  document.body.insertAdjacentHTML(
    "beforeend",
    '<div id="old-browser" role="alert" style="max-width: 34em; margin: 4em auto; padding: 0 1.5em; font: 17px/1.5 sans-serif">' +
      '<h1 style="margin: 0 0 0.5em; font-size: 1.5em">Shearline cannot run in this browser</h1>' +
      "<p>It needs Chrome or Edge 111, Firefox 121, Safari 16.4 (iPadOS 16.4 on an iPad), or a later version, with " +
      "WebAssembly turned on. Update this browser, or open the page in another.</p></div>"
  );
})();
