const digits = v => v == null ? "" : Math.abs(v) >= 1e6 || (v !== 0 && Math.abs(v) < 1e-4) ? (+v.toPrecision(4)).toExponential() : String(+v.toPrecision(5));

// uPlot's own range rounds small values, and so cuts their peaks off.
function padded(u, min, max) {
  if (min == null) return [0, 1];
  const size = Math.max(Math.abs(min), Math.abs(max));
  const margin = size === 0 ? 1 : Math.max(0.08 * (max - min), 1e-4 * size, 1e-14);
  return [min - margin, max + margin];
}
