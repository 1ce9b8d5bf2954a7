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
