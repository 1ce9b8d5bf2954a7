// Runs in every page of the browser tests.

// The dashboard turns an exception into a polite message, which the next run may replace at once.
const POLITE = /Something went wrong|The details are in the window/;
new MutationObserver(() => {
  for (const box of document.querySelectorAll(".stException, .stAlert")) {
    if (!box.isReported && (box.matches(".stException") || POLITE.test(box.textContent))) {
      box.isReported = true;
      console.error(`Shown bug: ${box.textContent}`);
    }
  }
}).observe(document, { childList: true, characterData: true, subtree: true });

// Without a graphics card, a spinner takes a processor from the work that it waits for.
const still = new CSSStyleSheet();
still.replaceSync("*, ::before, ::after { animation: none !important; transition: none !important; }");
document.adoptedStyleSheets.push(still);

// An expander slides open by script, and would carry a button away between the press and the release of a click.
const animate = Element.prototype.animate;
Element.prototype.animate = function (keyframes) {
  return animate.call(this, keyframes, 0);
};
