// Streamlit does not rerun a page when the theme changes, which would leave the charts in the old one's colours.
window.mechschedThemeWatch ??= setInterval(() => {
  const app = document.querySelector('[data-testid="stApp"]');
  const other = getComputedStyle(app).colorScheme === "dark" ? "light" : "dark";
  const redraw = document.querySelector(`.st-key-drawn_${other} button`);
  // A press can come before Streamlit has taken in the new theme, so it is repeated while the page is idle.
  const isIdle = app.dataset.testScriptState === "notRunning";
  if (redraw && isIdle && Date.now() - (redraw.dataset.pressed ?? 0) > 2000) {
    redraw.dataset.pressed = Date.now();
    redraw.click();
  }
}, 300);
