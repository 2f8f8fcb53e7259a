// The quantities of 'path' against each other: flat for two, and in a box that dragging turns for three.
(function (axes) {
  if (!axes.length) return;
  const section = document.getElementById("PATH"), solid = axes.length === 3;
  const points = columns => columns[0].map((_, k) => columns.map(column => column[k])).filter(point => !point.includes(null));
  const curves = data.controllers
    .map(name => ({name, stroke: colour(name), dash: [], columns: axes.map(axis => axis.series.find(one => one.controller === name)?.line)}))
    .concat({name: "reference", stroke: "#1c2430", dash: [6, 4], columns: axes.map(axis => axis.reference)})
    .filter(curve => curve.columns.every(Boolean))
    .map(curve => ({...curve, points: points(curve.columns)}));
  const ranges = data.forbidden?.ranges ?? axes.map((_, j) => {
    const values = curves.flatMap(curve => curve.points.map(point => point[j]));
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return high > low ? [low, high] : [low - 1, high + 1];
  });
  section.appendChild(Object.assign(document.createElement("p"), {className: "note"})).textContent = "A dot marks each end." + (solid ? " Drag to turn." : "")
    + (data.forbidden ? " Barriers in these two states alone forbid the shaded region." : "");
  const canvas = section.appendChild(document.createElement("canvas")), ctx = canvas.getContext("2d");
  const width = Math.min(760, section.clientWidth || 760), height = 480;
  Object.assign(canvas, {width: width * devicePixelRatio, height: height * devicePixelRatio});
  Object.assign(canvas.style, {width: width + "px", touchAction: "none"});
  ctx.scale(devicePixelRatio, devicePixelRatio);
  let yaw = 0.45, pitch = 0.35;

  // From the unit box to the canvas.
  function project([a, b, c]) {
    if (!solid) return [width * (0.15 + 0.75 * a), height * (0.88 - 0.8 * b)];
    const across = (a - 0.5) * Math.cos(yaw) + (b - 0.5) * Math.sin(yaw), away = (b - 0.5) * Math.cos(yaw) - (a - 0.5) * Math.sin(yaw);
    return [width * (0.52 + 0.45 * across), height * (0.48 - 0.58 * ((c - 0.5) * Math.cos(pitch) + away * Math.sin(pitch)))];
  }

  function stroke(path, style, dash, lineWidth) {
    Object.assign(ctx, {strokeStyle: style, fillStyle: style, lineWidth}).setLineDash(dash);
    ctx.beginPath();
    path.forEach(point => ctx.lineTo(...project(point)));
    ctx.stroke();
  }

  function shade({columns, cells}) {
    const bitmap = Object.assign(document.createElement("canvas"), {width: columns, height: cells.length / columns});
    const image = new ImageData(bitmap.width, bitmap.height), [left, top] = project([0, 1]), [right, bottom] = project([1, 0]);
    [...cells].forEach((cell, k) => image.data.set([179, 38, 30, cell === "1" ? 56 : 0], 4 * k));
    bitmap.getContext("2d").putImageData(image, 0, 0);
    ctx.drawImage(bitmap, left, top, right - left, bottom - top);
  }

  function paint() {
    ctx.clearRect(0, 0, width, height);
    if (data.forbidden) shade(data.forbidden);
    Object.assign(ctx, {font: "12px sans-serif", textAlign: "center", textBaseline: "middle"});
    axes.forEach((axis, j) => {
      const at = (along, p, q) => [[along, p, q], [solid ? 1 - p : p, along, q], [p, q, along]][j];
      for (const p of [0, 1]) for (const q of [0, 1]) stroke([at(0, p, q), at(1, p, q)], "#d5dae1", [], 1);
      ctx.fillStyle = "#1c2430";
      for (const along of [0, 0.5, 1]) {
        const value = digits(+(ranges[j][0] + along * (ranges[j][1] - ranges[j][0])).toPrecision(3));
        ctx.fillText(along === 0.5 ? `${axis.name} = ${value} ${axis.unit}`.trim() : value, ...project(at(along, j === 2 || !solid ? -0.08 : -0.16, j === 2 ? -0.08 : 0)));
      }
    });
    curves.forEach((curve, row) => {
      const path = curve.points.map(point => point.map((v, j) => (v - ranges[j][0]) / (ranges[j][1] - ranges[j][0])));
      stroke(path, curve.stroke, curve.dash, 1.5);
      if (path.length) ctx.fill(new Path2D(`M${project(path.at(-1))}m-4 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0`));
      ctx.textAlign = "left";
      ctx.fillText(curve.name, 4, 12 + 16 * row);
    });
  }

  canvas.addEventListener("pointermove", event => {
    if (!event.buttons) return;
    yaw -= event.movementX / 150;
    pitch = Math.max(0, Math.min(1.5, pitch + event.movementY / 150));
    paint();
  });
  paint();
})(data.charts.filter(chart => chart.group === "PATH"));
