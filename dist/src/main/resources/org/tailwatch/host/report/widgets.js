"use strict";
// Formats and page elements. Every string goes in as a text node, never as markup.

const page = JSON.parse(document.getElementById("data").textContent);
const DAY_SECONDS = 86400;
const hasDailyBars = page.bars <= page.days + 1;

/** A date whose UTC fields are the book's local time. */
function localDate(seconds) {
  const [, offset] = page.offsets.findLast(([from]) => from <= seconds) ?? page.offsets[0] ?? [0, 0];
  return new Date(1000 * (seconds + offset));
}

const orDash = (format) => (value) => (value == null ? "–" : format(value));
const day = orDash((seconds) => localDate(seconds).toISOString().slice(0, 10));
const minute = orDash((seconds) => localDate(seconds).toISOString().slice(0, 16).replace("T", " "));
const time = hasDailyBars ? day : minute;
const amount = orDash((value) => Math.round(value).toLocaleString("en-US"));
const figure = orDash((value) => (Math.abs(value) >= 1000 ? amount(value) : String(Number(value.toPrecision(3)))));
const compact = (value) => value.toLocaleString("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const percent = orDash((share) => figure(100 * share) + "%");
const counted = (count, noun, plural = noun + "s") => `${amount(count)} ${count === 1 ? noun : plural}`;

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const note = (text) => element("p", "note", text);
const verdict = (tone, text) => element("p", "verdict " + tone, text);

/** Each column is [heading, cell of a row, whether it is a number]. */
function table(rows, columns) {
  const line = (tag, content) =>
    element("tr", "", ...columns.map((column) => element(tag, column[2] ? "number" : "", content(column))));
  return element("div", "scroll", element("table", "",
    line("th", ([heading]) => heading), ...rows.map((row) => line("td", ([, cell]) => cell(row)))));
}

function tiles(pairs) {
  return element("div", "tiles",
    ...pairs.map(([label, value]) => element("div", "", element("b", "", value), element("span", "", label))));
}

/** A list to choose from, above whatever `show` puts into the holder for the chosen item. */
function chooser(parent, label, items, nameOf, show, firstIndex = 0) {
  const list = element("select", "", ...items.map((item) => element("option", "", nameOf(item))));
  const holder = element("div", "");
  list.selectedIndex = firstIndex;
  list.onchange = () => {
    dropChartsIn(holder);
    holder.replaceChildren();
    show(holder, items[list.selectedIndex]);
  };
  parent.append(element("label", "", label, list), holder);
  list.onchange();
}

const indexOfLargest = (items, size) => items.reduce((best, item, i) => (size(item) > size(items[best]) ? i : best), 0);
