// The data, the filters, and the parts that views share. Text reaches the document only through `append`.

const [audit, listings] = JSON.parse(document.getElementById("data").textContent);
const { definitions, edits, modules } = audit;
const entryOf = new Map(audit.entry_points.map((entry) => [entry.definition, entry]));
const explained = audit.entry_points.filter((entry) => entry.explanation);
const STATUSES = ["translated", "edited", "handwritten", "axiomatized", "skipped", "unreached"];
const CLASSES = ["reconciliation", "selection", "simplification"];
const ASSUMPTIONS = [
  ["edit", "edits", "Edits"],
  ["axiom", "axioms", "Axioms"],
  ["handwritten", "handwritten", "Handwritten Rust"],
  ["cast", "casts", "Erasing casts"],
  ["primitive", "primitives", "Runtime primitives"],
];
const PAGE = 150;

const filter = { words: [], entry: null, reaches: null, class: "" };

function fits(...texts) {
  const text = filter.words.length ? texts.join("\n").toLowerCase() : "";
  return filter.words.every((word) => text.includes(word));
}
const isOfClass = (edit) => !filter.class || edits[edit].class === filter.class;
const showsDefinition = (id) =>
  (!filter.reaches || filter.reaches.has(id)) &&
  (!filter.class || definitions[id].edits.some(isOfClass)) &&
  fits(definitions[id].name, definitions[id].status);
const showsEdit = (id) =>
  (!filter.entry || filter.entry.edits.includes(id)) &&
  isOfClass(id) &&
  fits(edits[id].text, edits[id].location, edits[id].reason);
const ids = (list) => [...list.keys()];

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

/** `h("p.faint", {attributes}, children...)`; the attributes may be left out. */
function h(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  if (classes.length) attributes.class = classes.join(" ");
  return fill(document.createElement(tag), attributes, children);
}

const number = (value) => value.toLocaleString("en");
const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
const badge = (word) => h(`span.badge.${word}`, word);
const shortName = (id) => definitions[id].name.slice(modules[definitions[id].module].name.length + 1);
const definitionLink = (id, text) => h("a.name", { href: `#definition/${id}`, title: definitions[id].name }, text ?? definitions[id].name);
const editLink = (id) => h("a.name", { href: `#edit/${id}` }, edits[id].location);
const moduleLink = (id) => h("a.name", { href: `#module/${id}` }, modules[id].name);
const joined = (parts, separator) => parts.flatMap((part, index) => (index ? [separator, part] : [part]));
const card = (title, note, ...content) => h("section.card", h("h3", h("span", title), h("span.faint", note)), content);
const note = (text) => h("div.item.faint", text);
const chain = (path) => h("div.chain", "via ", joined(path.map((id) => definitionLink(id, shortName(id))), " → "));
const legend = (counts) =>
  h("div.legend", STATUSES.map((status) => h(`span.${status}`, counts ? `${number(counts[status])} ${status}` : status)));

function bar(counts) {
  const part = (status) => h(`span.${status}`, { style: `flex: ${counts[status]}`, title: `${counts[status]} ${status}` });
  return h("div.bar", STATUSES.filter((status) => counts[status]).map(part));
}

/** Puts the first items in a container, and gives a button for the next ones. */
function paged(container, items, render) {
  const button = h("button");
  let shown = 0;
  button.onclick = () => {
    container.append(...items.slice(shown, (shown += PAGE)).map(render));
    button.textContent = `Show more of ${number(items.length)}`;
    button.hidden = shown >= items.length;
  };
  button.onclick();
  return items.length ? button : note("Nothing here.");
}

function list(items, render) {
  const container = h("div");
  return [container, paged(container, items, render)];
}

function table(style, head, items, cells) {
  const body = h("tbody");
  const more = paged(body, items, (item) => h("tr", cells(item).map((cell) => h("td", typeof cell === "number" ? number(cell) : cell))));
  return [h(`table.${style}`, h("thead", h("tr", head.map((title) => h("th", title)))), body), more];
}

const words = (text) => `\\b(?:${text.replaceAll(" ", "|")})\\b(?!')`;
const tokens = (comment, keywords) =>
  new RegExp(`(${comment})|("(?:[^"\\\\\\n]|\\\\.)*"|'"')|(${words(keywords)})`, "g");
const HASKELL = tokens("--(?![!#$%&*+./<=>?@^|~:]).*|\\{-[^]*?-\\}", "case class data deriving do else forall if in instance let newtype of pattern then type where");
const RUST = tokens("//.*", "continue else enum fn for if impl let loop match move mut pub return struct trait type unsafe where");

function coloured(text, language) {
  const kinds = ["", "comment", "string", "keyword"];
  return text.split(language).map((piece, index) => (piece && index % 4 ? h(`span.${kinds[index % 4]}`, piece) : piece));
}

function mark(edit, content) {
  return h("a", { href: `#edit/${edit}`, title: edits[edit].text }, h(`mark.${edits[edit].class}`, { "data-edit": edit }, content));
}

const haskellListing = (id) =>
  h("pre", listings[id].haskell.map(([text, by]) => (by.length ? mark(by[0], coloured(text, HASKELL)) : coloured(text, HASKELL))));

/** Marks the lines that an edit has changed, and where the Rust names its edits, calls handwritten code, fails as an axiom, or casts. */
function rustListing(id) {
  const definition = definitions[id];
  const escape = (text) => text.replace(/[^\w]/g, "\\$&");
  const places = [...definition.edits.map((edit) => edits[edit].location), definition.implementation].filter(Boolean);
  const pattern = new RegExp(`(${[...places.map((place) => `${escape(place)}\\b`), "\\bcast(?=::<)", "\\bFailure::Axiom\\b"].join("|")})`);
  const line = (text, number) => {
    const changer = listings[id].changed[number] ?? null;
    if (changer !== null) return [text.match(/^ */)[0], mark(changer, coloured(text.trim(), RUST)), "\n"];
    const isComment = text.trimStart().startsWith("//");
    const pieces = text.split(pattern).map((piece, index) => {
      if (index % 2 === 0) return isComment ? piece : coloured(piece, RUST);
      const edit = piece === "cast" ? undefined : definition.edits.find((each) => edits[each].location === piece) ?? definition.edits[0];
      return edit === undefined ? h("mark.open", { title: "An erasing cast" }, piece) : mark(edit, piece);
    });
    return isComment ? h("span.comment", pieces) : pieces;
  };
  return h("pre", listings[id].rust.split(/^/m).map(line));
}

function change(site) {
  const before = site.change === "affected" ? "unreached" : "removed";
  const after = site.change === "affected" ? "affected" : "added";
  return h("div.change",
    site.before && h(`pre.${before}`, { title: "Before" }, site.before),
    site.after && h(`pre.${after}`, { title: "After" }, site.after));
}

function editItem(id, ...rest) {
  const edit = edits[id];
  const sites = edit.has_effect ? count(edit.sites.length, "site") : "no effect on Rust";
  return h("div.item", { "data-edit": id },
    h("div.row", editLink(id), badge(edit.class), h("span.faint", sites)),
    h("code", edit.text),
    h("p.faint.reason", edit.reason ?? "No reason is given."),
    rest);
}

const definitionTable = (shown) =>
  table("definitions", ["Definition", "Kind", "Status", "Edits"], shown, (id) => {
    const { kind, status, edits: own } = definitions[id];
    return [definitionLink(id), h("span.faint", kind), badge(status), joined(own.map(editLink), ", ")];
  });

/** A card for each kind of assumption, with chains if the entry point has them. */
function assumptionCards(entry) {
  const paths = new Map(entry.explanation?.chains.map((each) => [each.kind + each.subject, each.path]));
  return ASSUMPTIONS.filter(([, field]) => entry[field].length).map(([kind, field, title]) => {
    const why = (id) => paths.get(kind + id)?.length > 1 && chain(paths.get(kind + id));
    const item = (id) => {
      if (kind === "edit") return editItem(id, why(id));
      const { implementation, signature, casts } = definitions[id];
      const detail = implementation ? `= ${implementation}` : signature ? `:: ${signature}` : count(casts, "cast");
      return h("div.item", h("div.row", definitionLink(id), h("code.faint", detail)), why(id));
    };
    return card(title, number(entry[field].length), list(entry[field].filter((id) => kind !== "edit" || isOfClass(id)), item));
  }).concat(caveatCards(entry));
}

function caveatCards(entry) {
  const dependent = (caveat) => caveat.dependents.find((each) => each.definition === entry.definition);
  const item = (caveat) => {
    const { path } = dependent(caveat);
    return h("div.item", h("code", caveat.name), ["difference", "foreign"].includes(caveat.kind) && h("p.faint", caveat.text), path.length > 1 && chain(path));
  };
  const titles = { header: "Supplied headers", difference: "Differences of base", foreign: "Foreign calls", unchecked: "Unchecked operations" };
  return Object.entries(titles).flatMap(([kind, title]) => {
    const met = audit.caveats.filter((caveat) => caveat.kind === kind && dependent(caveat));
    return met.length > 0 ? [card(title, number(met.length), list(met, item))] : [];
  });
}
