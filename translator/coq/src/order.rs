//! The order of definitions.

use petgraph::graphmap::{DiGraphMap, NodeTrait};

/// What depends on each other.
pub struct Group<Node> {
    pub members: Vec<Node>,
    pub is_cyclic: bool,
}

/// Each comes after those that it uses. A use of what is not among the nodes does not count.
pub fn groups<Node: NodeTrait, Uses: IntoIterator<Item = Node>>(
    nodes: impl IntoIterator<Item = Node>,
    mut uses: impl FnMut(Node) -> Uses,
) -> Vec<Group<Node>> {
    let mut graph = DiGraphMap::<Node, ()>::new();
    let nodes: Vec<Node> = nodes.into_iter().map(|node| graph.add_node(node)).collect();
    for node in nodes {
        for used in uses(node) {
            if graph.contains_node(used) {
                graph.add_edge(node, used, ());
            }
        }
    }
    let group = |mut members: Vec<Node>| {
        members.sort();
        Group { is_cyclic: members.len() > 1 || graph.contains_edge(members[0], members[0]), members }
    };
    petgraph::algo::tarjan_scc(&graph).into_iter().map(group).collect()
}
