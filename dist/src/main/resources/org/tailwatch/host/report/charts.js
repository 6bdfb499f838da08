// Charts on uPlot. Those over time zoom together.

const COLOURS = { main: "#1f5fa8", faint: "#a3adba", warn: "#c77700", bad: "#b3261e" };
const AXIS = { stroke: "#566070", grid: { stroke: "#eef0f3", width: 1 }, ticks: { stroke: "#dfe3e9", width: 1 } };
const WHOLE_PERIOD = { min: page.first, max: Math.max(page.last, page.first + 1) };
const charts = new Set();
let zoom = WHOLE_PERIOD;

function dropChartsIn(holder) {
  for (const chart of charts) {
    if (holder.contains(chart.root)) {
      charts.delete(chart);
      chart.destroy();
    }
  }
}

function zoomTo(range) {
  zoom = range;
  [...charts].filter((chart) => chart.scales.x.time).forEach((chart) => chart.setScale("x", range));
}

const line = (label, stroke, format, more) =>
  ({ label, stroke, width: 1.25, points: { show: false }, value: (_, value) => format(value), ...more });
const dots = (label, fill, format) =>
  line(label, fill, format, { paths: () => null, points: { show: true, size: 5, fill } });
const valueAxis = (label, format, more) =>
  ({ ...AXIS, label, labelFont: "12px system-ui", size: 76, values: (_, ticks) => ticks.map((tick) => (tick == null ? "" : format(tick))), ...more });

function plot(parent, options, data) {
  const holder = element("div", "");
  parent.append(holder);
  const chart = new uPlot({ width: holder.clientWidth, height: 250, ...options }, data, holder);
  charts.add(chart);
  return chart;
}

/** `levels` are horizontal lines as [value, colour], which the axis always takes in; `marks` are times. */
function timeChart(parent, data, { series, axis, scale = {}, levels = [], marks = [], draw = () => {}, ...more }) {
  const range = (_, low, high) => {
    const values = [low ?? 0, high ?? 1, ...levels.map(([value]) => value)];
    return uPlot.rangeNum(Math.min(...values), Math.max(...values), 0.05, true);
  };
  const chart = plot(parent, {
    tzDate: (seconds) => uPlot.tzDate(localDate(seconds), "UTC"),
    series: [{ label: "Time", value: (_, seconds) => time(seconds) }, ...series],
    scales: { x: { auto: false, ...zoom }, y: { range, ...scale } },
    axes: [{ ...AXIS, space: 90, values: (_, ticks, __, ___, step) => ticks.map(step < DAY_SECONDS ? (tick) => minute(tick).slice(5) : day) }, axis],
    cursor: { y: false, drag: { setScale: false }, bind: { dblclick: () => () => zoomTo(WHOLE_PERIOD) } },
    hooks: {
      setSelect: [zoomToSelection],
      draw: [draw, (u) => {
        levels.forEach(([value, colour]) => rule(u, colour, u.bbox.left, u.valToPos(value, "y", true), u.bbox.width, 0));
        marks.forEach((mark) => rule(u, COLOURS.bad, u.valToPos(mark, "x", true), u.bbox.top, 0, u.bbox.height));
      }],
    },
    ...more,
  }, data);
  chart.setScale("x", zoom);
}

function zoomToSelection(u) {
  const { left, width } = u.select;
  if (width > 3) {
    const range = { min: u.posToVal(left, "x"), max: u.posToVal(left + width, "x") };
    u.setSelect({ width: 0, height: 0 }, false);
    zoomTo(range);
  }
}

function withinPlot(u, paint) {
  u.ctx.save();
  u.ctx.beginPath();
  u.ctx.rect(u.bbox.left, u.bbox.top, u.bbox.width, u.bbox.height);
  u.ctx.clip();
  paint(u.ctx);
  u.ctx.restore();
}

function rule(u, colour, x, y, width, height) {
  withinPlot(u, (context) => {
    context.beginPath();
    context.strokeStyle = colour;
    context.lineWidth = devicePixelRatio;
    context.setLineDash([6, 4]);
    context.moveTo(x, y);
    context.lineTo(x + width, y + height);
    context.stroke();
  });
}

/** A row for each series, coloured from white at 0 to red at `top`, and blue below 0. */
function heatMap(parent, rows, top) {
  const draw = (u) => withinPlot(u, (context) => rows.forEach(({ data: [times, values] }, row) => {
    const height = u.bbox.height / rows.length;
    values.forEach((value, i) => {
      const left = Math.round(u.valToPos(times[i - 1] ?? times[i] - DAY_SECONDS, "x", true));
      context.fillStyle = `hsl(${value < 0 ? 212 : 6} 70% ${value == null ? 100 : 97 - 60 * Math.min(1, Math.abs(value) / top)}%)`;
      context.fillRect(left, u.bbox.top + row * height, Math.round(u.valToPos(times[i], "x", true)) - left, height - 2);
    });
  }));
  timeChart(parent, uPlot.join(rows.map((row) => row.data)), {
    height: 60 + 28 * rows.length,
    series: rows.map((row) => line(row.label, "transparent", figure, { paths: () => null })),
    scale: { range: () => [0, rows.length] },
    axis: {
      ...AXIS, size: 110, grid: { show: false }, ticks: { show: false },
      splits: () => rows.map((_, row) => rows.length - row - 0.5),
      values: () => rows.map((row) => row.label.slice(0, 15)),
    },
    draw,
  });
}

addEventListener("resize", () =>
  charts.forEach((chart) => chart.setSize({ width: chart.root.parentElement.clientWidth, height: chart.height })));
