// The Gantt chart, with a button over each job's bar and a tray of the unplanned jobs.
import { Drag } from "./drag.js";
import { element, Plot } from "./plot.js";

const LEAST_BAR_PX = 10;
const NOTE_MS = 6000;

export class Gantt extends Plot {
  handles = this.root.appendChild(element("div", "ms-handles"));
  tray = this.root.appendChild(element("div", "ms-tray"));
  note = this.root.appendChild(element("div", "ms-note", { role: "status", hidden: true }));
  #places = new Map();
  #drag;
  #revision;
  #noteTimer;

  async draw(width, height) {
    const { board } = this.data;
    this.#fillTray(board?.tray ?? []);
    await super.draw(width, height - this.tray.offsetHeight);
    const focused = this.handles.contains(document.activeElement) && document.activeElement.dataset.job;
    this.handles.replaceChildren(...(board ? this.#barHandles() : []));
    [...this.handles.children].find((handle) => handle.dataset.job === focused)?.focus({ preventScroll: true });
    if (board?.revision === this.#revision) return;
    // What was known about where jobs fit is out of date, and a dropped job has had its answer.
    this.#revision = board?.revision;
    this.#places.clear();
    this.#drag?.onNewPlan(board?.refusal);
  }

  receive({ job, places, revision }, send) {
    this.ask = send;
    if (!job || revision !== this.#revision) return;
    this.#places.set(job, places);
    this.#drag?.light();
  }

  // For each row, the stretches of starts. Until the server has said, there are none.
  places(job) {
    return this.#places.get(job);
  }

  askForPlaces(job) {
    if (!this.places(job)) this.ask?.("lift", job);
  }

  // In pixels from the chart's corner.
  box(row, startMin, endMin) {
    const { xaxis: x, yaxis: y } = this.plot._fullLayout;
    const half = this.#jobs().width / 2;
    const [left, top] = [x._offset + x.l2p(startMin), y._offset + y.l2p(row - half)];
    const width = Math.max(LEAST_BAR_PX, x._offset + x.l2p(endMin) - left);
    return { left, top, width, height: y._offset + y.l2p(row + half) - top };
  }

  at(event) {
    const { xaxis: x, yaxis: y } = this.plot._fullLayout;
    const corner = this.root.getBoundingClientRect();
    const [left, top] = [event.clientX - corner.left, event.clientY - corner.top];
    return { left, top, minute: x.p2l(left - x._offset), row: Math.round(y.p2l(top - y._offset)) };
  }

  place(node, box) {
    for (const [side, pixels] of Object.entries(box)) node.style[side] = `${pixels}px`;
    return node;
  }

  say(text, box, isRefusal = false) {
    clearTimeout(this.#noteTimer);
    Object.assign(this.note, { textContent: text, hidden: !text });
    if (!text) return;
    this.note.classList.toggle("ms-refusal", isRefusal);
    const left = Math.max(0, Math.min(box.left, this.root.clientWidth - this.note.offsetWidth));
    this.place(this.note, { left, top: box.top - this.note.offsetHeight - 4 });
  }

  sayForAWhile(text, box) {
    this.say(text, box, true);
    this.#noteTimer = setTimeout(() => this.say(""), NOTE_MS);
  }

  #jobs() {
    return this.plot.data.find((trace) => trace.name === "Jobs");
  }

  #barHandles() {
    const [bars, { board }] = [this.#jobs(), this.data];
    const curveNumber = this.plot.data.indexOf(bars);
    return (bars.customdata ?? []).map((id, pointNumber) => {
      const [row, startMin, minutes] = [bars.y[pointNumber], bars.base[pointNumber], bars.x[pointNumber]];
      const label = board.labels[id];
      const handle = this.#handle("ms-handle", { id, label, row, startMin, minutes });
      handle.ariaLabel = `${label}, ${board.rows[row]}, ${board.clock[startMin] ?? "begun or over"}`;
      handle.onpointerenter = () => this.#drag?.isMoving || Plotly.Fx.hover(this.plot, [{ curveNumber, pointNumber }]);
      handle.onfocus = () => handle.matches(":focus-visible") && handle.onpointerenter();
      handle.onpointerleave = handle.onblur = () => Plotly.Fx.unhover(this.plot);
      return this.place(handle, this.box(row, startMin, startMin + minutes));
    });
  }

  #fillTray(jobs) {
    const chips = jobs.map((job) => Object.assign(this.#handle("ms-chip", job), { textContent: job.label, title: job.details }));
    const title = element("b", "", { textContent: "Unplanned" });
    this.tray.replaceChildren(...(chips.length ? [title, ...chips] : []));
  }

  #handle(className, job) {
    const handle = element("button", className, { type: "button" });
    handle.dataset.job = job.id;
    const { fixed } = this.data.board;
    const whyFixed = Object.hasOwn(fixed, job.id) && fixed[job.id];
    handle.classList.toggle("ms-fixed", Boolean(whyFixed));
    // The pointer's clicks come through the drag, which knows whether it moved.
    handle.onclick = (event) => event.detail || this.send("pick", job.id);
    handle.onpointerdown = (event) => {
      if (event.button) return;
      this.#drag?.end();
      this.#drag = new Drag(this, { ...job, whyFixed }, event);
    };
    return handle;
  }
}
