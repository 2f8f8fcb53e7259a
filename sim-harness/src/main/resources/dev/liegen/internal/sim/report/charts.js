"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6b4c9a", "#7a6a00"];
const colour = name => PALETTE[data.controllers.indexOf(name) % PALETTE.length];
const plots = [];

// Each bin has two points, for its two extremes.
function times(length) {
  const bin = data.samplesInBin * data.sampleTime;
  return Array.from({length}, (_, i) => Math.min(data.duration, (i >> 1) * bin + (i % 2) * (bin - data.sampleTime) / 2));
}

function marks(u, chart) {
  const {ctx, bbox} = u, px = devicePixelRatio, x = t => u.valToPos(t, "x", true);
  const line = (x0, y0, x1, y1, stroke, width, dash) => {
    Object.assign(ctx, {strokeStyle: stroke, lineWidth: width * px});
    ctx.setLineDash(dash.map(d => d * px));
    ctx.stroke(new Path2D(`M${x0} ${y0}L${x1} ${y1}`));
  };
  ctx.save();
  ctx.clip(new Path2D(`M${bbox.left} 0h${bbox.width}V${bbox.top + bbox.height}H${bbox.left}z`));
  if (data.attackedAt != null) {
    line(x(data.attackedAt), bbox.top, x(data.attackedAt), bbox.top + bbox.height, "#b3261e", 1, [4, 3]);
    Object.assign(ctx, {fillStyle: "#b3261e", font: `${11 * px}px sans-serif`, textAlign: "left", textBaseline: "top"});
    ctx.fillText("attack", x(data.attackedAt) + 4 * px, bbox.top + 3 * px);
  }
  windows(chart).forEach((window, row) => {
    const y = bbox.top - (4 + 4 * row) * px;
    line(x(window.from), y, Math.max(x(window.to), x(window.from) + 2), y, colour(window.controller), 2.5, window.passed ? [] : [3, 3]);
    for (const limit of limitsOf(window, chart)) {
      const level = u.valToPos(limit, "y", true);
      if (level >= bbox.top) line(x(window.from), level, Math.max(x(window.to), x(window.from) + 6), level, window.passed ? "#2e7d32" : "#b3261e", 1.2, [7, 3]);
    }
  });
  for (const one of chart.series.filter(one => one.rejected)) {
    Object.assign(ctx, {fillStyle: "#b3261e", font: `${12 * px}px sans-serif`, textAlign: "center", textBaseline: "top"});
    for (const k of one.rejected) ctx.fillText("×", x(k * data.samplesInBin * data.sampleTime), bbox.top);
  }
  chart.series.filter(one => one.active).forEach((one, row) => {
    const bin = data.samplesInBin * data.sampleTime;
    ctx.fillStyle = colour(one.controller);
    one.active.forEach((rows, k) => {
      if (rows > 0) ctx.fillRect(x(k * bin), bbox.top + bbox.height - (4 + 5 * row) * px, x((k + 1) * bin) - x(k * bin) + px, 4 * px);
    });
  });
  ctx.restore();
}

// The charts of one figure become one, in which colours tell the quantities apart, and dashes the controllers.
function merged(chart) {
  const parts = data.charts.filter(other => other === chart || (chart.figure >= 0 && other.figure === chart.figure)), names = parts.map(part => part.name);
  if (parts.length === 1) return [{...chart, names}];
  if (parts[0] !== chart) return [];
  const series = parts.flatMap((part, k) => part.series.map(one => ({
    ...one, label: data.controllers.length > 1 ? `${part.name}, ${one.controller}` : part.name,
    colour: PALETTE[k % PALETTE.length], dash: [[], [8, 3], [2, 3]][data.controllers.indexOf(one.controller) % 3],
  })));
  return [{...chart, names, name: names.join(", "), series, unit: [...new Set(parts.map(part => part.unit).filter(Boolean))].join(", ")}];
}

const figures = data.charts.filter(chart => chart.group !== "PATH").flatMap(merged);
const limitsOf = (window, chart) => chart.names.flatMap(name => window.limits[name] ?? []);

function windows(chart) {
  const shows = (figure, window) => figure.names.some(name => window.names.includes(name));
  const first = figures.find(other => other.group === "PLOT");
  return data.windows.filter(window => figures.some(other => shows(other, window)) ? shows(chart, window) : chart === first);
}

// The axis takes in an expectation's limit, unless that would flatten the curve.
function withLimits(chart, min, max) {
  const near = windows(chart).flatMap(window => limitsOf(window, chart)).filter(limit => Math.abs(limit - (min + max) / 2) < 5 * (max - min));
  return min == null ? [min, max] : [Math.min(min, ...near), Math.max(max, ...near)];
}

function zoomTogether(u, key) {
  if (key !== "x") return;
  const {min, max} = u.scales.x;
  for (const other of plots) {
    if (other.scales.x.min !== min || other.scales.x.max !== max) other.setScale("x", {min, max});
  }
}

// A first deviation may be a thousand times the later ones, so the axis fits every error in view, but not the widest twentieth of the band.
function errorRange(u) {
  const [from = 0, to = Infinity] = u.series[0].idxs ?? [];
  const sizes = ofBand => u.data.filter((_, k) => k > 0 && (u.series[k].class === "unlisted") === ofBand)
    .flatMap(column => column.filter((v, i) => v != null && i >= from && i <= to).map(Math.abs)).sort((a, b) => a - b);
  const band = sizes(true), size = 1.2 * Math.max(sizes(false).at(-1) ?? 0, band[Math.floor(0.95 * band.length)] ?? 0) || 1;
  return [-size, size];
}

function draw(chart) {
  const x = times(chart.series[0].line.length);
  const series = [{label: "t", value: (u, v) => digits(v)}], columns = [x], bands = [];
  const add = (options, column) => {
    series.push({pxAlign: 0, points: {show: false}, value: (u, v) => digits(v), ...options});
    return columns.push(column) - 1;
  };
  for (const one of chart.series) {
    const stroke = one.colour ?? colour(one.controller);
    const edge = values => add({class: "unlisted", label: one.controller, stroke: "transparent"}, x.map((_, i) => values[i >> 1]));
    if (one.low) bands.push({series: [edge(one.high), edge(one.low)], fill: stroke + "38"});
    if (one.deviation) bands.push({series: [3, -3].map(k => edge(one.deviation.map(v => v == null ? v : k * v))), fill: stroke + "30"});
    const last = one.line.findLastIndex(v => v != null), lost = x[last] < data.duration - 2 * data.samplesInBin * data.sampleTime;
    const points = {show: false, filter: () => lost ? [last] : null, size: 8, fill: stroke};
    add({label: one.label ?? one.controller, stroke, dash: one.dash, width: 1.3, points}, one.line);
  }
  if (chart.reference) add({label: "reference", stroke: "#1c2430", dash: [6, 4]}, chart.reference);
  for (const limit of chart.limits) add({label: "limit", stroke: "#5a6575", dash: [2, 3]}, x.map(() => limit));
  const hideBand = (u, index, change) => {
    if (change.show == null || series[index - 1]?.class !== "unlisted" || series[index].class) return;
    for (const edge of [index - 1, index - 2]) u.setSeries(edge, {show: change.show});
  };
  const section = document.getElementById(chart.group);
  section.appendChild(document.createElement("h3")).textContent = chart.group === "ERROR" ? `${chart.name}_hat − ${chart.name}` : chart.name;
  const top = 8 + 4 * windows(chart).length;
  return new uPlot({
    width: section.clientWidth, height: top + (chart.group === "PLOT" ? 190 : 140), padding: [top, 16, 0, 0],
    series, bands, scales: {x: {time: false}, y: {range: chart.group === "ERROR" ? errorRange : (u, min, max) => padded(u, ...withLimits(chart, min, max))}}, cursor: {sync: {key: "time"}},
    axes: [{size: 28, values: (u, ticks) => ticks.map(t => digits(t) + " " + data.timeUnit)}, {size: 72, label: chart.unit, labelSize: 16, labelFont: "12px sans-serif", space: 24, values: (u, ticks) => ticks.map(digits)}],
    hooks: {draw: [u => marks(u, chart)], setScale: [zoomTogether], setSeries: [hideBand]},
  }, columns, section);
}

plots.push(...figures.filter(chart => chart.series.length).map(draw));
addEventListener("resize", () => plots.forEach(u => u.setSize({width: u.root.parentNode.clientWidth, height: u.height})));
for (const section of document.querySelectorAll("section")) {
  section.hidden = !data.charts.some(chart => chart.group === section.id && chart.series.length);
}
