use tree::runtime::{Int, List, catch, lazy};
use tree::tree::{Tree, TreeKind, elements, from_list, insert};

#[test]
fn a_tree_sorts_and_drops_duplicates() {
    let tree: Tree<Int> = from_list([3, 1, 2, 3].into());
    assert_eq!(insert(2.into(), tree.clone()), tree);
    assert!(Tree::leaf() < tree);
    assert_eq!(tree.to_string(), "Node (Node (Node Leaf 1 Leaf) 2 Leaf) 3 Leaf");

    let sorted: Vec<i64> = elements(tree).into();
    assert_eq!(sorted, [1, 2, 3]);
}

#[test]
fn an_element_that_nothing_compares_is_not_evaluated() {
    let never: Int = lazy(|| panic!("it was evaluated"));
    let tree = from_list(List::from_iter([never]));
    assert!(matches!(tree.kind(), TreeKind::Node(..)));
}

#[test]
fn catch_gives_a_result() {
    let length = catch(|| elements(from_list((0..3000).map(Int::from).collect())).iter().count());
    assert_eq!(length, Ok(3000));
}
