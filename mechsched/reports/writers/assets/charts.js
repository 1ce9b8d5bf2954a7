// In a page opened from a file, Chromium cannot start the map's worker as a module, and the map stays blank.
// So the module's text is read back, and run as a classic script.
const moduleText = (address) => {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  request.send();
  const imported = /^import (".*")$/.exec(request.responseText);
  return imported ? moduleText(JSON.parse(imported[1])) : request.responseText;
};
window.Worker = class extends Worker {
  constructor(address) {
    const script = moduleText(address).replace(/\bexport ?\{[^}]*\};/, "");
    super(URL.createObjectURL(new Blob(['"use strict";', script], { type: "text/javascript" })));
  }
};

const draw = (element, options) => {
  const { data, layout } = JSON.parse(element.nextElementSibling.textContent);
  Plotly.newPlot(element, data, layout, { responsive: true, displaylogo: false, ...options });
};
const mapOptions = { scrollZoom: false, modeBarButtons: [["zoomInMap", "zoomOutMap", "resetViewMap"]] };

document.querySelectorAll(".plot").forEach((element) => draw(element, { displayModeBar: false }));

// A browser keeps only some 16 maps alive, so of many, just those near the screen are drawn.
const MOST_MAPS = 7;
const maps = document.querySelectorAll(".map");
const watcher = new IntersectionObserver(
  (entries) => entries.forEach((entry) => (entry.isIntersecting ? draw(entry.target, mapOptions) : Plotly.purge(entry.target))),
  { rootMargin: "600px" },
);
maps.forEach((element) => (maps.length > MOST_MAPS ? watcher.observe(element) : draw(element, mapOptions)));
