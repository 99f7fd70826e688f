// Scales. Each has `share`, from a value to its share of the axis, and `ticks`.

/** The least of 1, 2 and 5 times a power of ten that is at least a size. */
function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= size * (1 - 1e-9));
}

/** A linear scale. One that rounding could not resolve is widened. */
function linearScale(from, to, { margin = 0, whole = false } = {}) {
  const size = Math.max(Math.abs(from), Math.abs(to));
  const pad = to - from > 1e-13 * size ? margin * (to - from) : size / 10 || 1;
  const [lower, upper] = [from - pad, to + pad];
  return {
    share: (value) => (value - lower) / (upper - lower),
    value: (share) => lower + share * (upper - lower),
    ticks(most) {
      const step = Math.max(whole ? 1 : 0, roundStep((upper - lower) / most));
      const digits = clamp(Math.ceil(Math.log10((size + pad) / step)) + 1, 1, 16);
      const first = Math.ceil(lower / step - 1e-9);
      const length = Math.floor(upper / step + 1e-9) - first + 1;
      return Array.from({ length }, (_, k) => (first + k) * step).map((value) => ({
        value,
        text: number(value, digits),
      }));
    },
  };
}

/** A symmetric logarithmic scale: linear around zero, up to the least size among the values. */
function logScale(values) {
  const sizes = values.map(Math.abs).filter((size) => size > 0 && size < Infinity);
  if (!sizes.length) return linearScale(0, 1, { margin: 0.04 });
  const top = Math.ceil(Math.log10(greatest(sizes)));
  const bottom = clamp(Math.floor(Math.log10(least(sizes))), top - 18, top - 1);
  const gap = Math.max(1, (top - bottom) / 6);
  const height = (value) => {
    const size = Math.abs(value) / 10 ** bottom;
    return Math.sign(value) * (size < 1 ? gap * size : gap + Math.log10(size));
  };
  const ends = [Math.min(0, least(values)), Math.max(0, greatest(values))].map(height);
  const axis = linearScale(...ends, { margin: 0.04 });
  return {
    share: (value) => axis.share(height(value)),
    ticks(most) {
      const stride = Math.ceil((ends[1] - ends[0]) / most);
      const values = [0];
      for (let k = stride * Math.ceil(bottom / stride); k <= top; k += stride) {
        if (height(10 ** k) > 0.6 * stride) values.push(10 ** k, -(10 ** k));
      }
      return values
        .filter((value) => Math.abs(axis.share(height(value)) - 0.5) <= 0.5)
        .map((value) => ({ value, text: number(value, 1) }));
    },
  };
}
