// The tree of books, and the page around the book that is chosen in it.

const BOOK_SECTIONS = ["limits", "loss", "mvar", "cmvar", "portfolio", "breaks", "advice"];
const PRICE_SECTIONS = ["jumps", "har", "intensity", "quality", "instruments"];
const byId = (id) => document.getElementById(id);
const booksByName = new Map(page.books.map((book) => [book.name, book]));

/** Each book with its depth, a parent before its children. */
function treeRows() {
  const children = new Map(page.books.map((book) => [book.name, []]));
  const roots = [];
  page.books.forEach((book) => (children.get(book.parent) ?? roots).push(book));
  const rowsOf = (books, depth) => books.flatMap((book) => [{ book, depth }, ...rowsOf(children.get(book.name), depth + 1)]);
  return rowsOf(roots, 0);
}

/** A limit that cannot be judged is worse than a fine one, and never hides a warning or a breach. */
function worstState(book) {
  const worst = Math.max(0, ...book.limits.map((limit) => limit.state ?? 0));
  return worst === 0 && book.limits.some((limit) => limit.state == null) ? null : worst;
}

function treeVerdict() {
  const inState = (state) => page.books.filter((book) => worstState(book) === state).length;
  const [breached, warned, unknown] = [inState(2), inState(1), inState(null)];
  const crossed = page.books.filter((book) => countOf(book, "limit_breach") > 0).length;
  if (page.books.every((book) => book.limits.length === 0)) {
    return verdict("note", "No book has limits.");
  }
  return verdict(crossed + breached ? "bad" : warned + unknown ? "warn" : "good",
    `${amount(crossed)} of ${counted(page.books.length, "book")} breached a limit. At the end: ${amount(breached)} in breach, `
    + `${amount(warned)} in warning${unknown ? `, ${amount(unknown)} unknown` : ""}.`);
}

function nameCell({ book, depth }) {
  const link = element("a", "", book.name);
  link.href = "#book";
  link.style.marginLeft = `${1.4 * depth}em`;
  link.onclick = () => showBook(book);
  return link;
}

function showTree(section, rows) {
  const parentOf = ({ book }) => booksByName.get(book.parent)?.latest ?? {};
  const contribution = (row) => parentOf(row)["contribution_book_" + row.book.name];
  const share = (row) => (contribution(row) != null && parentOf(row).var_day ? contribution(row) / parentOf(row).var_day : null);
  const latest = (column) => ({ book }) => amount(book.latest[column]);
  section.append(treeVerdict(), table(rows, [
    ["Book", nameCell], ["Limits", ({ book }) => (book.limits.length ? badge(worstState(book)) : "none")],
    ["Breaches", ({ book }) => amount(countOf(book, "limit_breach")), true], ["Warnings", ({ book }) => amount(countOf(book, "limit_warn")), true],
    ["Value at risk, next day", latest("var_day"), true], ["Gross exposure", latest("gross_exposure"), true], ["Net exposure", latest("net_exposure"), true],
    ["Contribution to parent", (row) => amount(contribution(row)), true], ["Share", (row) => percent(share(row)), true]]),
  note("The figures are those of the last bar. The children's contributions add up to their parent's value at risk. Choose a book to see it below."));
}

function fill(ids, book) {
  for (const section of ids.map(byId).filter(Boolean)) {
    dropChartsIn(section);
    section.replaceChildren(section.firstElementChild);
    SECTIONS[section.id](section, book);
  }
}

function showBook(book) {
  byId("book").textContent = `Book: ${book.name}`;
  fill(BOOK_SECTIONS, book);
}

function removeSections(ids) {
  ids.forEach((id) => [byId(id), document.querySelector(`nav a[href="#${id}"]`)].forEach((part) => part?.remove()));
}

document.title = byId("title").textContent = `Tailwatch report: ${page.title}`;
byId("period").textContent = `${time(page.first)} to ${time(page.last)} · ${page.isUniverse ? counted(page.books.length, "book") + " · " : ""}`
  + `${counted(page.symbols.length, "price series", "price series")} · ${counted(page.bars, "bar")} · ${counted(page.days, "trading day")}`;
if (page.defaulted.length > 0) {
  const named = page.defaulted.slice(0, 10).join(", ") + (page.defaulted.length > 10 ? ` and ${amount(page.defaulted.length - 10)} more` : "");
  byId("period").after(verdict("warn", `The default position of 1,000,000 is in use for ${named}. The figures in money are those of that made-up book.`));
}
if (!page.isUniverse) {
  showBook(page.books[0]);
  removeSections(["books", "book", "portfolio", "universe", "instruments"]);
} else if (page.books.length === 0) {
  removeSections(["books", "book", ...BOOK_SECTIONS]);
} else {
  const rows = treeRows();
  showTree(byId("books"), rows);
  showBook(rows[0].book);
}
byId("universe")?.append(page.title);
fill(PRICE_SECTIONS);
