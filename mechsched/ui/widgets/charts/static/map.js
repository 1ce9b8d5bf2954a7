// The route map. Plotly sets it up, and each plan goes straight into a source of its MapLibre map.
import { element, Plot } from "./plot.js";

// The foot has room for the credits.
const PADDING_PX = { top: 14, right: 22, bottom: 24, left: 22 };
const RESIZED_PX = 24;
const CREDITS_PX = 14;
const FENCE_PX = 12;
const MOST_SCALE_PX = 90;

export class RouteMap extends Plot {
  tip = this.root.appendChild(element("div", "ms-tip", { hidden: true }));
  scale = this.root.appendChild(element("div", "ms-scale"));
  map;
  #ground;
  #drawn = {};
  #isMoved = false;

  constructor() {
    super();
    const buttons = [
      ["+", "Zoom in", () => this.#zoom(1)],
      ["−", "Zoom out", () => this.#zoom(-1)],
      ["⌂", "Show everything", () => this.#fit()],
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
    const isNewGround = ground !== before.ground;
    if (isNewGround) await this.#drawGround(width, height);
    const isResized = width !== before.width || height !== before.height;
    if (isResized) this.map.resize();
    if (view !== before.view || Math.abs(width - before.width) > RESIZED_PX) this.#fit();
    else if ((isResized || isNewGround) && !this.#isMoved) this.#fit();
    this.#drawScale();
    this.#drawn = { view, ground, width, height, marks };
    if (isNewGround || marks !== before.marks) await this.#drawMarks(marks);
  }

  // Plotly gives the whole map up when a street tile fails, as all do offline. So it only sets the map up, without them.
  async #drawGround(width, height) {
    const { data, layout } = JSON.parse(this.#ground.figure);
    const streets = layout.map.layers.pop();
    if (this.map) {
      const loaded = this.map.once("style.load");
      this.map.setStyle(layout.map.style, { diff: false });
      await loaded;
    } else {
      await Plotly.newPlot(this.plot, data, { ...layout, width, height }, { displayModeBar: false, doubleClick: false });
      this.#listen((this.map = this.plot._fullLayout.map._subplot.map));
    }
    const letters = { "text-field": "M", "text-font": ["Arial"], "text-size": FENCE_PX, "text-allow-overlap": true };
    this.map.addLayer({ id: "fence", type: "symbol", source: { type: "geojson", data: this.#fence() }, layout: letters, paint: { "text-opacity": 0 } });
    if (!streets) return;
    const source = { type: "raster", tiles: streets.source, tileSize: 256, attribution: streets.sourceattribution };
    this.map.addLayer({ id: "tiles", type: "raster", source, paint: { "raster-opacity": streets.opacity } }, streets.below);
  }

  #listen(map) {
    // Names would fade in for 300 ms after each plan, and the map be painted all that while.
    map._fadeDuration = 0;
    map.on("error", () => {});
    map.on("movestart", ({ originalEvent }) => (this.#isMoved ||= Boolean(originalEvent)));
    map.on("moveend", () => map.getSource("fence")?.setData(this.#fence()));
    map.on("move", () => this.#drawScale());
    map.on("wheel", () => (this.#isMoved = true));
    map.on("mousemove", "dots", (event) => this.#tell(event));
    map.on("mouseleave", "dots", () => (this.tip.hidden = true));
    map.on("click", ({ lngLat }) => this.data.can_point && this.send("point", [lngLat.lat, lngLat.wrap().lng]));
    map.on("click", "dots", ({ features: [{ properties }] }) => properties.id && this.data.can_pick && this.send("pick", properties.id));
  }

  // MapLibre lets a name run over the edge. Unseen letters all around the map make it choose another side, or none.
  #fence() {
    const { clientWidth, clientHeight } = this.map.getContainer();
    const [near, right, foot] = [-FENCE_PX / 2, clientWidth + FENCE_PX / 2, clientHeight - CREDITS_PX + FENCE_PX / 2];
    const posts = [];
    for (let x = near; x < right; x += FENCE_PX) posts.push([x, near], [x, foot]);
    for (let y = near; y < foot; y += FENCE_PX) posts.push([near, y], [right, y]);
    for (let x = 0; x < MOST_SCALE_PX; x += FENCE_PX) posts.push([x, foot - CREDITS_PX]);
    return { type: "MultiPoint", coordinates: posts.map((post) => this.map.unproject(post).toArray()) };
  }

  #drawScale() {
    const [unit, unitsADegree] = this.data.unit;
    const degreesAPixel = 360 / 512 / 2 ** this.map.getZoom();
    const most = MOST_SCALE_PX * degreesAPixel * unitsADegree * Math.cos((this.map.getCenter().lat * Math.PI) / 180);
    const power = 10 ** Math.floor(Math.log10(most));
    const length = power * [5, 2, 1].find((step) => step * power <= most);
    this.scale.textContent = `${+length.toPrecision(1)} ${unit}`;
    this.scale.style.width = `${(MOST_SCALE_PX * length) / most}px`;
  }

  #drawMarks(marks) {
    return new Promise((resolve) => {
      const check = () => this.map.isSourceLoaded("marks") && (this.map.off("render", check), resolve());
      this.map.getSource("marks").setData(marks);
      this.map.on("render", check);
    });
  }

  #fit() {
    this.#isMoved = false;
    this.map?.fitBounds(this.data.frame, { padding: PADDING_PX, animate: false });
  }

  #zoom(steps) {
    this.#isMoved = true;
    this.map?.zoomTo(this.map.getZoom() + steps, { animate: false });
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
