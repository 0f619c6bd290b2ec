// Vectors and poses.

/** @typedef {number[]} Vector x, y, z */
/** @typedef {number[]} Pose a unit quaternion, scalar first, and then a position */

const ZERO = [0, 0, 0];
const AXES = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
const IDENTITY = [1, 0, 0, 0, 0, 0, 0];

/**
 * a + k·b.
 * @type {(a: Vector, k: number, b: Vector) => Vector}
 */
const along = (a, k, b) => [a[0] + k * b[0], a[1] + k * b[1], a[2] + k * b[2]];

/** @type {(a: Vector, b: Vector) => Vector} */
const minus = (a, b) => along(a, -1, b);

/**
 * The point at a fraction of the way.
 * @type {(a: Vector, b: Vector, k: number) => Vector}
 */
const between = (a, b, k) => along(a, k, minus(b, a));

/** @type {(a: Vector, b: Vector) => number} */
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** @type {(a: Vector, b: Vector) => Vector} */
const cross = (a, b) => [
  a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];

/** @type {(a: Vector, b: Vector) => number} */
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);

/** @type {(x: number, low: number, high: number) => number} */
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);

/**
 * count + 1 evenly spaced numbers.
 * @type {(from: number, to: number, count: number) => number[]}
 */
const spaced = (from, to, count) =>
  Array.from({ length: count + 1 }, (_, i) => from + (to - from) * i / count);

/**
 * Where a pose turns a direction.
 * @param {Pose} pose
 * @param {Vector} v
 */
function turn(pose, v) {
  const axis = pose.slice(1, 4);
  const twist = cross(axis, v);
  return along(along(v, 2 * pose[0], twist), 2, cross(axis, twist));
}

/**
 * Where a pose puts a point.
 * @type {(pose: Pose, point: Vector) => Vector}
 */
const place = (pose, point) => along(turn(pose, point), 1, pose.slice(4));

/**
 * First b, then a.
 * @param {Pose} a
 * @param {Pose} b
 * @returns {Pose}
 */
function compose(a, b) {
  const u = a.slice(1, 4);
  const v = b.slice(1, 4);
  const vector = along(along(cross(u, v), a[0], v), b[0], u);
  return [a[0] * b[0] - dot(u, v), ...vector, ...place(a, b.slice(4))];
}

/**
 * The rotation about a line.
 * @param {Vector} point
 * @param {Vector} direction of length 1
 * @param {number} angle
 * @returns {Pose}
 */
function rotation(point, direction, angle) {
  const quaternion = [Math.cos(angle / 2), ...along(ZERO, Math.sin(angle / 2), direction)];
  return [...quaternion, ...minus(point, turn(quaternion, point))];
}

/**
 * The distance of two poses' origins, and the angle of the rotation between them.
 * @param {Pose} a
 * @param {Pose} b
 */
function difference(a, b) {
  const [w, x, y, z] = compose(a, [b[0], -b[1], -b[2], -b[3], 0, 0, 0]);
  return {
    distance: distance(a.slice(4), b.slice(4)),
    angle: 2 * Math.atan2(Math.hypot(x, y, z), Math.abs(w)),
  };
}
