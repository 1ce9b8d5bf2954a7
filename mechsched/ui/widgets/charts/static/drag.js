// One job on its way from the press to the drop.
import { element } from "./plot.js";

const SLOT_MIN = 15;
const CLICK_PX = 5;
const SNAP_BACK_MS = 250;

export class Drag {
  isMoving = false;
  #listening = new AbortController();
  #lights = element("div", "ms-lights");
  #ghost = element("div", "ms-ghost");
  #isDropped = false;
  #target;
  #last;

  constructor(gantt, job, press) {
    Object.assign(this, { gantt, job, press, handle: press.currentTarget });
    const corner = gantt.root.getBoundingClientRect();
    const { left, top, width, height } = this.handle.getBoundingClientRect();
    this.home = { left: left - corner.left, top: top - corner.top, width, height };
    this.heldAtMin = job.row === undefined ? job.minutes / 2 : gantt.at(press).minute - job.startMin;
    const options = { signal: this.#listening.signal };
    addEventListener("pointermove", (event) => this.#move(event), options);
    addEventListener("pointerup", () => this.#drop(), options);
    addEventListener("pointercancel", () => this.#snapBack(), options);
    addEventListener("keydown", (event) => event.key === "Escape" && this.#snapBack(), options);
  }

  // Shows where the job fits.
  light() {
    if (!this.isMoving) return;
    const { gantt, job } = this;
    const lit = (gantt.places(job.id) ?? []).flatMap((stretches, row) =>
      stretches
        .filter((each) => !each.refusal)
        .map((each) => gantt.place(element("div", each.is_in_window ? "ms-lit" : "ms-lit ms-outside"), gantt.box(row, each.first_min, each.last_min + job.minutes))),
    );
    this.#lights.replaceChildren(...lit);
    this.#lights.dataset.known = Boolean(gantt.places(job.id));
    this.#move(this.#last);
  }

  onNewPlan(refusal) {
    if (this.isMoving) this.gantt.askForPlaces(this.job.id);
    else if (this.#isDropped && refusal) this.#snapBack(refusal);
    else if (this.#isDropped) this.end();
  }

  end() {
    this.#letGo();
    this.#ghost.remove();
    this.handle.classList.remove("ms-lifted");
  }

  #letGo() {
    this.isMoving = this.#isDropped = false;
    this.#listening.abort();
    this.#lights.remove();
    this.gantt.say("");
  }

  #lift() {
    const { gantt, job } = this;
    if (job.whyFixed) {
      this.end();
      return gantt.sayForAWhile(`${job.label} stays where it is: ${job.whyFixed}`, this.home);
    }
    this.isMoving = true;
    this.#ghost.textContent = job.label;
    this.handle.classList.add("ms-lifted");
    gantt.root.append(this.#lights, this.#ghost);
    Plotly.Fx.unhover(gantt.plot);
    gantt.askForPlaces(job.id);
    this.light();
  }

  #move(event) {
    this.#last = event;
    if (!this.isMoving) {
      if (Math.hypot(event.clientX - this.press.clientX, event.clientY - this.press.clientY) > CLICK_PX) this.#lift();
      return;
    }
    const { gantt, job } = this;
    const { rows, clock } = gantt.data.board;
    const { row, minute, left, top } = gantt.at(event);
    const startMin = Math.round((minute - this.heldAtMin) / SLOT_MIN) * SLOT_MIN;
    const box = gantt.box(row, startMin, startMin + job.minutes);
    if (!(row in rows) || left < 0 || left > gantt.root.clientWidth) {
      this.#target = null;
      gantt.place(this.#ghost, { ...box, left: left - box.width / 2, top: top - box.height / 2 });
      return gantt.say("");
    }
    const stretch = gantt.places(job.id)?.[row].find((each) => each.first_min <= startMin && startMin <= each.last_min);
    const refusal = startMin in clock ? stretch?.refusal : "outside business hours";
    const outside = stretch && !stretch.is_in_window ? ", outside the customer's window" : "";
    this.#target = { row, startMin, box, refusal: refusal && `${rows[row]}: ${refusal}` };
    gantt.place(this.#ghost, box).classList.toggle("ms-refusal", Boolean(refusal));
    gantt.say(this.#target.refusal || `${rows[row]} at ${clock[startMin]}${outside}`, box, Boolean(refusal));
  }

  #drop() {
    const { gantt, job } = this;
    const target = this.#target;
    if (!this.isMoving) {
      this.end();
      return gantt.send("pick", job.id);
    }
    if (!target || (target.row === job.row && target.startMin === job.startMin)) return this.#snapBack();
    if (target.refusal) return this.#snapBack(target.refusal);
    this.#letGo();
    this.#isDropped = true;
    gantt.send("drop", { job: job.id, mechanic: gantt.data.board.rows[target.row], start_min: target.startMin });
  }

  #snapBack(refusal) {
    this.#letGo();
    if (refusal) this.gantt.sayForAWhile(refusal, this.#target.box);
    const home = Object.fromEntries(Object.entries(this.home).map(([side, pixels]) => [side, `${pixels}px`]));
    this.#ghost.animate(home, SNAP_BACK_MS).onfinish = () => {
      this.#ghost.remove();
      this.handle.classList.remove("ms-lifted");
    };
  }
}
