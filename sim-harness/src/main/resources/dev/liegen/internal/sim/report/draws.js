// For each varied quantity, a histogram of the seeds that passed and failed.
for (const {controller, passed, quantities} of data.draws) {
  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  add(document.getElementById("draws"), "h3", {textContent: controller});
  const holder = add(document.getElementById("draws"), "div", {className: "histograms"});
  for (const {name, share, values} of quantities) {
    const low = Math.min(...values), high = Math.max(...values), bins = Array.from({length: 10}, () => [0, 0]);
    values.forEach((value, k) => bins[Math.min(9, Math.floor(10 * (value - low) / (high - low || 1)))][passed[k] ? 0 : 1]++);
    const most = Math.max(...bins.map(([good, bad]) => good + bad)), figure = add(holder, "figure");
    add(figure, "figcaption", {textContent: name + (share == null ? "" : `: sorts out ${Math.round(100 * share)}%`)});
    const bars = add(figure, "div", {className: "bars"});
    for (const [good, bad] of bins) {
      const bar = add(bars, "div", {title: `${good} passed, ${bad} failed`});
      add(bar, "div", {className: "bad"}).style.height = 100 * bad / most + "%";
      add(bar, "div", {className: "good"}).style.height = 100 * good / most + "%";
    }
    const ends = add(figure, "div", {className: "note ends"});
    for (const end of [low, high]) add(ends, "span", {textContent: digits(+end.toPrecision(3))});
  }
}
