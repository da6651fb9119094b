"use strict";
// Draws each figure from its data-chart attribute (see Chart.java). Names go in through text() only.

// Okabe and Ito's colours, which the colour-blind can tell apart, with grey in place of yellow.
const COLOURS = [
  "#0072b2",
  "#e69f00",
  "#009e73",
  "#cc79a7",
  "#000000",
  "#56b4e9",
  "#d55e00",
  "#999999",
];
const [BLUE, ORANGE] = COLOURS;
const GREY = COLOURS.at(-1);
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "12px system-ui, sans-serif";

const widthOf = (text) => ruler.measureText(text).width;
const ends = (points) => points.flatMap((p) => [p.lower, p.y, p.upper]);

const pointsOf = (chart) => chart.points ?? chart.lines?.flatMap((line) => line.points) ?? [];

// A number that is not finite arrives as text. An interval without an end runs to the chart's edge.
const drawable = (p) => Number.isFinite(p.y) && !Number.isNaN(p.upper - p.lower);

// Charts of one quantity in one group share its scale, so that their sizes compare.
function sharedEnds(figure, chart) {
  const group = [...figure.node().parentNode.children].map((other) =>
    JSON.parse(other.dataset.chart),
  );
  return group.filter((other) => other.y === chart.y).flatMap((other) => ends(pointsOf(other)));
}

// Cuts from the middle, since a rule ends with its condition.
function shorten(text, room) {
  const letters = [...text];
  let shown = text;
  for (let kept = Math.min(letters.length >> 1, 100); kept > 0 && widthOf(shown) > room; kept--) {
    shown = [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
  }
  return shown;
}

function add(parent, tag, attributes) {
  const element = parent.append(tag);
  Object.entries(attributes).forEach(([name, value]) => element.attr(name, value));
  return element;
}

// Text that is cut to its room, and shown in full under the pointer.
function label(svg, text, room, attributes) {
  add(svg, "text", { "text-anchor": "middle", ...attributes })
    .text(shorten(text, room))
    .append("title")
    .text(text);
}

function canvas(figure, title, width, height) {
  return add(figure, "svg", {
    width,
    height,
    viewBox: [0, 0, width, height],
    role: "img",
    "aria-label": title,
  });
}

function linear(values) {
  const [low, high] = d3.extent(values.filter(Number.isFinite));
  const pad = (high - low) * 0.03 || Math.abs(low) * 0.1 || 1;
  return d3.scaleLinear([low - pad, high + pad], [0, 1]).clamp(true);
}

// How an axis words its ticks and title. Values that share their first six digits are shown less an origin.
function wording(scale, count, title, format) {
  const [low, high] = scale.domain();
  if (format || low instanceof Date) return { text: scale.tickFormat(count, format), title };
  const words = (from, to) => {
    const size = Math.max(-from, to);
    return d3.tickFormat(from, to, count, size >= 1e12 || size < 1e-4 ? "~e" : ",f");
  };
  if (Math.max(-low, high) < 1e6 * (high - low)) return { text: words(low, high), title };
  const [origin] = scale.ticks(count);
  const text = words(low - origin, high - origin);
  return {
    text: (tick) => text(tick - origin),
    title: `${title} ${origin < 0 ? "+" : "−"} ${words(low, high)(Math.abs(origin))}`,
  };
}

function axisBelow(
  svg,
  x,
  name,
  top,
  bottom,
  format,
  count = Math.max(2, (x.range()[1] - x.range()[0]) / 70),
) {
  const [left, right] = x.range();
  const { text, title } = wording(x, count, name, format);
  const inside = x.ticks(count).filter((tick) => {
    const half = widthOf(text(tick)) / 2;
    return half <= x(tick) && x(tick) + half <= svg.attr("width");
  });
  // One tick gives no scale.
  if (inside.length < 2 && count < 10)
    return axisBelow(svg, x, name, top, bottom, format, count + 1);
  const apart = Math.ceil(
    (d3.max(inside, (tick) => widthOf(text(tick))) + 8) / (x(inside[1]) - x(inside[0])),
  );
  const every = Math.min(apart, inside.length - 1) || 1;
  add(svg, "g", { transform: `translate(0,${bottom})` })
    .call(
      d3
        .axisBottom(x)
        .tickValues(inside.filter((tick, i) => i % every === 0))
        .tickFormat(text)
        .tickSize(top - bottom)
        .tickPadding(6),
    )
    .attr("font-size", null)
    .attr("font-family", null);
  label(svg, title, right - left, { x: (left + right) / 2, y: bottom + 36 });
}

// A plot with both axes labelled. Sets the ranges of the scales.
function frame(figure, chart, width, height, x, y) {
  const svg = canvas(figure, chart.title, width, height);
  const { text, title } = wording(y, 5, chart.y);
  const left = 30 + d3.max(y.ticks(5), (tick) => widthOf(text(tick)));
  const bottom = height - 42;
  x.range([left, width - 18]);
  y.range([bottom, 8]);
  axisBelow(svg, x, chart.x, 8, bottom);
  add(svg, "g", { transform: `translate(${left},0)` })
    .call(
      d3
        .axisLeft(y)
        .ticks(5)
        .tickFormat(text)
        .tickSize(left + 18 - width)
        .tickPadding(6),
    )
    .attr("font-size", null)
    .attr("font-family", null);
  label(svg, title, bottom, { transform: `translate(12,${bottom / 2 + 4}) rotate(-90)` });
  return svg;
}

function addKey(legend, name, fill) {
  const key = legend.append("span");
  add(add(key, "svg", { width: 14, height: 8 }), "rect", { y: 2, width: 14, height: 4, fill });
  key.append("span").text(name);
}

// The scale of a chart's numbers or dates, and where it puts a point.
function along(chart) {
  const at = (p) => (chart.dates ? p.x * 864e5 : p.x);
  const places = pointsOf(chart).map(at);
  const x = chart.dates ? d3.scaleUtc(d3.extent(places), [0, 1]) : linear(places);
  return [x, (p) => x(at(p))];
}

function addCurve(svg, all, across, y, colour) {
  const points = all.filter(drawable);
  const band = d3.area(
    across,
    (p) => y(p.lower),
    (p) => y(p.upper),
  );
  add(svg, "path", { d: band(points), fill: colour, opacity: 0.18 });
  const d = d3.line(across, (p) => y(p.y))(points);
  add(svg, "path", { d, stroke: colour, "stroke-width": 2, fill: "none" });
}

// A row for each name, in which each of some series has a point and its interval.
function addRows(figure, chart, width, series) {
  const names = series[0].map((p) => p.label);
  const step = 16 + 6 * series.length;
  const bottom = 8 + step * names.length;
  const room = Math.min(0.4 * width, d3.max(names, widthOf) + 1);
  const x = linear([...sharedEnds(figure, chart), ...(chart.percent ? [0] : [])]).range([
    room + 12,
    width - 18,
  ]);
  const svg = canvas(figure, chart.title, width, bottom + 42);
  axisBelow(svg, x, chart.y, 8, bottom, chart.percent ? "%" : undefined);
  names.forEach((name, row) => {
    const middle = 8 + step * (row + 0.5);
    label(svg, name, room, { x: room + 2, y: middle + 4, "text-anchor": "end" });
    series.forEach((points, i) => {
      const p = points[row];
      if (!drawable(p)) return;
      const y = middle + 6 * i - 3 * (series.length - 1);
      const stroke = p.faded ? GREY : COLOURS[i % COLOURS.length];
      add(svg, "line", { x1: x(p.lower), x2: x(p.upper), y1: y, y2: y, stroke, "stroke-width": 2 });
      add(svg, "circle", { cx: x(p.y), cy: y, r: series.length > 1 ? 3 : 4, fill: stroke });
    });
  });
}

const draw = {
  Traces(figure, chart, width) {
    const x = linear(chart.series.flatMap((s) => s.x));
    const y = linear(chart.series.flatMap((s) => s.y));
    const legend = add(figure, "div", { class: "legend" });
    const svg = frame(figure, chart, width, 200, x, y);
    chart.series.forEach((s, i) => {
      const stroke = COLOURS[i % COLOURS.length];
      const points = d3.zip(s.x.map(x), s.y.map(y)).filter((p, at) => Number.isFinite(s.y[at]));
      add(svg, "path", {
        d: d3.line()(points),
        stroke,
        fill: "none",
        opacity: 0.75,
        "stroke-linejoin": "round",
      });
      if (points.length === 1)
        add(svg, "circle", { cx: points[0][0], cy: points[0][1], r: 2, fill: stroke });
      addKey(legend, s.name, stroke);
    });
  },

  Agreement(figure, chart, width) {
    const x = linear([...chart.points.map((p) => p.x), ...ends(chart.points)]);
    const y = x.copy();
    const svg = frame(figure, chart, width, Math.min(width, 340), x, y);
    const many = chart.points.length > 30;
    for (const p of chart.points.filter(drawable)) {
      add(svg, "line", {
        x1: x(p.x),
        x2: x(p.x),
        y1: y(p.lower),
        y2: y(p.upper),
        stroke: BLUE,
        opacity: many ? 0.15 : 1,
      });
      add(svg, "circle", { cx: x(p.x), cy: y(p.y), r: many ? 1.8 : 4, fill: BLUE });
    }
    const [low, high] = x.domain();
    add(svg, "line", {
      x1: x(low),
      y1: y(low),
      x2: x(high),
      y2: y(high),
      stroke: "#000",
      "stroke-dasharray": "5 4",
    });
  },

  Curve(figure, chart, width) {
    const [x, across] = along(chart);
    const y = linear(sharedEnds(figure, chart));
    const svg = frame(figure, chart, width, 230, x, y);
    addCurve(svg, chart.points, across, y, BLUE);
    for (const p of chart.points.filter(drawable))
      add(svg, "circle", { cx: across(p), cy: y(p.y), r: 2, fill: BLUE });
  },

  Lines(figure, chart, width) {
    const legend = add(figure, "div", { class: "legend" });
    chart.lines.forEach((line, i) => addKey(legend, line.name, COLOURS[i]));
    if (chart.named)
      return addRows(
        figure,
        chart,
        width,
        chart.lines.map((line) => line.points),
      );
    const [x, across] = along(chart);
    const y = linear(sharedEnds(figure, chart));
    const svg = frame(figure, chart, width, 230, x, y);
    chart.lines.forEach((line, i) => addCurve(svg, line.points, across, y, COLOURS[i]));
  },

  Ranking(figure, chart, width) {
    addRows(figure, chart, width, [chart.points]);
  },

  Rootogram(figure, chart, width) {
    const step = chart.points[1].x - chart.points[0].x;
    const x = linear(chart.points.flatMap((p) => [p.x - step / 2, p.x + step / 2]));
    const y = linear([0, ...ends(chart.points)]);
    const svg = frame(figure, chart, width, Math.min(width, 400), x, y);
    for (const p of chart.points) {
      add(svg, "rect", {
        x: x(p.x - 0.45 * step),
        width: x(p.x + 0.45 * step) - x(p.x - 0.45 * step),
        y: y(p.upper),
        height: y(p.lower) - y(p.upper),
        fill: BLUE,
        opacity: 0.45,
      });
    }
    const curve = d3.line(
      (p) => x(p.x),
      (p) => y(p.y),
    );
    add(svg, "path", { d: curve(chart.points), stroke: ORANGE, "stroke-width": 2, fill: "none" });
    add(svg, "line", {
      x1: x.range()[0],
      x2: x.range()[1],
      y1: y(0),
      y2: y(0),
      stroke: "#000",
      "stroke-dasharray": "5 4",
    });
  },

  // Each row is shaded by its own shares.
  Matrix(figure, chart, width) {
    const size = chart.names.length;
    const room = Math.min(0.25 * width, d3.max(chart.names, widthOf) + 1);
    const left = room + 30;
    const across = Math.min(70, (width - left - 2) / size);
    const down = Math.min(40, Math.max(18, across));
    const svg = canvas(figure, chart.title, width, size * down + 50);
    const number = d3.format(across < 40 ? ".2~s" : ",.0f");
    chart.cells.forEach((cells, row) => {
      const y = 4 + row * down;
      const name = chart.names[row];
      label(svg, name, room, { x: left - 6, y: y + down / 2 + 4, "text-anchor": "end" });
      label(svg, name, across - 2, { x: left + (row + 0.5) * across, y: size * down + 20 });
      cells.forEach((cases, column) => {
        const x = left + column * across;
        const opacity = 0.04 + (0.55 * cases) / (d3.sum(cells) || 1);
        add(svg, "rect", { x, y, width: across - 1, height: down - 1, fill: BLUE, opacity });
        label(svg, number(cases), across - 1, { x: x + across / 2, y: y + down / 2 + 4 });
      });
    });
    label(svg, chart.x, width - left, { x: left + (size * across) / 2, y: size * down + 42 });
    label(svg, chart.y, size * down, {
      transform: `translate(12,${(size * down) / 2 + 4}) rotate(-90)`,
    });
  },

  // A tree grows downwards where it has room, and is otherwise indented, a node to a line.
  Drawing(figure, chart, width) {
    const root = d3.hierarchy(chart.root);
    const box = (node) => Math.min(widthOf(node.data.label) + 17, 260, width - 44);
    d3
      .tree()
      .nodeSize([1, 66])
      .separation((a, b) => (box(a) + box(b)) / 2 + 12)(root);
    const nodes = root.descendants();
    const span = () => [
      d3.min(nodes, (n) => n.x - box(n) / 2) - 2,
      d3.max(nodes, (n) => n.x + box(n) / 2) + 2,
    ];
    const indented = span()[1] - span()[0] > width;
    if (indented)
      root.eachBefore((node, line) =>
        Object.assign(node, { x: 40 * node.depth + box(node) / 2, y: 32 * line }),
      );
    const [left, right] = span();
    const svg = add(
      canvas(figure, chart.title, right - left, d3.max(nodes, (n) => n.y) + 38),
      "g",
      { transform: `translate(${-left},20)` },
    );
    for (const { source, target } of root.links()) {
      const stem = 40 * source.depth + 10;
      const d = indented
        ? `M${stem},${source.y}V${target.y}h30`
        : `M${source.x},${source.y}v30H${target.x}V${target.y}`;
      add(svg, "path", { d, fill: "none", stroke: "#8a949e" });
      const place = indented
        ? { x: stem + 4, y: target.y - 4 }
        : { x: target.x + 5, y: target.y - 19 };
      add(svg, "text", { ...place, class: "quiet" }).text(
        target === source.children[0] ? "yes" : "no",
      );
    }
    for (const node of nodes) {
      add(svg, "rect", {
        x: node.x - box(node) / 2,
        y: node.y - 12,
        width: box(node),
        height: 24,
        rx: node.children ? 2 : 12,
        fill: node.children ? "#fff" : "#dcedf7",
        stroke: node.children ? "#55606c" : BLUE,
      });
      label(svg, node.data.label, box(node) - 16, { x: node.x, y: node.y + 4 });
    }
  },
};

function drawAll(widthFor) {
  for (const figure of document.querySelectorAll("figure")) {
    figure.replaceChildren(figure.querySelector("figcaption"));
    draw[figure.dataset.kind](
      d3.select(figure),
      JSON.parse(figure.dataset.chart),
      widthFor(figure),
    );
  }
}

// Paper gets fixed widths, because the browser counts its pages before it lays them out.
const forPaper = () => drawAll((figure) => (figure.dataset.kind === "Drawing" ? 700 : 340));
const forScreen = () => matchMedia("print").matches || drawAll((figure) => figure.clientWidth);

forScreen();
addEventListener("resize", forScreen);
addEventListener("beforeprint", forPaper);
addEventListener("afterprint", forScreen);
