// For each loop a map of its poles, and for each input the Bode and Nyquist plots of L with the margins marked.
const CURVE = "#1f63b5", MARK = "#b3261e", GUIDE = "#8793a3", GRID = "#e6e9ee";
const short = value => digits(+value.toPrecision(3));

function add(parent, tag, attributes, text = "") {
  const element = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return element;
}

function ticks([low, high], step) {
  const rough = (high - low) / 8, power = 10 ** Math.floor(Math.log10(rough));
  step ??= power * [1, 2, 5, 10].find(factor => factor * power >= rough);
  return Array.from({length: Math.floor(high / step) - Math.ceil(low / step) + 1}, (_, k) => (Math.ceil(low / step) + k) * step);
}

// An axis has a range and a title, and may have a step between its ticks and a label for each.
function plot(parent, title, width, height, x, y) {
  const svg = add(parent, "svg", {width: width + 80, height: height + 70, "font-size": 12, role: "img", "aria-label": title});
  const X = value => width * (value - x.range[0]) / (x.range[1] - x.range[0]), Y = value => height * (y.range[1] - value) / (y.range[1] - y.range[0]);
  const frame = add(svg, "g", {transform: "translate(64, 26)"}), area = add(frame, "svg", {width, height});
  const line = (points, stroke, more) => add(area, "polyline", {points: points.map(([a, b]) => `${X(a)},${Y(b)}`).join(" "), fill: "none", stroke, ...more});
  add(frame, "text", {y: -10, "font-weight": 600, "font-size": 13}, title);
  add(frame, "text", {x: width / 2, y: height + 34, "text-anchor": "middle"}, x.title);
  add(frame, "text", {transform: `translate(-50, ${height / 2}) rotate(-90)`, "text-anchor": "middle"}, y.title);
  for (const at of ticks(x.range, x.step)) {
    line(y.range.map(end => [at, end]), GRID);
    add(frame, "text", {x: X(at), y: height + 16, "text-anchor": "middle"}, (x.label ?? short)(at));
  }
  for (const at of ticks(y.range, y.step)) {
    line(x.range.map(end => [end, at]), GRID);
    add(frame, "text", {x: -6, y: Y(at) + 4, "text-anchor": "end"}, (y.label ?? short)(at));
  }
  add(frame, "rect", {width, height, fill: "none", stroke: GUIDE});
  const text = (a, b, words, more) => add(area, "text", {x: X(a), y: Y(b), fill: MARK, ...more}, words);
  // A label moves down or up, a line at a time, until it is inside and clear of the others.
  const taken = [];
  const mark = (from, to, words) => {
    line([from, to], MARK, {"stroke-width": 2});
    const span = 7 * words.length, left = X(to[0]) + span + 6 > width ? X(to[0]) - span - 6 : X(to[0]) + 6;
    const middle = Math.max(12, Math.min(height - 4, Y((from[1] + to[1]) / 2) + 4));
    const level = [0, 15, -15, 30, -30].map(shift => middle + shift).find(at => at >= 12 && at <= height - 4
      && taken.every(other => Math.abs(other.level - at) >= 14 || other.left > left + span || other.left + other.span < left)) ?? middle;
    taken.push({left, span, level});
    add(area, "text", {x: left, y: level, fill: MARK, stroke: "white", "stroke-width": 3, "paint-order": "stroke"}, words);
  };
  return {line, mark, text, guide: points => line(points, GUIDE, {"stroke-dasharray": "4 3"}), curve: points => line(points, CURVE, {"stroke-width": 1.8})};
}

function bode(holder, {name, margins, downAt, upAt, response}, unit) {
  const parent = holder.appendChild(document.createElement("div"));
  parent.style = "display: inline-flex; flex-direction: column; vertical-align: top";
  const decade = Math.log10, decibels = size => 20 * decade(size), x = response.map(([frequency]) => decade(frequency));
  const gain = response.map(([, re, im]) => Math.max(-240, Math.min(240, decibels(Math.hypot(re, im)))));
  const phase = [];
  for (const [, re, im] of response) {
    const angle = Math.atan2(im, re) * 180 / Math.PI;
    phase.push(angle + 360 * Math.round(((phase.at(-1) ?? -135) - angle) / 360));
  }
  const axis = {range: [x[0], x.at(-1)], title: unit, step: Math.ceil((x.at(-1) - x[0]) / 8), label: at => short(10 ** at)};
  const sizes = plot(parent, `Gain of L at ${name}`, 450, 200, axis, {range: padded(null, Math.min(0, ...gain), Math.max(0, ...gain)), title: "dB"});
  sizes.guide(axis.range.map(end => [end, 0]));
  sizes.curve(x.map((at, k) => [at, gain[k]]));
  for (const [factor, frequency] of [[margins.gain_down, downAt], [margins.gain_up, upAt]]) {
    const at = Math.max(x[0], decade(frequency));
    if (factor != null && frequency != null) sizes.mark([at, 0], [at, -decibels(factor)], `${short(decibels(factor))} dB`);
  }
  const range = padded(null, Math.max(-900, Math.min(-180, ...phase)), Math.max(-180, ...phase));
  const angles = plot(parent, `Phase of L at ${name}`, 450, 200, axis, {range, title: "degrees", step: range[1] - range[0] > 400 ? 180 : 45});
  for (let level = -900; level < range[1]; level += 360) angles.guide(axis.range.map(end => [end, level]));
  angles.curve(x.map((at, k) => [at, phase[k]]));
  if (margins.crossover == null) return;
  const at = decade(margins.crossover), there = phase[x.findIndex(one => one >= at)];
  angles.mark([at, 360 * Math.round((there + 180) / 360) - 180], [at, there], `${short(margins.phase_margin)} degrees`);
}

function nyquist(parent, {name, margins, response}) {
  const chart = plot(parent, `Nyquist plot at ${name}`, 450, 337.5, {range: [-3.5, 2.5], title: "real part of L"}, {range: [-2.25, 2.25], title: "imaginary part"});
  const circle = (centre, radius) => Array.from({length: 91}, (_, k) => [centre + radius * Math.cos(k * Math.PI / 45), radius * Math.sin(k * Math.PI / 45)]);
  const near = response.map(([, re, im]) => [re, im].map(part => part / Math.max(1, Math.hypot(re, im) / 50)));
  chart.guide(circle(0, 1));
  chart.line(circle(-1, 1 / margins.peak_sensitivity), MARK, {"stroke-dasharray": "2 3"});
  chart.line(near.map(([re, im]) => [re, -im]), CURVE, {opacity: 0.3});
  chart.curve(near);
  chart.text(-1, 0, "+", {"text-anchor": "middle", dy: 6, "font-size": 18});
  chart.text(-3.45, 2.05, `L stays ${short(1 / margins.peak_sensitivity)} from -1`);
}

// The axes are linear near 0 and logarithmic beyond, since poles span decades.
function poleMap(parent, {poles, unit: per}) {
  const sizes = poles.map(pole => Math.hypot(...pole)).filter(size => size > 0);
  const unit = 10 ** Math.floor(Math.log10(Math.min(...sizes, 1e9))), scaled = value => Math.sign(value) * (Math.abs(value) < unit ? Math.abs(value) / unit : 1 + Math.log10(Math.abs(value) / unit));
  const reach = scaled(Math.max(unit, ...sizes)) + 0.3, label = at => short(at && Math.sign(at) * unit * 10 ** (Math.abs(at) - 1));
  const right = Math.max(0.5, ...poles.map(([re]) => scaled(re) + 0.3));
  const step = Math.ceil((reach + right) / 8);
  const chart = plot(parent, "Poles", 450, 337.5, {range: [-reach, right], title: `real part, ${per}`, step, label}, {range: [-reach, reach], title: "imaginary part", step, label});
  chart.guide([[0, -reach], [0, reach]]);
  for (const [re, im] of poles) chart.text(scaled(re), scaled(im), "\u00d7", {fill: re > 0 ? MARK : CURVE, "text-anchor": "middle", dy: 6, "font-size": 20});
}

document.querySelectorAll(".plots").forEach((holder, k) => {
  for (const input of loops[k].inputs) {
    bode(holder, input, loops[k].unit);
    nyquist(holder, input);
  }
  poleMap(holder, loops[k]);
});
