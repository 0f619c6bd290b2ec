// The position along the motion: slider, steps from target to target, and play.

/** Milliseconds for a run through the targets or the cycle, and for a rest at each target. */
const RUN_TIME = 8000;
const REST_TIME = 300;

/** Up to so many targets, each is a stop for play and for the arrow keys. */
const MOST_STOPS = 40;

class Player {
  /**
   * @param {Design} design
   * @param {() => void} changed
   */
  constructor(design, changed) {
    this.design = design;
    this.changed = changed;
    this.slider = /** @type {HTMLInputElement} */ (element("slider"));
    this.marks = design.targets.map((target) => phaseAt(design, target.t));
    this.stops = this.marks.length <= MOST_STOPS ? this.marks : [];
    /** The phases between which the targets lie. */
    this.task = [this.marks.reduce((a, b) => Math.min(a, b), 360),
      this.marks.reduce((a, b) => Math.max(a, b), 0)];
    this.hasTask = this.task[1] > this.task[0] + 1e-6;
    this.whole = true;
    this.range = [0, 360];
    this.phase = 0;
    this.t = Infinity;
    /** The nearest target, and whether the motion is exactly at its mark. */
    this.target = 0;
    this.onTarget = false;
    this.playing = false;
    this.heading = 1;
    this.rest = 0;
    this.request = 0;
  }

  /** The length of the slider, in degrees of phase. */
  get span() {
    return this.range[1] - this.range[0];
  }

  /**
   * Let the slider cover the whole cycle, or only the targets.
   * @param {boolean} whole
   */
  setRange(whole) {
    this.whole = whole || !this.hasTask;
    this.range = this.whole ? [0, 360] : this.task;
    this.heading = 1;
    [this.slider.min, this.slider.max] = this.range.map(String);
    element("ticks").replaceChildren(...some(this.marks.length, 200).map((i) => {
      const tick = document.createElement("span");
      tick.style.left = `${100 * (this.marks[i] - this.range[0]) / this.span}%`;
      return tick;
    }));
    if (this.onTarget) {
      this.visit(this.target);
    } else {
      this.seek(this.phase, 0);
    }
  }

  /**
   * Go exactly to a target's mark.
   * @param {number} index
   */
  visit(index) {
    this.target = index;
    this.onTarget = true;
    this.phase = this.marks[index];
    this.t = this.design.targets[index].t;
    this.changed();
  }

  /**
   * Go to a phase, or to a mark that is near it.
   * @param {number} wanted
   * @param {number} pull how near, as a fraction of the slider
   */
  seek(wanted, pull) {
    const phase = clamp(wanted, this.range[0], this.range[1]);
    const gaps = this.marks.map((mark) => Math.abs(mark - phase));
    const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
    if (gaps[nearest] <= pull * this.span) {
      this.visit(nearest);
      return;
    }
    this.target = nearest;
    this.onTarget = false;
    this.phase = phase;
    this.t = parameterAt(this.design, phase);
    this.changed();
  }

  /**
   * Move by a fraction of the slider, but not past a stop.
   * @param {number} fraction
   */
  advance(fraction) {
    const from = this.phase;
    const passed = this.stops.filter((stop) =>
      (stop - from) * fraction > 0 && Math.abs(stop - from) <= Math.abs(fraction) * this.span);
    const first = fraction > 0 ? Math.min(...passed) : Math.max(...passed);
    this.seek(passed.length > 0 ? first : from + fraction * this.span, 0);
  }

  /**
   * Go to the next target or the previous one, round the ends.
   * @param {number} direction 1 or −1
   */
  step(direction) {
    const count = this.marks.length;
    if (count > 0) {
      const ahead = !this.onTarget && (this.marks[this.target] - this.phase) * direction > 0;
      this.visit((this.target + (ahead ? 0 : direction) + count) % count);
    }
  }

  /**
   * Run for so many milliseconds: round the cycle, or to and fro.
   * @param {number} elapsed
   */
  run(elapsed) {
    this.rest -= elapsed;
    if (this.rest > 0) {
      return;
    }
    if (this.whole && this.phase >= 360) {
      this.phase = 0;
    } else if (this.phase >= this.range[1] || this.phase <= this.range[0]) {
      this.heading = this.phase >= this.range[1] ? -1 : 1;
    }
    this.advance(this.heading * elapsed / RUN_TIME);
    this.rest = this.onTarget ? REST_TIME : 0;
  }

  /**
   * Start or stop.
   * @param {boolean} playing
   */
  play(playing) {
    this.playing = playing;
    say(element("play"), playing ? "Pause" : "Play");
    cancelAnimationFrame(this.request);
    let before = NaN;
    /** @param {number} now */
    const tick = (now) => {
      this.run(Math.min(now - before, 100) || 0);
      before = now;
      this.request = requestAnimationFrame(tick);
    };
    if (playing) {
      this.request = requestAnimationFrame(tick);
    }
  }

  /** Bring the slider and its caption up to date. */
  display() {
    const percent = `${Math.round(100 * (this.phase - this.range[0]) / this.span)} %`;
    const words = this.onTarget ? `Target ${this.target + 1} of ${this.marks.length}` : percent;
    this.slider.value = String(this.phase);
    this.slider.setAttribute("aria-valuetext", words);
    say(element("place"), words);
  }

  /**
   * Listen to the controls. Whatever moves the linkage by hand also stops play.
   * @param {() => void} moved
   */
  listen(moved) {
    /** @type {(action: () => void) => () => void} */
    const byHand = (action) => () => {
      this.play(false);
      action();
      moved();
    };
    const forward = byHand(() => this.advance(0.01));
    const back = byHand(() => this.advance(-0.01));
    const common = {
      "PageDown": byHand(() => this.step(1)),
      "PageUp": byHand(() => this.step(-1)),
      "Home": byHand(() => this.seek(this.range[0], 0)),
      "End": byHand(() => this.seek(this.range[1], 0)),
      " ": () => this.play(!this.playing),
    };
    onKeys(element("picture"), () => common);
    onKeys(this.slider, () =>
      ({ ...common, ArrowRight: forward, ArrowUp: forward, ArrowLeft: back, ArrowDown: back }));
    element("play").addEventListener("click", common[" "]);
    element("next").addEventListener("click", common.PageDown);
    element("previous").addEventListener("click", common.PageUp);
    this.slider.addEventListener("pointerdown", () => this.play(false));
    this.slider.addEventListener("input", byHand(() =>
      this.seek(this.slider.valueAsNumber, 4 / this.slider.clientWidth)));
  }
}
