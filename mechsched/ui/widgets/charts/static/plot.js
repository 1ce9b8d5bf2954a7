// A Plotly chart that follows its data, and the room that it has.

const FOOT_PX = 10;

export function element(tag, className, properties = {}) {
  return Object.assign(document.createElement(tag), { className }, properties);
}

export class Plot {
  root = element("div", "ms-chart");
  plot = this.root.appendChild(element("div", "ms-plot", { role: "img" }));
  #watcher = new ResizeObserver(() => this.#size() !== this.#drawnSize && this.redraw());
  #drawnSize;
  #isBusy = false;
  #isDue = false;

  show(parent, data, send, ready) {
    Object.assign(this, { data, send, ready });
    this.plot.ariaLabel = data.alt;
    if (this.root.parentNode !== parent) {
      parent.append(this.root);
      this.#watcher.disconnect();
      for (const box of [this.root, this.#scroller(), this.#scroller().firstElementChild]) this.#watcher.observe(box);
    }
    this.redraw();
  }

  // One drawing at a time, and then only the newest data.
  async redraw() {
    this.#isDue = true;
    if (this.#isBusy || !this.data) return;
    this.#isBusy = true;
    this.root.dataset.state = "drawing";
    try {
      await this.ready;
      while (this.#isDue) {
        this.#isDue = false;
        if (!this.root.clientWidth) continue;
        this.#drawnSize = this.#size();
        const [width, height] = [this.root.clientWidth, this.#height()];
        this.root.style.height = `${height}px`;
        await this.draw(width, height);
      }
      this.root.dataset.state = "drawn";
    } catch (error) {
      console.error(error);
      this.root.dataset.state = "failed";
    } finally {
      this.#isBusy = false;
    }
  }

  async draw(width, height) {
    const { data, layout } = this.data.figure;
    await Plotly.react(this.plot, data, { ...layout, width, height }, { displayModeBar: false });
  }

  #scroller() {
    return this.root.closest('[data-testid="stMain"]') ?? document.body;
  }

  #size() {
    return `${this.root.clientWidth} ${this.#height()}`;
  }

  // Between the two heights that it is given, a chart ends at the foot of the unscrolled window.
  #height() {
    const [least, most] = this.data.heights ?? Array(2).fill(this.data.figure.layout.height);
    const top = this.root.getBoundingClientRect().top + this.#scroller().scrollTop;
    const room = Math.floor(innerHeight - top - FOOT_PX);
    return room < least / 2 ? most : Math.max(least, Math.min(most, room));
  }
}
