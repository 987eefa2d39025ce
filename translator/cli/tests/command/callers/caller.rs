use std::collections::{BTreeMap, HashMap};

use shop::runtime::{Bool, Char, Double, Int, Integer, List, Tuple2};
use shop::shop::{Basket, Code, Item, Size, count, divide, greet, largest, mirror, total, twice};

fn shirt() -> Item {
    Item::shirt("blue".into(), Size::large(), Integer::literal("100000000000000000000"))
}

fn main() {
    // The traits are the Haskell's instances.
    assert!(Size::small() < Size::large() && shirt() == shirt());
    assert_eq!(Code::new("aB".into()), Code::new("Ab".into()));
    assert_eq!(Code::new("aB".into()).to_string(), "#aB");
    assert_eq!(shop::shop::Option::some((-1).into()).to_string(), "Some (-1)");

    // No Haskell uses these functions at these types.
    assert_eq!(Option::from(largest::<Int>([1, 3, 2].into())), Some(Int::from(3)));
    assert_eq!(largest::<List<Char>>(["a", "b"].into()), Some("b".into()).into());
    assert_eq!(largest::<Size>([Size::large(), Size::small()].into()).to_string(), "Just Large");
    assert_eq!(f64::from(total::<Double>([0.5, 0.25].into())), 0.75);

    assert_eq!((String::from(shirt().name()), shirt().size(), shirt().card()), ("blue".into(), Some(Size::large()), None));
    assert!(i64::try_from(shirt().max_().unwrap()).is_err());

    let quotient: Result<Tuple2<Int, Bool>, List<Char>> = divide(7.into(), 2.into()).into();
    assert_eq!(<(i64, bool)>::from(quotient.unwrap()), (3, false));
    assert_eq!(divide(7.into(), 0.into()), Err("by zero".into()).into());
    let counts = count(["b", "a", "b"].into());
    assert_eq!(BTreeMap::from(counts.clone()), BTreeMap::from([("a".to_string(), 1_i64), ("b".to_string(), 2)]));
    assert_eq!(counts, HashMap::from([("a", 1), ("b", 2)]).into());
    assert_eq!(Vec::<u8>::from(mirror(b"abc"[..].into())), b"cba");
    assert_eq!(String::from(Code::new("née".into()).letters()), "née");

    assert_eq!(twice::<shop::ghc::types::IOOf, _>(greet("Ann".into())).run(), Ok(3.into()));
    println!("{}", greet("".into()).run().unwrap_err());

    let json = r#"{"contents":[{"Gift":{"name":"g","card":"hi"}},{"Shirt":{"name":"blue","size":"Large","max":"100000000000000000000"}}],"prices":[["g",[1.5,255]]],"tags":[1,2]}"#;
    let sent = std::thread::spawn(move || {
        let basket: Basket<Item> = serde_json::from_str(&json.replace("[1,2]", "[2,1,2]")).unwrap();
        assert_eq!(basket.contents().iter().last(), Some(shirt()));
        serde_json::to_string(&basket).unwrap()
    });
    assert_eq!(sent.join().unwrap(), json);
    assert!(serde_json::from_str::<Basket<Item>>(&json.replace("255", "256")).is_err());
}
