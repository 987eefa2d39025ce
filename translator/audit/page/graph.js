// The graph of imports, in layers: a module stands above those that it imports.

const GRAPH = { width: 1360, row: 40, height: 22, gap: 12, character: 6.7, margin: 16 };

function svg(tag, attributes, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** For each module, its layer and all that lies below it. An import that closes a cycle does not count. */
function layered(shown) {
  const nodes = new Map(shown.map((id) => [id, { id, layer: 0, below: new Set(), neighbours: [], x: 0 }]));
  const visit = (node) => {
    if (node.state) return;
    node.state = "open";
    for (const other of modules[node.id].imports.map((id) => nodes.get(id))) {
      if (!other || other.state === "open") continue;
      visit(other);
      node.layer = Math.max(node.layer, other.layer + 1);
      for (const id of [other.id, ...other.below]) node.below.add(id);
    }
    node.state = "done";
  };
  nodes.forEach(visit);
  return nodes;
}

/** Imports that follow from others, and `SOURCE` imports across many layers, show only under the pointer. */
function importEdges(nodes) {
  return [...nodes.values()].flatMap((from) => {
    const present = (all) => all.map((id) => nodes.get(id)).filter(Boolean);
    const direct = present(modules[from.id].imports);
    const isImplied = (to) => direct.some((other) => other.below.has(to.id));
    return [
      ...direct.map((to) => ({ from, to, implied: isImplied(to) })),
      ...present(modules[from.id].source_imports).map((to) => ({ from, to, source: true, implied: Math.abs(to.layer - from.layer) > 6 })),
    ];
  });
}

/** Sorts each layer by where the neighbours are, wraps it into rows, and gives the height. */
function place(nodes) {
  const layers = [];
  for (const node of nodes.values()) (layers[node.layer] ??= []).push(node);
  layers.reverse();
  const room = GRAPH.width - 2 * GRAPH.margin;
  const span = (row) => row.reduce((sum, node) => sum + node.width + GRAPH.gap, -GRAPH.gap);
  let y;
  for (let round = 0; round < 8; round++) {
    y = GRAPH.margin + GRAPH.height / 2;
    for (const layer of layers) {
      for (const node of layer) node.wish = node.neighbours.reduce((sum, other) => sum + other.x, node.x) / (node.neighbours.length + 1);
      const rows = [[]];
      for (const node of layer.sort((left, right) => left.wish - right.wish)) {
        if (rows.at(-1).length && span([...rows.at(-1), node]) > room) rows.push([]);
        rows.at(-1).push(node);
      }
      for (const row of rows) {
        const extra = Math.min(110, (room - span(row)) / row.length);
        let x = (GRAPH.width - span(row) - extra * (row.length - 1)) / 2;
        for (const node of row) {
          Object.assign(node, { x: x + node.width / 2, y });
          x += node.width + GRAPH.gap + extra;
        }
        y += GRAPH.row;
      }
    }
  }
  return y - GRAPH.row + GRAPH.height / 2 + GRAPH.margin;
}

function moduleGraph(shown, bright) {
  const nodes = layered(shown);
  const edges = importEdges(nodes);
  for (const node of nodes.values()) node.width = modules[node.id].name.length * GRAPH.character + 14;
  for (const { from, to } of edges.filter((edge) => !edge.implied && !edge.source)) {
    from.neighbours.push(to);
    to.neighbours.push(from);
  }
  const height = place(nodes);
  for (const edge of edges) {
    const { from, to } = edge;
    const step = (Math.sign(to.y - from.y) * GRAPH.height) / 2;
    const middle = (from.y + to.y) / 2;
    edge.element = svg("path", {
      class: `${edge.source ? "source" : ""} ${edge.implied ? "implied" : ""}`,
      d: `M${from.x} ${from.y + step}C${from.x} ${middle} ${to.x} ${middle} ${to.x} ${to.y - step}`,
    });
  }
  const picture = svg("svg", { viewBox: `0 0 ${GRAPH.width} ${height}`, "aria-label": "Imports between modules" }, edges.map((edge) => edge.element));
  for (const node of nodes.values()) {
    const { name, status, counts, is_root } = modules[node.id];
    const summary = STATUSES.filter((each) => counts[each]).map((each) => `${counts[each]} ${each}`).join(", ");
    node.element = svg("a", { href: `#module/${node.id}`, class: `${status} ${is_root ? "is-root" : ""} ${bright(node.id) ? "" : "dim"}` },
      svg("title", {}, `${name}: ${summary}`),
      svg("rect", { x: node.x - node.width / 2, y: node.y - GRAPH.height / 2, width: node.width, height: GRAPH.height, rx: 6 }),
      svg("text", { x: node.x, y: node.y + 4 }, name));
    const light = (on) => {
      const own = edges.filter((edge) => edge.from === node || edge.to === node);
      for (const part of [node, ...own.flatMap((edge) => [edge, edge.from, edge.to])]) part.element.classList.toggle("lit", on);
      picture.classList.toggle("focus", on);
    };
    node.element.onmouseenter = () => light(true);
    node.element.onmouseleave = () => light(false);
    picture.append(node.element);
  }
  return picture;
}
