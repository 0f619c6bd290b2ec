// A camera that orbits the linkage, with the world's z-axis up.

/**
 * @typedef {object} Spot a point on the screen
 * @property {number} x
 * @property {number} y
 * @property {number} depth toward the reader, in radii of the scene
 * @property {number} scale pixels for a unit of length there
 */

/** The camera's distance, in radii of the scene. */
const CAMERA_DISTANCE = 6;

class Camera {
  constructor() {
    this.home = [0, 0];
    this.azimuth = 0;
    this.elevation = 0;
    this.zoom = 1;
    this.pan = [0, 0];
    this.points = [ZERO];
    this.centre = ZERO;
    this.radius = 1;
    this.basis = AXES;
    this.middle = [0, 0];
    this.scale = 1;
    this.size = [1, 1];
  }

  /**
   * Take in some points of a scene, from a given azimuth and elevation.
   * @param {Vector[]} points
   * @param {Vector[]} scene all of it
   * @param {number[]} view
   */
  frame(points, scene, view) {
    this.points = points;
    this.home = view;
    this.centre = [0, 1, 2].map((k) => {
      const values = points.map((point) => point[k]);
      return (Math.min(...values) + Math.max(...values)) / 2;
    });
    this.radius = Math.max(...scene.map((point) => distance(point, this.centre))) || 1;
    this.reset();
  }

  /** Go back to the first view. */
  reset() {
    [this.azimuth, this.elevation] = this.home;
    this.zoom = 1;
    this.pan = [0, 0];
    this.resize(this.size[0], this.size[1]);
  }

  /**
   * Fit the first view into a window of so many pixels.
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    const view = [this.azimuth, this.elevation];
    [this.azimuth, this.elevation] = this.home;
    this.orbit(0, 0);
    const flat = this.points.map((point) => this.perspective(point));
    const [across, up] = [flat.map((p) => p.x), flat.map((p) => p.y)].map((values) =>
      [Math.min(...values), Math.max(...values)]);
    this.size = [width, height];
    this.middle = [(across[0] + across[1]) / 2, (up[0] + up[1]) / 2];
    this.scale = 0.88 * Math.min(width / (across[1] - across[0]), height / (up[1] - up[0]));
    [this.azimuth, this.elevation] = view;
    this.orbit(0, 0);
  }

  /**
   * Turn the scene as if it were dragged by so many pixels.
   * @param {number} dx
   * @param {number} dy
   */
  orbit(dx, dy) {
    this.azimuth -= dx / 150;
    this.elevation = clamp(this.elevation + dy / 150, -Math.PI / 2, Math.PI / 2);
    const level = [Math.cos(this.azimuth), Math.sin(this.azimuth), 0];
    const right = [-level[1], level[0], 0];
    const toward = along([0, 0, Math.sin(this.elevation)], Math.cos(this.elevation), level);
    this.basis = [right, cross(toward, right), toward];
  }

  /**
   * Shift the picture by so many pixels.
   * @param {number} dx
   * @param {number} dy
   */
  shift(dx, dy) {
    this.pan = [this.pan[0] + dx / this.zoom, this.pan[1] + dy / this.zoom];
  }

  /** @param {number} factor */
  magnify(factor) {
    this.zoom = clamp(this.zoom * factor, 0.2, 60);
  }

  /**
   * A point in perspective, before it is fitted to the window.
   * @param {Vector} point
   * @returns {Spot}
   */
  perspective(point) {
    const offset = minus(point, this.centre);
    const [x, y, depth] = this.basis.map((axis) => dot(axis, offset) / this.radius);
    const near = CAMERA_DISTANCE / Math.max(CAMERA_DISTANCE - depth, 1);
    return { x: x * near, y: -y * near, depth, scale: near / this.radius };
  }

  /**
   * @param {Vector} point
   * @returns {Spot}
   */
  project(point) {
    const { x, y, depth, scale } = this.perspective(point);
    return {
      x: this.size[0] / 2 + this.zoom * (this.pan[0] + this.scale * (x - this.middle[0])),
      y: this.size[1] / 2 + this.zoom * (this.pan[1] + this.scale * (y - this.middle[1])),
      depth,
      scale: this.zoom * this.scale * scale,
    };
  }
}

/**
 * Let mouse, fingers and keys on the canvas steer a camera.
 * @param {Camera} camera
 * @param {HTMLElement} canvas
 * @param {() => void} changed
 */
function steer(camera, canvas, changed) {
  /** @type {Map<number, Vector>} */
  const pointers = new Map();
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY, 0]);
  });
  canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) {
      return;
    }
    const now = [event.clientX, event.clientY, 0];
    const [dx, dy] = minus(now, before);
    const other = [...pointers.values()].find((point) => point !== before);
    pointers.set(event.pointerId, now);
    if (other) {
      camera.magnify((distance(now, other) + 1) / (distance(before, other) + 1));
      camera.shift(dx / 2, dy / 2);
    } else if (event.shiftKey) {
      camera.shift(dx, dy);
    } else {
      camera.orbit(dx, dy);
    }
    changed();
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const [dx, dy] = [event.offsetX - camera.size[0] / 2, event.offsetY - camera.size[1] / 2];
    camera.shift(-dx, -dy); // what lies under the pointer stays there
    camera.magnify(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.0015 : 0.04)));
    camera.shift(dx, dy);
    changed();
  }, { passive: false });

  onKeys(canvas, (event) => {
    /** @type {(dx: number, dy: number) => () => void} */
    const move = (dx, dy) => () => (event.shiftKey ? camera.shift(dx, dy) : camera.orbit(dx, dy));
    return {
      "ArrowLeft": move(-15, 0),
      "ArrowRight": move(15, 0),
      "ArrowUp": move(0, -15),
      "ArrowDown": move(0, 15),
      "+": () => camera.magnify(1.25),
      "=": () => camera.magnify(1.25),
      "-": () => camera.magnify(0.8),
      "0": () => camera.reset(),
    };
  }, changed);
}

/**
 * Act on some keys of an element, and leave the others and all shortcuts to the browser.
 * @param {HTMLElement} target
 * @param {(event: KeyboardEvent) => Record<string, () => void>} actions by the key's name
 * @param {() => void} [done]
 */
function onKeys(target, actions, done) {
  target.addEventListener("keydown", (event) => {
    const action = actions(event)[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
      if (done) {
        done();
      }
    }
  });
}
