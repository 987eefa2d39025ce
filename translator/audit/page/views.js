// One function for each kind of address. Each gives the content of the page.

const SMALL_GRAPH = 25;
let showsBase = modules.length <= SMALL_GRAPH;

function figures() {
  const figure = (href, value, text) => h("a.card", { href }, h("b", value), text);
  const values = audit.root_values;
  const total = STATUSES.reduce((sum, status) => sum + values[status], 0);
  const withStatus = (status) => ids(definitions).filter((id) => definitions[id].status === status && showsDefinition(id)).length;
  const shownEdits = ids(edits).filter(showsEdit);
  const sites = shownEdits.flatMap((id) => edits[id].sites).filter((site) => filter.reaches?.has(site.definition) ?? true);
  const open = audit.findings.filter((finding) => !finding.allowed).length;
  return h("div.grid.figures",
    filter.entry
      ? figure("#definitions", number(filter.reaches.size), `definitions under ${shortName(filter.entry.definition)}`)
      : total > 0 && figure("#definitions", `${((100 * values.translated) / total).toFixed(1)}%`, `of ${count(total, "root value")} translated as written`),
    figure("#edits", number(shownEdits.length), `edits, at ${count(sites.length, "site")}`),
    figure("#definitions/axiomatized", number(withStatus("axiomatized")), "axioms"),
    figure("#definitions/handwritten", number(withStatus("handwritten")), "bound to handwritten Rust"),
    figure("#findings", number(open), `open findings, ${number(audit.findings.length - open)} allowed`));
}

function graphCard() {
  const toggle = h("input", { type: "checkbox" });
  toggle.checked = showsBase;
  toggle.onchange = () => {
    showsBase = toggle.checked;
    render();
  };
  const isFiltered = filter.entry || filter.class;
  const hit = new Set(isFiltered && ids(definitions).filter(showsDefinition).map((id) => definitions[id].module) || []);
  const picture = moduleGraph(ids(modules).filter((id) => showsBase || !modules[id].is_base), (id) => !isFiltered || hit.has(id));
  const key = "A module stands above what it imports. Roots have a thick border, and SOURCE imports are dotted. Point at a module to see all its imports and importers.";
  return h("section.card.graph", h("h3", "Modules", legend(), h("label.faint", toggle, " built-in base")), picture, note(key));
}

const entryTable = (entries) =>
  table("numbers", ["Entry point", ...ASSUMPTIONS.map(([, field]) => field)], entries, (entry) => [
    definitionLink(entry.definition),
    ...ASSUMPTIONS.map(([, field]) => entry[field].length),
  ]);

function sizeTable() {
  const shown = STATUSES.slice(0, 4);
  const rows = audit.sizes.map((size) => [
    size.is_total ? h("b", size.group) : size.group,
    size.modules.length, ...shown.map((status) => size.counts[status]), size.haskell_lines, size.rust_lines,
  ]);
  if (audit.handwritten_lines) rows.push(["Handwritten Rust", "", "", "", "", "", "", audit.handwritten_lines]);
  return table("numbers", ["", "modules", ...shown, "Haskell", "Rust"], rows, (row) => row);
}

const views = {
  overview: () => [
    h("h1", `What ${filter.entry ? definitions[filter.entry.definition].name : audit.name} assumes`),
    h("p.faint", "Each difference between the Haskell and the Rust comes from an edit. This page lists the edits, and what depends on each."),
    audit.theorem && h("div.grid", card(audit.theorem.name, "the theorem, the axioms of Coq that it rests on, and the reading of Haskell", [
      h("div.item", h("code", audit.theorem.statement)),
      audit.theorem.axioms.map((axiom) => h("div.item", h("code", `Axiom ${axiom.name} : ${axiom.statement}`))),
      audit.theorem.readings.map((reading) => h("div.item", reading)),
    ])),
    figures(),
    h("div.grid", graphCard()),
    h("div.grid.tables", card("Entry points", "assumptions", entryTable(explained)), card("Size", "definitions and lines of code", sizeTable())),
    audit.supplied_headers.length > 0 &&
      h("div.grid", card("Headers", "the manifest supplies their text", h("div.item", h("code", audit.supplied_headers.join(", "))))),
  ],

  entries() {
    if (filter.entry) return [h("h1", `What ${definitions[filter.entry.definition].name} assumes`), assumptions(filter.entry)];
    const shown = audit.entry_points.filter((entry) => fits(definitions[entry.definition].name) && (!filter.class || entry.edits.some(isOfClass)));
    return [h("h1", "Entry points"), h("p.faint", "The roots, and how many assumptions each has."), h("div.card", entryTable(shown))];
  },

  modules() {
    const hit = new Set(ids(definitions).filter(showsDefinition).map((id) => definitions[id].module));
    const groups = [...new Set([...audit.sizes.map((size) => size.group), ...modules.map((module) => module.group)])];
    return [h("h1", "Modules"), groups.map((group) => {
      const shown = ids(modules).filter((id) => modules[id].group === group && hit.has(id));
      const cells = (id) => [moduleLink(id), badge(modules[id].status), bar(modules[id].counts), ...STATUSES.map((status) => modules[id].counts[status])];
      return shown.length > 0 && [h("h2", group), h("div.card", table("numbers", ["Module", "", "", ...STATUSES], shown, cells))];
    })];
  },

  definitions(status) {
    const rank = (id) => (shortName(id).toLowerCase() === filter.words[0] ? 0 : definitions[id].status === "unreached" ? 2 : 1);
    const shown = ids(definitions).filter((id) => (!status || definitions[id].status === status) && showsDefinition(id));
    const matching = filter.words.length && !status ? ids(edits).filter(showsEdit) : [];
    return [
      h("h1", "Definitions", STATUSES.includes(status) && badge(status)),
      h("p.faint.summary", count(shown.length, "definition"), matching.length > 0 && [" and ", h("a", { href: "#edits" }, count(matching.length, "edit"))]),
      h("div.card", definitionTable(shown.sort((left, right) => rank(left) - rank(right)))),
    ];
  },

  edits() {
    const shown = ids(edits).filter(showsEdit);
    const tally = CLASSES.map((name) => `${shown.filter((id) => edits[id].class === name).length} ${name}`);
    return [h("h1", "Edits"), h("p.faint.summary", `${count(shown.length, "edit")}: ${tally.join(", ")}`), h("div.card", list(shown, (id) => editItem(id)))];
  },

  findings() {
    const bears = ({ definition, edit }) =>
      (!filter.class || (edit !== null && isOfClass(edit))) &&
      (!filter.entry || (definition === null ? filter.entry.edits.includes(edit) : filter.entry.axioms.includes(definition)));
    const groups = new Map([[null, []]]);
    for (const finding of audit.findings.filter((each) => bears(each) && fits(each.subject, each.kind))) {
      groups.set(finding.allowed, [...(groups.get(finding.allowed) ?? []), finding]);
    }
    const item = ({ kind, subject, definition, edit, message }) =>
      h("div.item",
        h("div.row", definition === null ? h("code", subject) : definitionLink(definition), h("span.badge.root", kind), edit !== null && editLink(edit)),
        h("p.faint", message));
    const group = ([reason, findings]) => card([badge(reason ? "allowed" : "open"), " ", reason], number(findings.length), list(findings, item));
    return [h("h1", "Findings"), h("p.faint", "Open findings fail --deny. The manifest can allow one, with a reason."), [...groups].map(group)];
  },

  module(id) {
    const { name, status, file, counts, haskell_lines, rust_lines, imports, source_imports } = modules[id];
    const all = [...imports, ...source_imports];
    return [
      h("h1", name, badge(status)),
      h("p.faint", `${file} · ${count(haskell_lines, "line")} of Haskell became ${number(rust_lines)} of Rust`),
      h("div.card", h("div.item", bar(counts), h("p"), legend(counts)), all.length > 0 && h("div.item", "Imports ", joined(all.map(moduleLink), ", "))),
      h("div.card", definitionTable(ids(definitions).filter((each) => definitions[each].module === +id && showsDefinition(each)))),
    ];
  },

  edit(id) {
    const edit = edits[id];
    const sites = edit.sites.filter((site) => filter.reaches?.has(site.definition) ?? true);
    const site = (each) => h("div.item", h("div.row", definitionLink(each.definition), badge(each.change), h("span.faint", each.location)), change(each));
    const users = audit.entry_points.filter((entry) => entry.edits.includes(+id));
    const user = (entry) => {
      const path = entry.explanation?.chains.find((each) => each.kind === "edit" && each.subject === +id).path;
      return h("div.item", definitionLink(entry.definition), path?.length > 1 && chain(path));
    };
    return [
      h("h1", edit.location, badge(edit.class)),
      h("p.reason", edit.reason ?? "No reason is given."),
      h("div.card", h("pre", edit.text)),
      h("div.grid.halves",
        h("div.sites", card("Sites", `${number(sites.length)} of ${number(edit.sites.length)}, before and after`, list(sites, site))),
        card("Entry points that depend on it", `${number(users.length)} of ${number(audit.entry_points.length)}`, list(users, user))),
    ];
  },

  definition(id) {
    const { name, status, kind, module, line, edits: own } = definitions[id];
    const { haskell, rust, uses } = listings[id];
    const absence = { skipped: "It is left out.", unreached: "No root reaches it." }[status];
    const changes = (edit) => edits[edit].sites.filter((site) => site.definition === +id).map(change);
    const users = ids(listings).filter((other) => listings[other].uses.includes(+id));
    const links = (all) => (all.length ? h("div.item", joined(all.map((each) => definitionLink(each, shortName(each))), ", ")) : note("Nothing."));
    const entry = entryOf.get(+id);
    return [
      h("h1", name, badge(status)),
      h("p.faint", `${kind} in `, moduleLink(module)),
      h("div.grid.panes",
        card("Haskell", `${modules[module].file}:${line}`, haskell.length ? haskellListing(id) : note(absence ?? "It has no text of its own.")),
        card("Edits", number(own.length), own.length ? own.map((edit) => editItem(edit, changes(edit))) : note("No edit changes it.")),
        card("Rust", "", rust ? rustListing(id) : note(absence ?? "It has no item of its own: it is inlined, or part of a trait or of the runtime."))),
      !absence && [
        h("div.grid.halves", card("Uses", number(uses.length), links(uses)), card("Used by", number(users.length), links(users))),
        h("h2", "What it assumes"),
        entry && assumptions(entry),
        !entry?.explanation && h("p.faint", "For each assumption with the chain that leads to it, run ", h("code", `hs-to-rust audit --of '${name}'`), "."),
      ],
    ];
  },
};

function assumptions(entry) {
  const [first, ...rest] = assumptionCards(entry);
  return h("div.grid.halves", first ?? h("div.card", note("It has no assumptions.")), rest.length > 0 && h("div", rest));
}
