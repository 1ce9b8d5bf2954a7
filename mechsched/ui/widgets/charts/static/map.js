// The route map. Plotly draws the ground once, and each plan goes straight into a source of its MapLibre map.
import { element, Plot } from "./plot.js";

const PADDING_PX = 16;
const RESIZED_PX = 24;

export class RouteMap extends Plot {
  tip = this.root.appendChild(element("div", "ms-tip", { hidden: true }));
  map;
  #ground;
  #drawn = {};
  #ownView;
  #isSteering = false;

  constructor() {
    super();
    const buttons = [
      ["+", "Zoom in", () => this.map?.zoomIn({ duration: 150 })],
      ["−", "Zoom out", () => this.map?.zoomOut({ duration: 150 })],
      ["⌂", "Show everything", () => this.#steer(() => (this.#ownView = null))],
    ].map(([textContent, title, onclick]) => element("button", "", { type: "button", textContent, title, ariaLabel: title, onclick }));
    this.root.appendChild(element("div", "ms-zoom")).append(...buttons);
    this.root.classList.add("ms-map");
  }

  receive(ground) {
    this.#ground = ground;
    this.redraw();
  }

  async draw(width, height) {
    const [{ marks, view, ground }, before] = [this.data, this.#drawn];
    if (this.#ground?.id !== ground) return;
    if (view !== before.view || Math.abs(width - before.width) > RESIZED_PX) this.#ownView = null;
    const isNewGround = ground !== before.ground;
    if (isNewGround || width !== before.width || height !== before.height) {
      await this.#steer(() => (isNewGround ? this.#drawGround(width, height) : Plotly.relayout(this.plot, { width, height })));
    } else if (view !== before.view) await this.#steer(() => null);
    this.#drawn = { view, ground, width, height, marks };
    if (isNewGround || marks !== before.marks) await this.#drawMarks(marks);
  }

  async #drawGround(width, height) {
    const { data, layout } = JSON.parse(this.#ground.figure);
    // Plotly gives the whole map up when a tile fails, as all do offline, so the streets are added behind its back.
    const streets = layout.map.layers.pop();
    await Plotly.react(this.plot, data, { ...layout, width, height }, { displayModeBar: false, doubleClick: false });
    const { map } = this.plot._fullLayout.map._subplot;
    if (streets && !map.getLayer("tiles")) {
      const source = { type: "raster", tiles: streets.source, tileSize: 256, attribution: streets.sourceattribution };
      map.addLayer({ id: "tiles", type: "raster", source, paint: { "raster-opacity": streets.opacity } }, streets.below);
    }
    if (map === this.map) return;
    this.map = map;
    map._fadeDuration = 0;
    map.on("error", () => {});
    map.on("moveend", () => this.#isSteering || (this.#ownView = { center: map.getCenter(), zoom: map.getZoom() }));
    map.on("mousemove", "dots", (event) => this.#tell(event));
    map.on("mouseleave", "dots", () => (this.tip.hidden = true));
    map.on("click", "dots", ({ features: [{ properties }] }) => properties.id && this.data.can_pick && this.send("pick", properties.id));
  }

  #drawMarks(marks) {
    return new Promise((resolve) => {
      const check = () => this.map.isSourceLoaded("marks") && (this.map.off("render", check), resolve());
      this.map.getSource("marks").setData(JSON.parse(marks));
      this.map.on("render", check);
    });
  }

  // Plotly moves the view as it draws, so afterwards it is put where the user left it, or around everything.
  async #steer(work) {
    this.#isSteering = true;
    try {
      await work();
      if (this.#ownView) this.map.jumpTo(this.#ownView);
      else this.map?.fitBounds(this.data.frame, { padding: PADDING_PX, animate: false });
    } finally {
      this.#isSteering = false;
    }
  }

  #tell({ point, features: [{ properties }] }) {
    const [heading, ...facts] = properties.details.split("\n");
    this.tip.replaceChildren(element("b", "", { textContent: heading }), facts.join("\n"));
    this.tip.hidden = false;
    const left = Math.min(point.x + 14, this.root.clientWidth - this.tip.offsetWidth);
    const above = point.y - this.tip.offsetHeight - 14;
    Object.assign(this.tip.style, { left: `${Math.max(0, left)}px`, top: `${above < 0 ? point.y + 14 : above}px` });
  }
}
