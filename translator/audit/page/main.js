// Addresses and controls.

const TABS = { overview: "Overview", entries: "Entry points", edits: "Edits", modules: "Modules", definitions: "Definitions", findings: "Findings" };
/** The views of one thing, with the list that it is in. */
const DETAILS = { definition: [definitions, "definitions"], edit: [edits, "edits"], module: [modules, "modules"] };
const control = (id) => document.getElementById(id);

function address() {
  const [name, argument] = location.hash.slice(1).split("/");
  if (Object.hasOwn(TABS, name)) return { name, argument, tab: name };
  if (Object.hasOwn(DETAILS, name) && DETAILS[name][0][+argument]) return { name, argument: +argument, tab: DETAILS[name][1] };
  return { name: "overview", tab: "overview" };
}

function render() {
  const { name, argument, tab } = address();
  const link = ([key, title]) => h("a", { href: `#${key}`, ...(key === tab && { "aria-current": "page" }) }, title);
  control("tabs").replaceChildren(...Object.entries(TABS).map(link));
  control("view").replaceChildren(h("div", { "data-view": name }, views[name](argument)));
}

function readFilters() {
  filter.words = control("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  filter.entry = explained[control("entry").value] ?? null;
  filter.reaches = filter.entry && new Set(filter.entry.explanation.reaches);
  filter.class = control("class").value;
  for (const id of ["entry", "class"]) control(id).classList.toggle("active", control(id).value !== "");
}

const option = (value, text) => h("option", { value }, text);
document.title = control("title").textContent = `Audit of ${audit.name}`;
fill(control("entry"), {}, [option("", "All entry points"), explained.map((entry, index) => option(index, definitions[entry.definition].name))]);
fill(control("class"), {}, [option("", "All classes"), CLASSES.map((name) => option(name, name))]);
if (audit.focused) control("entry").value = "0";

control("filters").oninput = (event) => {
  readFilters();
  const isList = !["overview", "definition", "edit"].includes(address().name);
  if (event.target.id === "search" && !isList) history.pushState(null, "", "#definitions");
  render();
};
onhashchange = () => {
  // A search is for finding a thing. It must not thin out the view of what was found.
  if (["overview", "module"].includes(address().name)) control("search").value = "";
  readFilters();
  render();
  scrollTo(0, 0);
};
onkeydown = (event) => {
  if (event.key === "/" && event.target !== control("search")) {
    event.preventDefault();
    control("search").select();
  }
};
// An edit and its places light up together.
control("view").onmouseover = (event) => {
  if (address().name !== "definition") return;
  const edit = event.target.closest("[data-edit]")?.dataset.edit;
  for (const each of document.querySelectorAll(".panes [data-edit]")) each.classList.toggle("lit", each.dataset.edit === edit);
};
readFilters();
render();
