use tree::runtime::{Int, List, catch, int, lazy};
use tree::tree::{TreeKind, elements, from_list};

#[test]
fn a_tree_sorts_and_drops_duplicates() {
    let sorted = catch(|| {
        let tree = from_list(List::from_iter([3, 1, 2, 3].map(int)));
        elements(tree).iter().map(|n| n.get()).collect::<Vec<_>>()
    });
    assert_eq!(sorted, Ok(vec![1, 2, 3]));
}

#[test]
fn an_element_that_nothing_compares_is_not_evaluated() {
    let never: Int = lazy(|| panic!("it was evaluated"));
    let tree = from_list(List::from_iter([never]));
    assert!(matches!(tree.kind(), TreeKind::Node(..)));
}
