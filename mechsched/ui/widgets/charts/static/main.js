// Keeps each chart alive between Streamlit's runs, and hands it its new data.
import { Gantt } from "./gantt.js";
import { RouteMap } from "./map.js";
import { element, Plot } from "./plot.js";

const KINDS = { plot: Plot, gantt: Gantt, places: Gantt, map: RouteMap, ground: RouteMap };
const charts = new Map();
let plotly;

document.head.append(element("link", "", { rel: "stylesheet", href: new URL("charts.css", import.meta.url) }));

function loadPlotly(address) {
  plotly ??= new Promise((onload, onerror) => document.head.append(element("script", "", { src: address, onload, onerror })));
  return plotly.catch((error) => {
    plotly = null;
    throw error;
  });
}

export function show({ data, parentElement, setTriggerValue }) {
  const ready = loadPlotly(data.plotly);
  if (data.kind === "preload") return;
  const key = data.of ?? data.key;
  if (!charts.has(key)) charts.set(key, new KINDS[data.kind]());
  const chart = charts.get(key);
  // An unseen component beside a chart carries what changes at another pace than the plan.
  if (data.of) chart.receive(data, setTriggerValue);
  else chart.show(parentElement, data, setTriggerValue, ready);
}
