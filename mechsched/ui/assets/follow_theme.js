// Streamlit does not rerun a page when the theme changes, which would leave the charts in the old one's colours.
window.mechschedThemeWatch ??= setInterval(() => {
  const app = document.querySelector('[data-testid="stApp"]');
  const other = getComputedStyle(app).colorScheme === "dark" ? "light" : "dark";
  const redraw = document.querySelector(`.st-key-drawn_${other} button`);
  if (redraw && !redraw.dataset.pressed) {
    redraw.dataset.pressed = "yes";
    redraw.click();
  }
}, 300);
