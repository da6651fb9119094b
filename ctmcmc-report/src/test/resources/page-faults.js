"use strict";
/* exported pageFaults */
// Lists what a reader would find wrong with the open page. It knows no kind of chart.

const SHAPES = "path, line, polyline, polygon, circle, ellipse, rect, use";

// Axes, and dashed lines of reference, are there whether or not the data are.
const showsData = (shape) => !shape.closest(".tick, .domain, line[stroke-dasharray]");

function isPainted(shape) {
  const { width, height } = shape.getBBox();
  const { fill, stroke } = getComputedStyle(shape);
  return (
    shape.checkVisibility({ opacityProperty: true, visibilityProperty: true }) &&
    ((fill !== "none" && width * height > 0) || (stroke !== "none" && width + height > 0))
  );
}

function liesWithin(element, svg) {
  const [inner, outer] = [element, svg].map((each) => each.getBoundingClientRect());
  const beyond = [
    outer.left - inner.left,
    inner.right - outer.right,
    outer.top - inner.top,
    inner.bottom - outer.bottom,
  ];
  return Math.max(...beyond) <= 2;
}

function* chartFaults(figure) {
  const svg = figure.querySelector(":scope > svg");
  const marks = [...(svg?.querySelectorAll(SHAPES) ?? [])].filter(showsData).filter(isPainted);
  if (marks.length === 0) {
    yield "is empty";
    return;
  }
  if (!marks.every((mark) => liesWithin(mark, svg))) yield "has a mark beyond its edge";
  for (const text of svg.querySelectorAll("text")) {
    if (/NaN|undefined|\[object/.test(text.textContent)) yield `says ${text.textContent}`;
    if (!liesWithin(text, svg)) yield `cuts off ${text.textContent}`;
  }
  for (const axis of svg.querySelectorAll("g:has(> .domain)")) {
    const labels = [...axis.querySelectorAll(".tick text")].map((text) => text.textContent);
    if (new Set(labels).size < Math.max(2, labels.length)) yield `has the scale [${labels}]`;
  }
}

function pageFaults() {
  const figures = [...document.querySelectorAll("figure")];
  const faults = figures.flatMap((figure) =>
    [...chartFaults(figure)].map(
      (fault) => `'${figure.querySelector("figcaption").textContent}' ${fault}`,
    ),
  );
  const page = document.documentElement;
  if (figures.length === 0) faults.push("the page has no chart");
  if (page.scrollWidth > page.clientWidth) faults.push("the page is wider than its window");
  return faults;
}
